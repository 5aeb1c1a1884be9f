#include "solver/certificate.hpp"

#include <algorithm>
#include <cmath>

#include "cones/geometry.hpp"

namespace vericone::solver {
namespace {

// How well the terms of an equation must cancel as the solver left them.
constexpr double kCancellation = 1e-7;
// How far removing noise may upset an equation that held. At the tip of a curved cone, noise is
// the square root of the solver's residual.
constexpr double kDisturbance = 1e-4;
// The least that the decisive sum may be, as a share of its terms.
constexpr double kMargin = 1e-11;
// Each pass takes linear time; noise that spreads further than this is not noise.
constexpr int kMostPasses = 100;

/// Sets to zero the unknowns of each equation that fails. Returns whether there was one.
bool clear_failing_equations(const cones::SparseRows& equations, double tolerance,
                             cones::Vector& unknowns) {
  std::vector<std::int64_t> failing;
  for (std::int64_t row = 0; row < cones::count_rows(equations); ++row) {
    double sum = 0;
    double magnitude = 0;
    for (auto k = equations.starts[row]; k < equations.starts[row + 1]; ++k) {
      const double term = equations.values[k] * unknowns[equations.columns[k]];
      sum += term;
      magnitude += std::abs(term);
    }
    if (!(std::abs(sum) <= tolerance * magnitude)) failing.push_back(row);
  }
  for (const std::int64_t row : failing) {
    for (auto k = equations.starts[row]; k < equations.starts[row + 1]; ++k) {
      unknowns[equations.columns[k]] = 0;
    }
  }
  return !failing.empty();
}

/// An interior-point method leaves tiny numbers where a certificate has zeros, and an equation with
/// only those does not cancel. Clears them until all equations hold; a false certificate unravels
/// to nothing. The first unknowns, one a row of the program, are kept in the cones.
bool remove_noise(const cones::SparseRows& equations, const std::vector<cones::Cone>& cones,
                  cones::Space space, cones::Vector& unknowns) {
  if (!cones::all_finite(unknowns)) return false;
  clear_failing_equations(equations, kCancellation, unknowns);
  for (int pass = 0; pass < kMostPasses; ++pass) {
    std::int64_t first = 0;
    for (const cones::Cone& cone : cones) {
      cones::shrink_into(cone, space, std::span(unknowns).subspan(first, cone.rows));
      first += cone.rows;
    }
    if (!clear_failing_equations(equations, kDisturbance, unknowns)) return true;
  }
  return false;
}

bool is_clearly_negative(std::span<const double> weights, std::span<const double> values) {
  double magnitude = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) magnitude += std::abs(weights[i] * values[i]);
  return cones::dot(weights, values) < -kMargin * magnitude;
}

/// Gx − s = 0, in the unknowns (s, x).
cones::SparseRows ray_equations(const cones::SparseRows& g) {
  cones::SparseRows equations;
  for (std::int64_t row = 0; row < cones::count_rows(g); ++row) {
    for (auto k = g.starts[row]; k < g.starts[row + 1]; ++k) {
      equations.columns.push_back(cones::count_rows(g) + g.columns[k]);
      equations.values.push_back(g.values[k]);
    }
    cones::append_row(equations, {{row, -1.0}});
  }
  return equations;
}

}  // namespace

std::optional<cones::Vector> confirm_infeasibility(const cones::ConeProgram& program,
                                                   cones::Vector z) {
  const cones::SparseRows equations = cones::transpose(program.g, std::ssize(program.c));
  if (!remove_noise(equations, program.cones, cones::Space::Dual, z)) return std::nullopt;
  if (!is_clearly_negative(program.h, z)) return std::nullopt;
  const double shortfall = -cones::dot(program.h, z);
  for (double& multiplier : z) multiplier /= shortfall;
  return z;
}

std::optional<cones::ConeProgram> without_noisy_cones(const cones::ConeProgram& program,
                                                      cones::Vector z) {
  clear_failing_equations(cones::transpose(program.g, std::ssize(program.c)), kCancellation, z);
  cones::ConeProgram relaxed = program;
  std::ranges::fill(relaxed.c, 0);
  const std::vector<std::int64_t>& starts = relaxed.g.starts;
  bool changed = false;
  std::int64_t first = 0;
  for (cones::Cone& cone : relaxed.cones) {
    const std::int64_t end = first + cone.rows;
    if (!cones::contains(cone, cones::Space::Dual, std::span(z).subspan(first, cone.rows))) {
      // Rows that say 0 = 0, whose multipliers stay zero.
      cone.kind = cones::ConeKind::Zero;
      std::fill(relaxed.h.begin() + first, relaxed.h.begin() + end, 0);
      std::fill(relaxed.g.values.begin() + starts[first], relaxed.g.values.begin() + starts[end],
                0);
      changed = true;
    }
    first = end;
  }
  if (!changed) return std::nullopt;
  return relaxed;
}

bool confirm_improving_ray(const cones::ConeProgram& program, const Iterate& ray) {
  cones::Vector unknowns = ray.s;
  unknowns.insert(unknowns.end(), ray.x.begin(), ray.x.end());
  return remove_noise(ray_equations(program.g), program.cones, cones::Space::Primal, unknowns) &&
         is_clearly_negative(program.c, std::span(unknowns).last(ray.x.size()));
}

}  // namespace vericone::solver
