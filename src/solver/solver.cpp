#include "solver/solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/internal_error.hpp"
#include "base/interrupt.hpp"
#include "cones/geometry.hpp"
#include "cones/sparse.hpp"
#include "solver/attempts.hpp"
#include "solver/options.hpp"
#include "solver/verdict.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {
namespace {

bool is_well_formed(const cones::Cone& cone) {
  switch (cone.kind) {
    case cones::ConeKind::Zero:
    case cones::ConeKind::Nonnegative:
      return cone.rows >= 0;
    case cones::ConeKind::SecondOrder:
      return cone.rows >= 1;
    case cones::ConeKind::Rotated:
      return cone.rows >= 2;
    case cones::ConeKind::Exponential:
      return cone.rows == 3;
    case cones::ConeKind::Power:
      return cone.rows == 3 && cone.exponent > 0 && cone.exponent < 1;
    case cones::ConeKind::Semidefinite:
      break;
  }
  return cone.rows >= 0 && cone.rows == cones::triangle_index(cones::matrix_side(cone), 0);
}

bool is_well_formed(const cones::ConeProgram& program) {
  std::int64_t rows = 0;
  for (const cones::Cone& cone : program.cones) {
    if (!is_well_formed(cone)) return false;
    rows += cone.rows;
  }
  const cones::SparseRows& g = program.g;
  // Without an early exit the loop runs several columns at a time.
  const auto width = static_cast<std::uint32_t>(program.c.size());
  int strays = 0;
  for (const std::int32_t column : g.columns)
    strays |= static_cast<int>(static_cast<std::uint32_t>(column) >= width);
  return rows == std::ssize(program.h) && rows == cones::count_rows(g) && g.starts.front() == 0 &&
         std::ranges::is_sorted(g.starts) && g.starts.back() == std::ssize(g.values) &&
         g.columns.size() == g.values.size() && strays == 0;
}

void check_cones(const cones::ConeProgram& program, const Backend& backend,
                 const std::string& solver, const ProgramNames& names) {
  constexpr std::array kCones{"a zero",         "a nonnegative", "a second-order", "a rotated",
                              "an exponential", "a power",       "a semidefinite"};
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    if (!backend.supports(cone.kind)) {
      throw Error(ErrorKind::Environment,
                  fmt::format("{} needs {} cone, which {} does not support", names.row(first),
                              kCones.at(static_cast<std::size_t>(cone.kind)), solver),
                  names.place_of_row(first), {"use --solver clarabel or --solver mosek"});
    }
    first += cone.rows;
  }
}

ConeSolution solve_unconstrained(const cones::ConeProgram& program) {
  ConeSolution solution;
  solution.outcome =
      cones::largest_magnitude(program.c) == 0 ? Outcome::Optimal : Outcome::Unbounded;
  solution.x.assign(program.c.size(), 0);
  return solution;
}

ConeSolution seek_feasible_point(cones::ConeProgram program, double tolerance, Runner& runner) {
  std::ranges::fill(program.c, 0);
  return best_attempt(program, tolerance, runner);
}

/// An objective can draw the solver so far out that the constants drown in rounding error, and
/// constraints that contradict each other seem to hold.
bool may_be_infeasible(const cones::ConeProgram& program, const ConeSolution& solution) {
  constexpr double kDrowned = 1e9;
  const double constant = cones::largest_magnitude(program.h);
  if (constant == 0 || cones::largest_magnitude(program.c) == 0) return false;
  if (solution.outcome != Outcome::Optimal) return solution.outcome == Outcome::Failed;
  cones::Vector sizes = solution.x;
  for (double& size : sizes) size = std::abs(size);
  return cones::largest_magnitude(largest_terms(program, sizes)) > kDrowned * constant;
}

/// An improving ray makes a problem unbounded only if there is a feasible point to start from.
ConeSolution follow_ray(const cones::ConeProgram& program, const ConeSolution& ray,
                        double tolerance, Runner& runner) {
  ConeSolution solution = seek_feasible_point(program, tolerance, runner);
  if (solution.outcome == Outcome::Optimal) {
    solution.outcome = Outcome::Unbounded;
    solution.accurate = solution.accurate && ray.accurate;
    if (!ray.accurate) solution.detail = ray.detail;
    solution.z.clear();
  } else if (solution.outcome != Outcome::Infeasible) {
    solution.detail = "the problem seems infeasible or unbounded, but " + solution.detail;
  }
  return solution;
}

void write_dual_matrices(const cones::ConeProgram& program, cones::Vector& z) {
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    if (cone.kind == cones::ConeKind::Semidefinite) {
      cones::halve_off_diagonal(cone, std::span(z).subspan(first, cone.rows));
    }
    first += cone.rows;
  }
}

ConeSolution solve_with(const cones::ConeProgram& program, double tolerance, Runner& runner) {
  if (!cones::all_finite(program.c) || !cones::all_finite(program.g.values) ||
      !cones::all_finite(program.h)) {
    ConeSolution failure;
    failure.detail = "a coefficient of the conic problem is infinite or undefined";
    return failure;
  }
  if (program.h.empty()) return solve_unconstrained(program);
  ConeSolution solution = best_attempt(program, tolerance, runner);
  if (solution.outcome == Outcome::Unbounded) {
    solution = follow_ray(program, solution, tolerance, runner);
  } else if (may_be_infeasible(program, solution)) {
    ConeSolution plain = seek_feasible_point(program, tolerance, runner);
    if (plain.outcome == Outcome::Infeasible && plain.accurate) solution = std::move(plain);
  }
  if (solution.outcome == Outcome::Optimal && cones::largest_magnitude(program.c) == 0) {
    // With nothing to minimize, zero multipliers are exact; the solver's are arbitrary.
    std::ranges::fill(solution.z, 0);
  }
  if (!solution.z.empty()) write_dual_matrices(program, solution.z);
  solution.iterations = runner.iterations();
  return solution;
}

}  // namespace

ConeSolver::ConeSolver(SolverOptions options)
    : options_(std::move(options)), backend_(choose_backend(options_)) {}

ConeSolution ConeSolver::solve(const cones::ConeProgram& program, double tolerance,
                               const ProgramNames& names) {
  stop_if_interrupted();
  if (!is_well_formed(program)) {
    throw InternalError("the cone program is malformed");
  }
  check_cones(program, *backend_, options_.name, names);
  if (!deadline_) deadline_ = options_.time_limit ? Deadline(*options_.time_limit) : Deadline();
  runner_ = std::make_unique<Runner>(*backend_, options_, *deadline_);
  return solve_again(program, tolerance);
}

ConeSolution ConeSolver::solve_again(const cones::ConeProgram& program, double tolerance) {
  return solve_with(program, std::min(tolerance, kLargestUsableError), *runner_);
}

ConeSolution solve_cone_program(const cones::ConeProgram& program, const SolverOptions& options) {
  return ConeSolver(options).solve(program, options.tolerance);
}

}  // namespace vericone::solver
