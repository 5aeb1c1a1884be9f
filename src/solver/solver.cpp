#include "solver/solver.hpp"

#include <algorithm>
#include <utility>

#include "base/interrupt.hpp"
#include "solver/attempts.hpp"
#include "solver/cones.hpp"
#include "solver/sparse.hpp"
#include "vericone/error.hpp"

namespace vericone {
namespace solver {
namespace {

bool is_well_formed(const Cone& cone) {
  switch (cone.kind) {
    case ConeKind::Zero:
    case ConeKind::Nonnegative:
      return cone.rows >= 0;
    case ConeKind::SecondOrder:
      return cone.rows >= 1;
    case ConeKind::Rotated:
      return cone.rows >= 2;
    case ConeKind::Exponential:
      return cone.rows == 3;
    case ConeKind::Power:
      return cone.rows == 3 && cone.exponent > 0 && cone.exponent < 1;
    case ConeKind::Semidefinite:
      break;
  }
  return cone.rows >= 0 && cone.rows == triangle_index(matrix_side(cone), 0);
}

bool is_well_formed(const ConeProgram& program) {
  std::int64_t rows = 0;
  for (const Cone& cone : program.cones) {
    if (!is_well_formed(cone)) return false;
    rows += cone.rows;
  }
  const SparseRows& g = program.g;
  const auto is_variable = [&](std::int64_t j) { return 0 <= j && j < std::ssize(program.c); };
  return rows == std::ssize(program.h) && rows == count_rows(g) && g.starts.front() == 0 &&
         std::ranges::is_sorted(g.starts) && g.starts.back() == std::ssize(g.values) &&
         g.columns.size() == g.values.size() && std::ranges::all_of(g.columns, is_variable);
}

ConeSolution solve_unconstrained(const ConeProgram& program) {
  ConeSolution solution;
  solution.outcome = largest_magnitude(program.c) == 0 ? Outcome::Optimal : Outcome::Unbounded;
  solution.x.assign(program.c.size(), 0);
  return solution;
}

/// An improving ray makes a problem unbounded only if there is a feasible point to start from.
ConeSolution follow_ray(ConeProgram program, const ConeSolution& ray, double tolerance) {
  std::ranges::fill(program.c, 0);
  ConeSolution solution = best_attempt(program, tolerance);
  solution.iterations += ray.iterations;
  if (solution.outcome == Outcome::Optimal) {
    solution.outcome = Outcome::Unbounded;
    solution.accurate = solution.accurate && ray.accurate;
    solution.z.clear();
  } else if (solution.outcome != Outcome::Infeasible) {
    solution.detail = "the problem seems infeasible or unbounded, but " + solution.detail;
  }
  return solution;
}

void write_dual_matrices(const ConeProgram& program, Vector& z) {
  std::int64_t first = 0;
  for (const Cone& cone : program.cones) {
    if (cone.kind == ConeKind::Semidefinite) {
      halve_off_diagonal(cone, std::span(z).subspan(first, cone.rows));
    }
    first += cone.rows;
  }
}

ConeSolution solve(const ConeProgram& program, double tolerance) {
  if (!all_finite(program.c) || !all_finite(program.g.values) || !all_finite(program.h)) {
    ConeSolution failure;
    failure.detail = "a coefficient of the conic problem is infinite or undefined";
    return failure;
  }
  if (program.h.empty()) return solve_unconstrained(program);
  ConeSolution solution = best_attempt(program, tolerance);
  if (solution.outcome == Outcome::Unbounded) solution = follow_ray(program, solution, tolerance);
  if (solution.outcome == Outcome::Optimal && largest_magnitude(program.c) == 0) {
    // With nothing to minimize, zero multipliers are exact; the solver's are arbitrary.
    std::ranges::fill(solution.z, 0);
  }
  if (!solution.z.empty()) write_dual_matrices(program, solution.z);
  return solution;
}

}  // namespace
}  // namespace solver

ConeSolution solve_cone_program(const ConeProgram& program, const SolverOptions& options) {
  stop_if_interrupted();
  if (!solver::is_well_formed(program)) {
    throw Error(ErrorKind::Environment, "internal error: the cone program is malformed");
  }
  return solver::solve(program, options.tolerance);
}

}  // namespace vericone
