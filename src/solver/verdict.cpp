#include "solver/verdict.hpp"

#include <algorithm>
#include <optional>

#include "solver/certificate.hpp"

namespace vericone::solver {
namespace {

constexpr double kUsualResidual = 1e-8;
// The error that counts as accurate, and how far that is stretched for a solver that met its own
// criterion: that counts, unless the original data plainly contradict it.
constexpr double kAccurateError = 1e-7;
constexpr double kConvergedError = 1e-5;
constexpr int kMostRelaxations = 3;

/// On an exponential cone that has no part in the conflict, noise fades only logarithmically and
/// cannot simply be cleared. A certificate for the problem without such cones serves as well.
std::optional<cones::Vector> certificate_of_relaxation(const cones::ConeProgram& program,
                                                       cones::Vector z, bool decompose,
                                                       Runner& runner) {
  cones::ConeProgram relaxed;
  for (int round = 0; round < kMostRelaxations && !runner.limit_reached(); ++round) {
    std::optional<cones::ConeProgram> smaller =
        without_noisy_cones(round == 0 ? program : relaxed, z);
    if (!smaller) break;
    relaxed = std::move(*smaller);
    Run run = runner.run(relaxed, plain_scaling(relaxed), {.decompose = decompose});
    if (run.status != Status::PrimalInfeasible) break;
    z = std::move(run.last.z);
    if (auto confirmed = confirm_infeasibility(program, z)) return confirmed;
  }
  return std::nullopt;
}

ConeSolution judge_infeasibility(const cones::ConeProgram& program, const cones::Vector& z,
                                 bool decompose, Runner& runner) {
  ConeSolution solution;
  std::optional<cones::Vector> confirmed = confirm_infeasibility(program, z);
  if (!confirmed) confirmed = certificate_of_relaxation(program, z, decompose, runner);
  solution.outcome = Outcome::Infeasible;
  solution.accurate = confirmed.has_value();
  solution.z = confirmed.value_or(z);
  return solution;
}

ConeSolution judge_ray(const cones::ConeProgram& program, const Iterate& ray) {
  ConeSolution solution;
  solution.outcome = Outcome::Unbounded;
  solution.accurate = confirm_improving_ray(program, ray);
  return solution;
}

ConeSolution judge_point(const Run& run, double error, double tolerance) {
  ConeSolution solution;
  const bool converged = run.residual <= std::max(tolerance, kUsualResidual);
  solution.accurate = error <= std::max(tolerance, converged ? kConvergedError : kAccurateError);
  if (cones::all_finite(run.last.x)) solution.x = run.last.x;
  if (solution.accurate || error <= kLargestUsableError) {
    solution.outcome = Outcome::Optimal;
    solution.z = run.last.z;
  } else if (run.status == Status::OutOfIterations) {
    solution.outcome = Outcome::Limit;
    solution.detail =
        "the solver reached its limit on iterations, which --max-iterations can raise";
  } else if (run.status == Status::Broken) {
    solution.detail = "the solver broke down on a numerical error";
  } else {
    solution.detail = "the solver did not converge";
  }
  return solution;
}

Merit merit_of(const ConeSolution& solution) {
  if (solution.outcome == Outcome::Failed || solution.outcome == Outcome::Limit) {
    return Merit::Nothing;
  }
  if (solution.accurate) return Merit::Accurate;
  return solution.outcome == Outcome::Optimal ? Merit::RoughOptimum : Merit::UnconfirmedCertificate;
}

}  // namespace

Verdict judge(const cones::ConeProgram& program, const Run& run, const RunSettings& settings,
              double tolerance, Runner& runner) {
  Verdict verdict;
  ConeSolution& solution = verdict.solution;
  verdict.accuracy = measure_accuracy(program, run.last);
  if (run.status == Status::PrimalInfeasible) {
    solution = judge_infeasibility(program, run.last.z, settings.decompose, runner);
  } else if (run.status == Status::DualInfeasible) {
    solution = judge_ray(program, run.last);
  } else {
    solution = judge_point(run, verdict.accuracy.error, tolerance);
    if (settings.decompose && !has_semidefinite_duals(program, run.last.z)) {
      solution.accurate = false;
    }
  }
  verdict.merit = merit_of(solution);
  return verdict;
}

}  // namespace vericone::solver
