// The first run takes the program as it is. Each further run is scaled around where the last one
// ended: even a stalled run, or one that wrongly gave up, shows how large the solution is. If
// that leads nowhere, the search starts afresh, in units that come from the coefficients alone.
#include "solver/attempts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "cones/geometry.hpp"
#include "solver/verdict.hpp"

namespace vericone::solver {
namespace {

constexpr int kMostRuns = 12;
constexpr int kRunsBeforeFreshStart = 8;
// Errors measured row by row come out up to this much larger than Clarabel's residuals.
constexpr double kStricterBy = 500;
// So a loose tolerance is tightened by this for the solver, which saves it a second run.
constexpr double kLooseMargin = 100;
// A tolerance below the default counts as met by an error this many times larger, as that one does.
constexpr double kTightMargin = 1e4;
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

std::int64_t largest_matrix_side(const cones::ConeProgram& program) {
  std::int64_t side = 0;
  for (const cones::Cone& cone : program.cones) {
    if (cone.kind == cones::ConeKind::Semidefinite) side = std::max(side, cones::matrix_side(cone));
  }
  return side;
}

/// Clarabel's gap is relative to cᵀx, which may be far larger than the value with its offset.
double tolerance_for_retry(double tolerance, double linear_part, double value_size) {
  const double share = value_size / std::max(value_size, std::abs(linear_part));
  return std::max(share * tolerance / 10, kTightestTolerance);
}

double first_tolerance(double tolerance) {
  return std::clamp(kDefaultTolerance, tolerance / kLooseMargin, tolerance);
}

void give_up(ConeSolution& solution, Outcome outcome, std::string detail) {
  solution = {.outcome = outcome, .detail = std::move(detail), .x = std::move(solution.x)};
}

/// Says what an answer lacks. `limit` is what ended the search, if anything did.
void qualify(Verdict& best, double tolerance, const std::optional<std::string>& limit) {
  ConeSolution& solution = best.solution;
  if (solution.outcome == Outcome::Optimal) {
    const double error = best.accuracy.error;
    if (tolerance < kDefaultTolerance && error > kTightMargin * tolerance)
      solution.accurate = false;
    if (!solution.accurate) {
      solution.detail =
          fmt::format("{}, with a relative error of about {:.0e}",
                      limit.value_or("the solver stopped short of the tolerance"), error);
    }
  } else if (best.merit == Merit::UnconfirmedCertificate && !solution.accurate) {
    solution.detail = "the solver's certificate of this did not pass the check against the data";
  }
  solution.cut_short = limit && (!solution.accurate || solution.outcome == Outcome::Limit);
}

}  // namespace

ConeSolution best_attempt(const cones::ConeProgram& program, double tolerance, Runner& runner) {
  const std::int64_t side = largest_matrix_side(program);
  const double aim = std::max(first_tolerance(tolerance), kTightestTolerance);
  RunSettings settings{.tolerance = aim, .decompose = side > kSmallSide};
  Scaling scaling = plain_scaling(program);
  Verdict best;
  int unconfirmed_claims = 0;
  bool ran_away = false;
  for (int runs = 1; runs <= kMostRuns && (runs == 1 || !runner.limit_reached()); ++runs) {
    const Run run = runner.run(program, scaling, settings);
    if (run.last.s.empty()) break;
    Verdict latest = judge(program, run, settings, tolerance, runner);
    unconfirmed_claims += latest.merit == Merit::UnconfirmedCertificate ? 1 : 0;
    const double value_size = latest.accuracy.value_size;
    const bool improved = runs == 1 || is_better(latest, best, 10);
    if (runs == 1 || is_better(latest, best, 1)) best = std::move(latest);
    if (is_final(best, improved, tolerance)) break;

    if (all_finite(run.last)) {
      scaling = scaling_around(program, run.last, value_size);
      settings.equilibrate = false;
      settings.tolerance = tolerance_for_retry(aim, cones::dot(program.c, run.last.x), value_size);
      if (runs <= kRunsBeforeFreshStart) ran_away = cones::largest_magnitude(run.last.x) > kRunaway;
    }
    settings.quadratic = runs == 1 && best.merit >= Merit::RoughOptimum;
    if (!improved) settings.cautious = !settings.cautious;
    if (runs >= 2 && best.merit != Merit::Accurate) settings.decompose = side > kLargeSide;
    if (runs == kRunsBeforeFreshStart) {
      if (best.merit >= Merit::RoughOptimum) break;
      scaling = balanced_scaling(program);
      settings = {.tolerance = aim, .equilibrate = false, .decompose = settings.decompose};
    }
  }
  const std::optional<std::string> limit = runner.limit_reached();
  if (limit && best.merit < Merit::RoughOptimum) {
    give_up(best.solution, Outcome::Limit, *limit);
  } else if (best.merit == Merit::UnconfirmedCertificate && 2 * unconfirmed_claims <= kMostRuns) {
    give_up(best.solution, Outcome::Failed,
            "the solver found neither a solution nor a proof that there is none");
  } else if (best.merit == Merit::Nothing && ran_away) {
    give_up(
        best.solution, Outcome::Failed,
        "the variables grew without limit; the problem is probably unbounded, or its optimum is "
        "not attained");
  }
  qualify(best, tolerance, limit);
  return std::move(best.solution);
}

}  // namespace vericone::solver
