#include "solver/forms/presolve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "cones/geometry.hpp"
#include "solver/forms/elimination.hpp"

namespace vericone::solver {
namespace {

// Dependent equations, or the costs of dependent columns, may disagree by this share of their
// terms.
constexpr double kDisagreement = 1e-10;

using Indices = std::vector<std::int64_t>;

Entries row_with_constant(const cones::ConeProgram& program, std::int64_t row) {
  Entries entries = coefficients_of_row(program.g, row);
  entries.emplace_back(std::ssize(program.c), program.h[row]);
  return entries;
}

/// Short rows make pivots that fill in little.
void sort_by_length(const cones::SparseRows& g, Indices& rows) {
  std::ranges::stable_sort(rows, {}, [&g](auto row) { return g.starts[row + 1] - g.starts[row]; });
}

bool is_negative_beyond_noise(const cones::Vector& weights, const cones::Vector& values) {
  double magnitude = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) magnitude += std::abs(weights[k] * values[k]);
  return cones::dot(weights, values) < -kDisagreement * magnitude;
}

bool is_short(const cones::SparseRows& g, std::int64_t row, std::int64_t longest) {
  return g.starts[row + 1] - g.starts[row] <= longest;
}

/// Adds the program's short equalities. If they contradict each other, returns the certificate.
std::optional<cones::Vector> add_equalities(const cones::ConeProgram& program, std::int64_t longest,
                                            Elimination& equations) {
  Indices rows;
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    for (std::int64_t k = 0; cone.kind == cones::ConeKind::Zero && k < cone.rows; ++k) {
      if (is_short(program.g, first + k, longest)) rows.push_back(first + k);
    }
    first += cone.rows;
  }
  sort_by_length(program.g, rows);
  for (const std::int64_t row : rows) {
    const Elimination::Split split = equations.split(row_with_constant(program, row));
    if (equations.add(split, row) || split.rest.empty()) continue;
    cones::Vector z(program.h.size());
    equations.attribute(split.multiples, z);
    z[row] = -1;
    for (double& multiplier : z) multiplier /= split.rest.front().second;
    if (is_negative_beyond_noise(program.h, z)) return z;
  }
  return std::nullopt;
}

/// Adds to `smaller` the cone that starts at row `first` of `program`, unless it always holds.
void substitute(const cones::ConeProgram& program, const cones::Cone& cone, std::int64_t first,
                Elimination& equations, cones::ConeProgram& smaller, Indices& origins) {
  cones::SparseRows& g = smaller.g;
  const std::size_t entries_before = g.values.size();
  for (std::int64_t row = first; row < first + cone.rows; ++row) {
    smaller.h.push_back(0);
    for (const auto& [column, value] : equations.split(row_with_constant(program, row)).rest) {
      if (column == std::ssize(program.c)) {
        smaller.h.back() = value;
      } else {
        g.columns.push_back(column);
        g.values.push_back(value);
      }
    }
    g.starts.push_back(std::ssize(g.values));
  }
  if (g.values.size() == entries_before &&
      cones::contains(cone, cones::Space::Primal, std::span(smaller.h).last(cone.rows),
                      cones::kRoundingLeeway)) {
    smaller.h.resize(origins.size());
    g.starts.resize(origins.size() + 1);
    return;
  }
  smaller.cones.push_back(cone);
  for (std::int64_t row = first; row < first + cone.rows; ++row) origins.push_back(row);
}

}  // namespace

// Minimize hᵀz subject to Gᵀz − c = 0 and z in the dual cones. The equalities' multipliers are −x.
Run through_dual(const cones::ConeProgram& program, const Next& next) {
  const std::int64_t variables = std::ssize(program.c);
  cones::ConeProgram dual{.c = program.h,
                          .g = cones::transpose(program.g, variables),
                          .cones = {{cones::ConeKind::Zero, variables}}};
  for (const double cost : program.c) dual.h.push_back(-cost);
  std::int64_t end = 0;
  for (const cones::Cone& cone : program.cones) {
    const std::int64_t first = std::exchange(end, end + cone.rows);
    if (cone.kind == cones::ConeKind::Zero) continue;
    cones::Vector factors(cone.rows, 1);
    if (cone.kind == cones::ConeKind::Semidefinite) cones::halve_off_diagonal(cone, factors);
    for (std::int64_t k = 0; k < cone.rows; ++k)
      cones::append_row(dual.g, {{first + k, factors[k]}});
    dual.cones.push_back(cone);
  }
  dual.h.resize(cones::count_rows(dual.g));

  Run run = next(dual);
  std::swap(run.last.x, run.last.z);
  run.last.x.resize(variables);
  for (double& value : run.last.x) value = -value;
  if (run.status == Status::PrimalInfeasible) {
    run.status = Status::DualInfeasible;
  } else if (run.status == Status::DualInfeasible) {
    run.status = Status::PrimalInfeasible;
  }
  return run;
}

