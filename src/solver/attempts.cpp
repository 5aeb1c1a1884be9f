// The first run takes the program as it is. Each further run is scaled around where the last one
// ended: even a stalled run, or one that wrongly gave up, shows how large the solution is.
#include "solver/attempts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/cones.hpp"
#include "solver/verdict.hpp"

namespace vericone::solver {
namespace {

constexpr int kMostRuns = 8;
// Errors measured row by row come out up to this much larger than Clarabel's residuals.
constexpr double kStricterBy = 500;
constexpr double kTightestTolerance = 1e-14;
constexpr double kRunaway = 1e30;
// An undecomposed semidefinite cone of side n takes memory of the order of n⁴. Small ones are not
// worth the decomposition's loss of accuracy, and large ones cannot do without it.
constexpr std::int64_t kSmallSide = 20;
constexpr std::int64_t kLargeSide = 120;

/// Whether `a` has more merit than `b`, or the same and an error smaller by `factor`.
bool is_better(const Verdict& a, const Verdict& b, double factor) {
  if (a.merit != b.merit) return a.merit > b.merit;
  const double size = std::min(a.accuracy.value_size, b.accuracy.value_size);
  return factor * strict_error(a.accuracy, size) < strict_error(b.accuracy, size);
}

bool is_final(const Verdict& best, bool still_improving, double tolerance) {
  if (best.merit != Merit::Accurate) return false;
  return best.solution.outcome != Outcome::Optimal || !still_improving ||
         strict_error(best.accuracy, best.accuracy.value_size) <= kStricterBy * tolerance;
}

std::int64_t largest_matrix_side(const ConeProgram& program) {
  std::int64_t side = 0;
  for (const Cone& cone : program.cones) {
    if (cone.kind == ConeKind::Semidefinite) side = std::max(side, matrix_side(cone));
  }
  return side;
}

/// Clarabel's gap is relative to cᵀx, which may be far larger than the value with its offset.
double tolerance_for_retry(double tolerance, double linear_part, double value_size) {
  const double share = value_size / std::max(value_size, std::abs(linear_part));
  return std::max(share * tolerance / 10, kTightestTolerance);
}

ConeSolution failure(std::string detail) {
  ConeSolution solution;
  solution.detail = std::move(detail);
  return solution;
}

}  // namespace

ConeSolution best_attempt(const ConeProgram& program, double tolerance) {
  const std::int64_t side = largest_matrix_side(program);
  RunSettings settings{.tolerance = tolerance, .decompose = side > kSmallSide};
  Scaling scaling = plain_scaling(program);
  Verdict best;
  int iterations = 0;
  int unconfirmed_claims = 0;
  bool ran_away = false;
  for (int runs = 1; runs <= kMostRuns; ++runs) {
    const Run run = run_clarabel(program, scaling, settings);
    Verdict latest = judge(program, run, settings, tolerance);
    iterations += latest.solution.iterations;
    unconfirmed_claims += latest.merit == Merit::UnconfirmedCertificate ? 1 : 0;
    const double value_size = latest.accuracy.value_size;
    const bool improved = runs == 1 || is_better(latest, best, 10);
    if (runs == 1 || is_better(latest, best, 1)) best = std::move(latest);
    if (is_final(best, improved, tolerance)) break;

    if (all_finite(run.last)) {
      scaling = scaling_around(program, run.last, value_size);
      settings.equilibrate = false;
      settings.tolerance = tolerance_for_retry(tolerance, dot(program.c, run.last.x), value_size);
      ran_away = largest_magnitude(run.last.x) > kRunaway;
    }
    if (!improved) settings.cautious = !settings.cautious;
    if (runs >= 2 && best.merit != Merit::Accurate) settings.decompose = side > kLargeSide;
  }
  if (best.merit == Merit::UnconfirmedCertificate && 2 * unconfirmed_claims <= kMostRuns) {
    best.solution = failure("the solver found neither a solution nor a proof that there is none");
  } else if (best.merit == Merit::Nothing && ran_away) {
    best.solution = failure(
        "the variables grew without limit; the problem is probably unbounded, or its optimum is "
        "not attained");
  }
  best.solution.iterations = iterations;
  return std::move(best.solution);
}

}  // namespace vericone::solver
