#include "solver/verdict/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cones/geometry.hpp"
#include "solver/choice/shape.hpp"
#include "solver/forms/squares.hpp"
#include "solver/verdict/certificate.hpp"

namespace vericone::solver {
namespace {

Verdict claim(Outcome outcome, std::optional<cones::Vector> confirmed,
              const cones::Vector& claimed) {
  return {.outcome = outcome,
          .merit = confirmed ? Merit::Accurate : Merit::UnconfirmedCertificate,
          .certificate = std::move(confirmed).value_or(claimed)};
}

/// After a chordal decomposition they come from a numerical completion, which can fail.
void raise_dual_matrices(const cones::ConeProgram& program, cones::Vector& z) {
  cones::for_each_cone(program, [&z](const cones::Cone& cone, std::int64_t first) {
    if (cone.kind == cones::ConeKind::Semidefinite)
      cones::raise_into(cone, cones::Space::Dual, std::span(z).subspan(first, cone.rows));
  });
}

}  // namespace

bool Judge::is_polyhedral() const {
  if (!is_polyhedral_) is_polyhedral_ = squares_if_polyhedral(program_).has_value();
  return *is_polyhedral_;
}

bool Judge::is_small() const { return solver::is_small(program_); }

bool Judge::lies_beyond(const Point& point, double factor) const {
  for (std::size_t j = 0; j < point.x.size(); ++j) {
    if (std::abs(point.x[j]) > factor * sizes_[j]) return true;
  }
  return false;
}

/// On an exponential cone that has no part in the conflict, noise fades only logarithmically and
/// cannot simply be cleared. A certificate for the problem without such cones serves as well.
std::optional<cones::Vector> Judge::certificate_of_relaxation(cones::Vector z,
                                                              bool decompose) const {
  constexpr int kMostRelaxations = 3;
  cones::ConeProgram relaxed;
  for (int round = 0; round < kMostRelaxations && !runner_.limit_reached(); ++round) {
    std::optional<cones::ConeProgram> smaller =
        without_noisy_cones(round == 0 ? program_ : relaxed, z);
    if (!smaller) break;
    relaxed = std::move(*smaller);
    const Scaling scaling = std::ranges::count(sizes_, 1.0) == std::ssize(sizes_)
                                ? plain_scaling(relaxed)
                                : scaling_for(relaxed, sizes_);
    Run run = runner_.run(runner_.lineup(relaxed, {}).front(), relaxed, scaling,
                          {.decompose = decompose});
    if (run.status != Status::PrimalInfeasible) break;
    z = std::move(run.last.z);
    if (auto confirmed = confirm_infeasibility(program_, z)) return confirmed;
  }
  return std::nullopt;
}

Verdict Judge::judge(const Run& run, const RunSettings& settings) const {
  Verdict verdict;
  if (run.status == Status::PrimalInfeasible) {
    std::optional<cones::Vector> confirmed = confirm_infeasibility(program_, run.last.z);
    if (!confirmed) confirmed = certificate_of_relaxation(run.last.z, settings.decompose);
    verdict = claim(Outcome::Infeasible, std::move(confirmed), run.last.z);
  } else if (run.status == Status::DualInfeasible) {
    verdict = claim(Outcome::Unbounded, confirm_improving_ray(program_, run.last), {});
  } else if (all_finite(run.last)) {
    cones::Vector z = run.last.z;
    if (settings.decompose) raise_dual_matrices(program_, z);
    verdict = judge_point(run.last.x, std::move(z));
    // A run can come near a certificate, and stall before it meets its own test of one.
    if (verdict.point.violation > kAccurate && cones::dot(program_.h, run.last.z) < 0) {
      if (auto confirmed = confirm_infeasibility(program_, run.last.z))
        verdict = claim(Outcome::Infeasible, std::move(confirmed), {});
    }
  }
  verdict.ending = run.status;
  return verdict;
}

Verdict Judge::judge_point(cones::Vector x, cones::Vector z) const {
  // With nothing to minimize, zero multipliers are exact; the solver's are arbitrary.
  if (!cones::has_objective(program_)) std::ranges::fill(z, 0);
  Verdict verdict{.point = measure_point(program_, std::move(x), sizes_)};
  const Point& point = verdict.point;
  const double span = span_of_objective(program_, point, z);
  const double cost_size =
      std::max(std::abs(cones::cost_at(program_, point.x)), kNoiseFloor * span);
  verdict.multipliers = measure_multipliers(program_, point, std::move(z), cost_size);
  if (Multipliers& found = verdict.multipliers;
      is_polyhedral() && is_small() && found.balance <= Balance::Cleared) {
    found.unbalanced = stubborn_columns(program_, point, found);
    if (!found.unbalanced.empty()) found.balance = Balance::Broken;
  }
  verdict.accuracy = measure_accuracy(program_, point, verdict.multipliers, span);
  if (request_.restate && point.violation <= kLargestUsableError)
    request_.restate(point, verdict.accuracy);
  grade(verdict);
  return verdict;
}

void Judge::grade(Verdict& verdict) const {
  const Accuracy& accuracy = verdict.accuracy;
  const double allowed = std::max(kAccurate, request_.tolerance);
  const bool is_bounded = verdict.has_bound();
  // A wide gap still leaves a usable point, if it can be trusted to be that wide.
  const double rough_gap = !is_bounded ? 1e-3 : is_polyhedral() ? 0.5 : 0.1;
  const bool is_near = accuracy.gap_error() <= rough_gap || verdict.escapes ||
                       (is_bounded && accuracy.stated.gap <= kLargestUsableError);
  if (accuracy.worst_violation() <= allowed && accuracy.gap_error() <= allowed && is_bounded &&
      !verdict.escapes && !verdict.is_contested) {
    verdict.merit = Merit::Accurate;
  } else {
    const bool is_usable = is_near && accuracy.worst_violation() <= kLargestUsableError;
    verdict.merit = is_usable ? Merit::RoughOptimum : Merit::Nothing;
  }
  verdict.outcome = verdict.merit == Merit::Nothing ? Outcome::Failed : Outcome::Optimal;
}

}  // namespace vericone::solver
