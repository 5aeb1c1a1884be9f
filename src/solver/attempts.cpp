// The first run takes the program as it is, or in balanced units if its numbers are far from 1.
// Even a run that stalls, or wrongly gives up, shows how large the solution is, so the next is
// scaled around where it ended. A nearly right point is refined: the solver seeks a correction to
// it, in units as small as its errors. That shows what lay below the first run's tolerance.
#include "solver/attempts.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "cones/geometry.hpp"
#include "solver/balance.hpp"
#include "solver/verdict/attainment.hpp"

namespace vericone::solver {
namespace {

// Errors measured row by row come out larger than a solver's residuals. So a loose tolerance is
// tightened by this for the solver, which saves it a second run.
constexpr double kLooseMargin = 100;
constexpr double kTightestTolerance = 1e-14;
// An undecomposed semidefinite cone of side n takes memory of the order of n⁴. Small ones are not
// worth the decomposition's loss of accuracy, and large ones cannot do without it.
constexpr std::int64_t kSmallSide = 20;
constexpr std::int64_t kLargeSide = 120;

std::int64_t largest_matrix_side(const cones::ConeProgram& program) {
  std::int64_t side = 0;
  for (const cones::Cone& cone : program.cones) {
    if (cone.kind == cones::ConeKind::Semidefinite) side = std::max(side, cones::matrix_side(cone));
  }
  return side;
}

}  // namespace

Attempts::Attempts(const cones::ConeProgram& program, const Request& request, Runner& runner)
    : program_(program),
      request_(request),
      runner_(runner),
      is_well_scaled_(is_well_scaled(program)),
      sizes_(is_well_scaled_ ? cones::Vector(program.c.size(), 1) : balanced_sizes(program)),
      judge_(program, sizes_, request, runner),
      standings_(judge_, request) {}

Scaling Attempts::scaling_of(Approach approach) const {
  // How far a zoom may magnify the objective. A curved cone stays as wide as it was.
  constexpr double kPolyhedralZoom = 1e-8;
  constexpr double kCurvedZoom = 1e-3;
  switch (approach) {
    case Approach::AsGiven:
      return plain_scaling(program_);
    case Approach::Balanced:
      return scaling_for(program_, is_well_scaled_ ? balanced_sizes(program_) : sizes_);
    case Approach::Around:
      if (best().merit < Merit::RoughOptimum)
        return scaling_around(program_, measure_point(program_, last_.x, sizes_), last_.z,
                              unbalanced_);
      return scaling_around(program_, best().point, best().multipliers.z,
                            best().multipliers.unbalanced);
    case Approach::Zoom:
      break;
  }
  return zoom_in(program_, best().point, best().multipliers, best().accuracy.cost,
                 judge_.is_polyhedral() ? kPolyhedralZoom : kCurvedZoom);
}

RunSettings Attempts::settings_for(Approach approach, bool cautious) {
  const double tolerance = request_.tolerance;
  const bool is_struggling = runs_ >= 2 && best().merit != Merit::Accurate;
  RunSettings settings{
      .tolerance = std::max(std::clamp(kDefaultTolerance, tolerance / kLooseMargin, tolerance),
                            kTightestTolerance),
      .equilibrate = approach == Approach::AsGiven || approach == Approach::Balanced,
      .decompose = largest_matrix_side(program_) > (is_struggling ? kLargeSide : kSmallSide),
      .cautious = cautious,
      .quadratic = !(is_struggling && cautious),
      .is_routine = runs_ == 0 && is_well_scaled_ && !judge_.is_small() && !request_.is_strict() &&
                    tolerance >= kDefaultTolerance,
      .warm_start = runs_ == 0 ? request_.warm_start : nullptr};
  if (solver_.method != Method::FirstOrder) return settings;
  // Each digit costs it as much as the last, so it goes on from where it was, a few at a time.
  constexpr double kFirstTolerance = 3e-8;
  constexpr double kTightening = 0.1;
  const double first = tolerance == kDefaultTolerance ? kFirstTolerance : tolerance;
  return {.tolerance = std::max(first * std::pow(kTightening, runs_), kTightestTolerance),
          .warm_start = request_.warm_start != nullptr ? request_.warm_start : &own_start_};
}

Verdict Attempts::attempt(Approach approach, bool cautious) {
  const RunSettings settings = settings_for(approach, cautious);
  if (runs_ > 0 && settings.equilibrate) tried_other_units_ = true;
  ++runs_;
  Run run = runner_.run(solver_, program_, scaling_of(approach), settings);
  ending_ = run.status;
  was_warm_ = run.was_warm;
  if (run.last.x.empty() && run.last.s.empty()) return {.solver = solver_.name};
  Verdict verdict = judge_.judge(run, settings);
  verdict.solver = solver_.name;
  if (verdict.has_point()) {
    runner_.log("its point has a violation of {:.1e} and a gap of {:.1e}{}",
                verdict.accuracy.worst_violation(), verdict.accuracy.gap_error(),
                verdict.has_bound() ? "" : ", but no bound is confirmed");
  }
  if (approach == Approach::Zoom && verdict.merit == Merit::UnconfirmedCertificate &&
      verdict.outcome == Outcome::Infeasible)
    standings_.contest();
  if (all_finite(run.last)) {
    last_ = std::move(run.last);
    unbalanced_ = verdict.multipliers.unbalanced;
  }
  return verdict;
}

void Attempts::check_attainment() {
  const Multipliers& multipliers = best().multipliers;
  // In a large program, the search is worth its time only where something points to it.
  constexpr double kFar = 1e4;
  const bool is_worth_it =
      judge_.is_small() || multipliers.lies_on_a_face || judge_.lies_beyond(best().point, kFar);
  if (best().escapes || !best().has_bound() ||
      best().accuracy.worst_violation() > kLargestUsableError || !is_worth_it ||
      runner_.limit_reached())
    return;
  const std::optional<cones::ConeProgram> escape =
      escape_program(program_, best().point, multipliers.z,
                     span_of_objective(program_, best().point, multipliers.z));
  if (!escape) return;
  // The same levers would give the same answer.
  const auto pulled = std::span(escape->g.columns).subspan(escape->g.starts[escape->h.size() - 1]);
  if (std::ranges::equal(pulled, pulled_)) return;
  pulled_.assign(pulled.begin(), pulled.end());
  const ConeSolution direction = seek_feasible_point(*escape, {}, runner_);
  if (direction.outcome == Outcome::Optimal && direction.accurate) standings_.mark_escape();
}

std::optional<Attempts::Approach> Attempts::next_approach() const {
  const bool is_spent =
      ending_ == Status::OutOfIterations && solver_.method != Method::InteriorPoint;
  if (runs_ == solver_.runs || is_spent || runner_.limit_reached()) return std::nullopt;
  const bool is_accurate = best().merit == Merit::Accurate;
  if (solver_.method == Method::FirstOrder)
    return is_accurate ? std::nullopt : std::optional(first_units());
  if (solver_.is_dear && is_well_scaled_ && is_accurate) return std::nullopt;
  if (!standings_.is_settled())
    return best().merit < Merit::RoughOptimum ? approach_to_first_answer()
                                              : approach_to_better_answer();
  // What passes for noise in the given units may not be.
  const bool is_in_doubt =
      best().point.hides_in_noise || best().multipliers.balance == Balance::Negligible;
  if (is_in_doubt && judge_.is_small() && is_well_scaled_ && !tried_other_units_ &&
      request_.tolerance <= kDefaultTolerance)
    return other_units();
  return std::nullopt;
}

std::optional<Attempts::Approach> Attempts::approach_to_first_answer() const {
  constexpr double kWorthRefining = 1e-2;
  constexpr int kRunsBeforeOtherUnits = 4;
  const Accuracy& accuracy = best().accuracy;
  // A map such as exp can press all good values into the solver's tolerance.
  const bool is_too_flat = accuracy.cost.may_be_zero() && accuracy.stated.gap > accuracy.cost.gap;
  if (idle_runs_ == 0 && best().has_bound() && accuracy.violation <= kWorthRefining &&
      (accuracy.cost.error() <= kWorthRefining || is_too_flat))
    return Approach::Zoom;
  if (!tried_other_units_ && (last_.x.empty() || runs_ >= kRunsBeforeOtherUnits))
    return other_units();
  return last_.x.empty() ? std::nullopt : std::optional(Approach::Around);
}

std::optional<Attempts::Approach> Attempts::approach_to_better_answer() const {
  const bool will_do = best().merit == Merit::Accurate || best().escapes;
  const int patience = !will_do ? 4 : judge_.is_small() ? 2 : 1;
  if (idle_runs_ >= patience) return std::nullopt;
  if (!tried_other_units_ && runs_ >= 3 && (idle_runs_ >= 2 || !best().has_bound()))
    return other_units();
  const Point& point = best().point;
  const bool suits_zoom =
      best().has_bound() &&
      (judge_.is_polyhedral() || best().accuracy.cost.may_be_zero() ||
       (point.linear_violation == point.violation && standings_.violation_for_aim(best()) > 1));
  // The likelier of the two comes first, and again with shorter steps after the others.
  return (idle_runs_ % 3 == 0) == suits_zoom ? Approach::Zoom : Approach::Around;
}

void Attempts::search_with(const Candidate& solver) {
  solver_ = solver;
  last_ = {};
  runs_ = idle_runs_ = 0;
  tried_other_units_ = false;
  std::optional<Approach> approach = first_units();
  for (; approach; approach = next_approach()) {
    Verdict verdict = attempt(*approach, idle_runs_ % 2 == 1);
    // What an earlier solve left must never make this one worse.
    if (was_warm_ && runs_ == 1 && verdict.merit != Merit::Accurate && !runner_.limit_reached()) {
      request_.warm_start->reset();
      runs_ = 0;
      verdict = attempt(*approach, false);
    }
    idle_runs_ = standings_.enter(std::move(verdict)) || runs_ == 1 ? 0 : idle_runs_ + 1;
    check_attainment();
  }
}

void Attempts::search() {
  for (const Candidate& solver : runner_.lineup(program_, request_)) {
    if (solver.is_last_resort && best().merit >= Merit::RoughOptimum) continue;
    search_with(solver);
    // A first-order method stops far short of a value that is only approached.
    const bool will_do =
        best().merit == Merit::Accurate || (best().escapes && solver.method != Method::FirstOrder);
    if (will_do || runner_.limit_reached()) return;
  }
}

bool Attempts::look_closer() {
  const auto look = [this](bool cautious) {
    return !runner_.limit_reached() && standings_.refine(attempt(Approach::Zoom, cautious));
  };
  return look(false) || look(true);
}

ConeSolution seek_feasible_point(cones::ConeProgram program, const Request& request,
                                 Runner& runner) {
  std::ranges::fill(program.c, 0);
  program.p = {};
  Request plain{.tolerance = request.tolerance};
  if (request.restate) {
    plain.restate = [&request](const Point& point, Accuracy& accuracy) {
      Accuracy with_objective = accuracy;
      request.restate(point, with_objective);
      accuracy.stated_violation = with_objective.stated_violation;
    };
  }
  Attempts attempts(program, plain, runner);
  attempts.search();
  return attempts.solution();
}

}  // namespace vericone::solver
