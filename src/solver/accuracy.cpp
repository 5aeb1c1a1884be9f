#include "solver/accuracy.hpp"

#include <algorithm>
#include <cmath>

#include "cones/geometry.hpp"
#include "solver/scaling.hpp"

namespace vericone::solver {
namespace {

// A value that is left after large terms cancel cannot be known better than they are.
constexpr double kDeepestCancellation = 1e-6;
// A value this many times its own error is not zero.
constexpr double kClearOfZero = 10;
// The size given to a value that may be zero.
constexpr double kSizeOfZero = 0.02;

double primal_error(const cones::ConeProgram& program, const cones::Vector& residuals,
                    const cones::Vector& sizes) {
  const cones::Vector terms = largest_terms(program, sizes);
  const cones::Vector units = row_units(program, terms);
  double error = 0;
  for (std::size_t row = 0; row < terms.size(); ++row) {
    error = std::max(error, std::abs(residuals[row]) / std::max(terms[row], units[row]));
  }
  return error;
}

double dual_error(const cones::ConeProgram& program, const cones::Vector& z,
                  const cones::Vector& residuals, const cones::Vector& sizes, double value_size) {
  const cones::SparseRows& g = program.g;
  cones::Vector terms(program.c.size());
  for (std::int64_t row = 0; row < cones::count_rows(g); ++row) {
    for (auto k = g.starts[row]; k < g.starts[row + 1]; ++k) {
      terms[g.columns[k]] += std::abs(g.values[k] * z[row]);
    }
  }
  double error = 0;
  for (std::size_t j = 0; j < terms.size(); ++j) {
    error = std::max(error, std::abs(residuals[j]) / std::max(terms[j], value_size / sizes[j]));
  }
  return error;
}

}  // namespace

Accuracy measure_accuracy(const cones::ConeProgram& program, const Iterate& iterate) {
  if (!all_finite(iterate)) return {};
  const auto& [x, s, z] = iterate;
  cones::Vector primal_residuals = cones::times(program.g, x);
  for (std::size_t row = 0; row < s.size(); ++row) primal_residuals[row] += program.h[row] - s[row];
  cones::Vector dual_residuals = cones::transposed_times(program.g, z, std::ssize(x));
  cones::Vector sizes(x.size());
  double largest_cost_term = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    dual_residuals[j] -= program.c[j];
    sizes[j] = std::max(std::abs(x[j]), 1.0);
    largest_cost_term = std::max(largest_cost_term, std::abs(program.c[j] * x[j]));
  }
  const double infeasibility = primal_error(program, primal_residuals, sizes);
  const double cost = cones::largest_magnitude(program.c);
  if (cost == 0) return {.error = infeasibility, .gap = 0, .value_size = 1};

  // The duality gap is the sum of these three, which must not be left to cancel.
  const double gap = std::abs(cones::dot(s, z)) + std::abs(cones::dot(z, primal_residuals)) +
                     std::abs(cones::dot(x, dual_residuals));
  const double linear_part = cones::dot(program.c, x);
  const double least_size = kDeepestCancellation * largest_cost_term;
  const double size = std::max({std::abs(linear_part), least_size, std::min(cost, 1.0)});
  const double error =
      std::max({infeasibility, gap / size, dual_error(program, z, dual_residuals, sizes, size)});
  if (!std::isfinite(error + gap)) return {};
  // The offset may neither hide an error in cᵀx nor be left to magnify one.
  double value = std::min(std::abs(linear_part), std::abs(linear_part + program.offset));
  if (value <= kClearOfZero * gap) value = std::max(value, kSizeOfZero * std::min(cost, 1.0));
  return {.error = error, .gap = gap, .value_size = std::max(value, least_size)};
}

bool has_semidefinite_duals(const cones::ConeProgram& program, const cones::Vector& z) {
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    const auto multipliers = std::span(z).subspan(first, cone.rows);
    if (cone.kind == cones::ConeKind::Semidefinite &&
        !cones::contains(cone, cones::Space::Dual, multipliers)) {
      return false;
    }
    first += cone.rows;
  }
  return true;
}

}  // namespace vericone::solver
