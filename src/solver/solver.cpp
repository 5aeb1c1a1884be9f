#include "solver/solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/internal_error.hpp"
#include "base/interrupt.hpp"
#include "cones/geometry.hpp"
#include "cones/sparse.hpp"
#include "solver/attempts.hpp"
#include "solver/strict.hpp"
#include "solver/verdict/certificate.hpp"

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

ConeSolution solve_unconstrained(const cones::ConeProgram& program) {
  const double steepness = cones::dot(program.c, program.c);
  ConeSolution solution{.outcome = Outcome::Optimal,
                        .x = cones::Vector(program.c.size()),
                        .sizes = cones::Vector(program.c.size(), 1),
                        .gap = 0};
  if (cones::largest_magnitude(program.c) == 0) return solution;
  solution.outcome = Outcome::Unbounded;
  for (const double cost : program.c) solution.direction.push_back(0 - cost / steepness);
  return solution;
}

/// An objective can draw the solver so far out that the constants drown in rounding error, and
/// constraints that contradict each other seem to hold.
bool may_be_infeasible(const cones::ConeProgram& program, const ConeSolution& solution) {
  constexpr double kDrowned = 1e9;
  const double constant = cones::largest_magnitude(program.h);
  if (constant == 0 || !cones::has_objective(program) || solution.cut_short) return false;
  if (solution.outcome != Outcome::Optimal) return !solution.accurate;
  return cones::largest_magnitude(cones::term_sizes(program.g, solution.x, {})) >
         kDrowned * constant;
}

/// An improving ray makes a problem unbounded only if there is a feasible point to start from.
ConeSolution follow_ray(ConeSolution start, const ConeSolution& ray) {
  if (start.outcome == Outcome::Optimal) {
    start.outcome = Outcome::Unbounded;
    start.accurate = start.accurate && ray.accurate;
    if (!ray.accurate) start.detail = ray.detail;
    start.direction = ray.direction;
    start.z.clear();
  } else if (start.outcome != Outcome::Infeasible) {
    start.detail = "the problem seems infeasible or unbounded, but " + start.detail;
  }
  return start;
}

/// `best` has the edges of the strict rows allowed.
ConeSolution exclude_edges(const cones::ConeProgram& program, const Request& request,
                           Attempts& attempts, Runner& runner) {
  constexpr double kJustInside = 1e-12;
  const std::optional<std::int64_t> edge = find_excluded_edge(program, request.strict, attempts);
  ConeSolution best = attempts.solution();
  if (!edge) return best;
  if (const auto limit = runner.limit_reached()) {
    return {.outcome = Outcome::Limit,
            .cut_short = true,
            .detail = *limit + ", before the strict constraints were confirmed"};
  }
  ConeSolution inner = seek_inner_point(program, request, runner);
  if (inner.outcome != Outcome::Optimal) return inner;
  best.strict_row = edge;
  for (std::size_t j = 0; j < best.x.size(); ++j)
    best.x[j] += kJustInside * (inner.x[j] - best.x[j]);
  return best;
}

void write_dual_matrices(const cones::ConeProgram& program, cones::Vector& z) {
  cones::for_each_cone(program, [&z](const cones::Cone& cone, std::int64_t first) {
    if (cone.kind == cones::ConeKind::Semidefinite)
      cones::halve_off_diagonal(cone, std::span(z).subspan(first, cone.rows));
  });
}

ConeSolution decide(const cones::ConeProgram& program, const Request& request, Runner& runner) {
  if (!cones::is_finite(program))
    return {.detail = "a coefficient of the conic problem is infinite or undefined"};
  if (program.h.empty() && !cones::is_quadratic(program)) return solve_unconstrained(program);
  const bool is_strict = request.is_strict();
  const auto seek_start = [&] {
    return is_strict ? seek_inner_point(program, request, runner)
                     : seek_feasible_point(program, request, runner);
  };
  if (is_strict && !cones::has_objective(program)) return seek_start();
  Attempts attempts(program, request, runner);
  attempts.search();
  ConeSolution solution = attempts.solution();
  if (solution.outcome == Outcome::Unbounded) return follow_ray(seek_start(), solution);
  if (may_be_infeasible(program, solution)) {
    ConeSolution start = seek_start();
    if (start.outcome == Outcome::Infeasible &&
        (start.accurate || solution.outcome != Outcome::Optimal))
      return start;
    if (start.outcome == Outcome::Optimal && start.accurate &&
        solution.outcome == Outcome::Infeasible)
      return {.detail = "the constraints can be met, but it found no best point"};
  }
  if (is_strict && solution.outcome == Outcome::Optimal)
    return exclude_edges(program, request, attempts, runner);
  return solution;
}

}  // namespace

ConeSolver::ConeSolver(SolverOptions options) : solvers_(std::move(options)) {}

ConeSolution ConeSolver::solve(const cones::ConeProgram& program, Request request) {
  constexpr double kNarrowMargin = 1e-6;
  stop_if_interrupted();
  if (!is_well_formed(program)) {
    throw InternalError("the cone program is malformed");
  }
  solvers_.check(program, request);
  if (!deadline_) deadline_ = Deadline(options().time_limit.value_or(INFINITY));
  request.tolerance = std::min(request.tolerance, kLargestUsableError);
  if (request.warm_start != nullptr && !options().warm_start) request.warm_start->reset();
  Runner runner(solvers_, *deadline_);
  ConeSolution solution = decide(program, request, runner);
  if (solution.outcome == Outcome::Infeasible && solution.accurate && !solution.is_strict) {
    if (const double margin = margin_of(program, solution.z); margin < kNarrowMargin)
      solution.detail =
          fmt::format("the constraints conflict by as little as {:.0e} of their constants", margin);
  }
  if (!solution.z.empty()) write_dual_matrices(program, solution.z);
  if (solution.solver.empty()) solution.solver = runner.lineup(program, request).front().name;
  solution.iterations = runner.iterations();
  return solution;
}

ConeSolution solve_cone_program(const cones::ConeProgram& program, const SolverOptions& options) {
  return ConeSolver(options).solve(program, {.tolerance = options.tolerance});
}

}  // namespace vericone::solver
