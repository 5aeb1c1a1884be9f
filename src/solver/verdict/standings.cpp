#include "solver/verdict/standings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace vericone::solver {
namespace {

// The aims for a small program, and for a large one.
constexpr double kRoundingViolation = 1e-13;
constexpr double kFineViolation = 1e-10;
constexpr double kFineGap = 1e-8;
constexpr double kFairGap = 2e-7;
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

bool is_confirmed_certificate(const Verdict& verdict) {
  return verdict.merit == Merit::Accurate && verdict.outcome != Outcome::Optimal;
}

double finest_error(const Estimate& estimate) {
  return estimate.gap == 0 ? 0 : estimate.gap / estimate.finest_size();
}

}  // namespace

bool Standings::is_better(const Verdict& a, const Verdict& b, double factor) const {
  if (is_confirmed_certificate(a)) {
    // A point that meets the constraints outweighs a proof that none does.
    return a.outcome == Outcome::Unbounded || b.outcome != Outcome::Optimal ||
           b.accuracy.worst_violation() > kEpsilon;
  }
  if (a.merit != b.merit) return a.merit > b.merit;
  if (!a.has_point() || !b.has_point()) return a.has_point();
  // Each kind of gap is held against one size for both.
  const auto error = [&](const Verdict& verdict) {
    double gap = 0;
    for (const auto kind : {&Accuracy::cost, &Accuracy::stated}) {
      if (std::isinf(std::min((a.accuracy.*kind).gap, (b.accuracy.*kind).gap))) continue;
      const double size =
          std::min((a.accuracy.*kind).finest_size(), (b.accuracy.*kind).finest_size());
      gap = std::max(gap, (verdict.accuracy.*kind).gap / std::max(size, 1e-200));
    }
    return std::max({gap / kFineGap, violation_for_aim(verdict),
                     verdict.accuracy.stated_violation / kAccurate}) *
           (verdict.has_bound() ? 1 : 1 / kAccurate);
  };
  return factor * error(a) < error(b);
}

void Standings::cross_examine(Verdict& verdict, Verdict& witness) const {
  constexpr double kCredible = 0.1;
  if (!verdict.has_point() || !witness.has_bound()) return;
  const double below = witness.accuracy.lower_bound - verdict.accuracy.cost.value;
  if (below <= verdict.accuracy.cost.gap) return;
  const double violation = verdict.accuracy.worst_violation();
  const bool is_explained =
      refutation(verdict.point, witness.point, witness.multipliers) > below / 2;
  if (!is_explained && violation <= kRoundingViolation) {
    witness.multipliers.balance = Balance::Broken;
    judge_.grade(witness);
  } else if (is_explained || (witness.accuracy.worst_violation() <= violation &&
                              witness.accuracy.cost.error() <= kCredible)) {
    verdict.accuracy.widen(below);
    judge_.grade(verdict);
  }
}

/// One run may have the better point, and the other the better multipliers.
void Standings::try_mixtures(Verdict& other) {
  if (!best_.has_point() || !other.has_point() || best_.merit == Merit::Accurate || best_.escapes ||
      best_.is_contested)
    return;
  for (const auto& [primal, dual] : {std::pair{&best_, &other}, {&other, &best_}}) {
    if (!dual->has_bound()) continue;
    Verdict mixed = judge_.judge_point(primal->point.x, dual->multipliers.z);
    mixed.solver = primal->solver;
    for (Verdict* rival : {&best_, &other, &witness_}) cross_examine(mixed, *rival);
    if (mixed.merit != Merit::Accurate) continue;
    best_ = std::move(mixed);
    return;
  }
}

bool Standings::enter(Verdict latest) {
  constexpr double kClearGain = 10;
  constexpr double kRunaway = 1e20;
  const bool is_first = ++runs_ == 1;
  unconfirmed_claims_ += latest.merit == Merit::UnconfirmedCertificate ? 1 : 0;
  ran_away_ = ran_away_ || judge_.lies_beyond(latest.point, kRunaway);
  if (latest.has_point() && best_.escapes) {
    latest.escapes = true;
    judge_.grade(latest);
  }
  cross_examine(latest, witness_);
  cross_examine(latest, best_);
  cross_examine(best_, latest);
  const bool is_gain = is_first || is_better(latest, best_, kClearGain);
  if (is_first || is_better(latest, best_, 1)) std::swap(best_, latest);
  try_mixtures(latest);
  if (latest.has_bound() &&
      (!witness_.has_bound() || latest.accuracy.lower_bound > witness_.accuracy.lower_bound))
    witness_ = std::move(latest);
  return is_gain;
}

bool Standings::refine(Verdict closer) {
  if (closer.outcome != Outcome::Optimal) return false;
  closer.escapes = best_.escapes;
  judge_.grade(closer);
  if (closer.merit < best_.merit) return false;
  best_ = std::move(closer);
  return true;
}

void Standings::contest() {
  if (!best_.has_point() || best_.accuracy.violation <= kRoundingViolation) return;
  best_.is_contested = true;
  judge_.grade(best_);
}