Run without_equalities(const cones::ConeProgram& program, const Next& next, std::int64_t longest) {
  Elimination equations(program);
  if (std::optional<cones::Vector> z = add_equalities(program, longest, equations)) {
    return {.status = Status::PrimalInfeasible,
            .last = {.x = cones::Vector(program.c.size()), .z = std::move(*z)}};
  }
  cones::ConeProgram smaller{.c = cones::Vector(program.c.size())};
  for (const auto& [column, cost] : equations.split(nonzeros(program.c)).rest) {
    if (column < std::ssize(program.c)) smaller.c[column] = cost;
  }
  Indices origins;
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    const cones::Cone part = cones::is_linear(cone) ? cones::Cone{cone.kind, 1} : cone;
    for (const auto end = first + cone.rows; first < end; first += part.rows) {
      if (cone.kind != cones::ConeKind::Zero || !is_short(program.g, first, longest))
        substitute(program, part, first, equations, smaller, origins);
    }
  }

  Run run = next(smaller);
  equations.solve(run.last.x, run.status == Status::DualInfeasible ? 0 : 1);
  cones::Vector z(program.h.size());
  for (std::size_t k = 0; k < origins.size(); ++k) z[origins[k]] = run.last.z[k];
  // The equalities' multipliers make up what the others lack of Gᵀz = c, or of Gᵀz = 0.
  cones::Vector lack = cones::transposed_times(program.g, z, std::ssize(program.c));
  for (std::size_t j = 0; j < lack.size(); ++j)
    lack[j] = (run.status == Status::PrimalInfeasible ? 0 : program.c[j]) - lack[j];
  equations.attribute(equations.split(nonzeros(lack)).multiples, z);
  run.last.z = std::move(z);
  return run;
}

Run without_dependent_columns(const cones::ConeProgram& program, const Next& next) {
  const std::int64_t variables = std::ssize(program.c);
  std::vector<bool> used(variables);
  for (const std::int64_t column : program.g.columns) used[column] = true;
  const std::int64_t greatest_rank = std::count(used.begin(), used.end(), true);
  Indices rows(program.h.size());
  std::iota(rows.begin(), rows.end(), 0);
  sort_by_length(program.g, rows);
  Elimination basis(program);
  for (const std::int64_t row : rows) {
    if (basis.rank() == greatest_rank) break;
    basis.add(basis.split(coefficients_of_row(program.g, row)), row);
  }

  // A direction that changes the cost but no row is an improving ray.
  for (const auto& [column, cost] : basis.split(nonzeros(program.c)).rest) {
    cones::Vector ray(variables);
    ray[column] = -1 / cost;
    basis.solve(ray, 0);
    if (!is_negative_beyond_noise(program.c, ray)) continue;
    return {.status = Status::DualInfeasible,
            .last = {.x = std::move(ray), .z = cones::Vector(program.h.size())}};
  }

  cones::ConeProgram smaller{.h = program.h, .cones = program.cones};
  cones::SparseRows choice;  // x is this matrix times the variables that stay
  for (std::int64_t j = 0; j < variables; ++j) {
    if (basis.is_pivot(j)) {
      cones::append_row(choice, {{std::ssize(smaller.c), 1.0}});
      smaller.c.push_back(program.c[j]);
    } else {
      cones::append_row(choice, {});
    }
  }
  smaller.g = cones::times(program.g, choice, basis.rank());
  Run run = next(smaller);
  run.last.x = cones::times(choice, run.last.x);
  return run;
}

}  // namespace vericone::solver