void Standings::mark_escape() {
  best_.escapes = true;
  judge_.grade(best_);
}

double Standings::violation_for_aim(const Verdict& verdict) const {
  // No zoom sharpens a curved cone, and one that is present blurs the linear rows too.
  constexpr double kCurvedViolation = 1e-8;
  // A person would see this much, however large the terms are.
  constexpr double kVisibleViolation = 1e-6;
  const double aim = !judge_.is_small()       ? kFineViolation
                     : judge_.is_polyhedral() ? kRoundingViolation
                                              : kFineViolation / 10;
  const Point& point = verdict.point;
  const double curved = verdict.accuracy.violation;
  const double linear = std::min(point.linear_violation, curved);
  return std::max(
      {curved / kCurvedViolation, linear / aim,
       std::min(point.linear_excess / kVisibleViolation, 10 * linear / kRoundingViolation)});
}

bool Standings::is_settled() const {
  const Accuracy& accuracy = best_.accuracy;
  if (best_.escapes) {
    return accuracy.worst_violation() <= kAccurate &&
           accuracy.stated.gap <=
               kFineGap * (accuracy.stated.may_be_zero() ? 1 : std::abs(accuracy.stated.value));
  }
  if (best_.merit != Merit::Accurate) return false;
  if (best_.outcome != Outcome::Optimal || request_.tolerance > kDefaultTolerance) return true;
  const double error = std::max(finest_error(accuracy.cost), finest_error(accuracy.stated));
  const double tightening = request_.tolerance / kDefaultTolerance;
  return violation_for_aim(best_) <= 1 &&
         error <= tightening * (judge_.is_small() ? kFineGap : kFairGap);
}

/// What keeps the best point from being accurate.
std::string Standings::shortfall(const std::optional<std::string>& limit) const {
  const Accuracy& accuracy = best_.accuracy;
  if (best_.escapes)
    return "the best value is not attained: it is only approached, as the variables run away";
  if (best_.is_contested) {
    return fmt::format(
        "the constraints hold only to {:.0e} of their terms, and may conflict by that much",
        accuracy.worst_violation());
  }
  const std::string cause = limit.value_or("the solver stopped short of the tolerance");
  if (!best_.has_bound())
    return cause +
           ": no bound on the optimum was confirmed, so much better points may lie far away";
  return fmt::format("{}, with a relative error of about {:.0e}", cause,
                     std::max(accuracy.worst_violation(), accuracy.gap_error()));
}

std::string Standings::failure() const {
  if (best_.merit == Merit::UnconfirmedCertificate)
    return "the solver found neither a solution nor a proof that there is none";
  if (ran_away_) {
    return "the variables grew without limit; the problem is probably unbounded, or its optimum is "
           "not attained";
  }
  if (best_.ending == Status::Solved && best_.accuracy.violation <= kAccurate)
    return "its point does not stand up in the problem as stated";
  return best_.ending == Status::Broken ? "the solver broke down on a numerical error"
                                        : "the solver did not converge";
}

ConeSolution Standings::solution(const std::optional<std::string>& limit) const {
  // A tolerance below the default counts as met by an error this many times larger.
  constexpr double kTightMargin = 1e4;
  ConeSolution solution{.outcome = best_.outcome,
                        .accurate = best_.merit == Merit::Accurate,
                        .x = best_.point.x,
                        .sizes = best_.point.sizes,
                        .escapes = best_.escapes,
                        .solver = best_.solver};
  const auto give_up = [&solution](Outcome outcome, std::string detail) {
    solution.outcome = outcome;
    solution.detail = std::move(detail);
  };
  // A wide gap is worth reporting only if the solver could do no better.
  const bool is_unfinished =
      limit && !best_.escapes && best_.accuracy.gap_error() > kLargestUsableError;
  if (best_.outcome == Outcome::Optimal && !is_unfinished) {
    const Accuracy& accuracy = best_.accuracy;
    solution.z = best_.multipliers.z;
    if (best_.has_bound()) solution.gap = accuracy.stated.gap;
    const double error = std::max({accuracy.violation, accuracy.gap_error(), kEpsilon});
    if (request_.tolerance < kDefaultTolerance && error > kTightMargin * request_.tolerance)
      solution.accurate = false;
    if (!solution.accurate) solution.detail = shortfall(limit);
  } else if (limit && !solution.accurate) {
    give_up(Outcome::Limit, *limit);
  } else if (best_.merit == Merit::Nothing && best_.ending == Status::OutOfIterations &&
             !ran_away_) {
    give_up(Outcome::Limit,
            "the solver reached its limit on iterations, which --max-iterations can raise");
  } else if (best_.merit == Merit::Nothing ||
             (!solution.accurate && 2 * unconfirmed_claims_ <= runs_)) {
    give_up(Outcome::Failed, failure());
  } else {
    (best_.outcome == Outcome::Infeasible ? solution.z : solution.direction) = best_.certificate;
    if (!solution.accurate)
      solution.detail = "the solver's certificate of this did not pass the check against the data";
  }
  solution.cut_short = limit && !solution.accurate;
  return solution;
}

}  // namespace vericone::solver
