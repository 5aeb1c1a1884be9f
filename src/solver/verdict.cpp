#include "solver/verdict.hpp"

#include <algorithm>
#include <optional>

#include "solver/certificate.hpp"

namespace vericone::solver {
namespace {

constexpr double kClarabelDefaultTolerance = 1e-8;
constexpr double kLargestUsableError = 1e-4;
constexpr int kMostRelaxations = 3;

/// On an exponential cone that has no part in the conflict, noise fades only logarithmically and
/// cannot simply be cleared. A certificate for the problem without such cones serves as well.
std::optional<Vector> certificate_of_relaxation(const ConeProgram& program, Vector z,
                                                bool decompose, int& iterations) {
  ConeProgram relaxed = program;
  for (int round = 0; round < kMostRelaxations; ++round) {
    std::optional<ConeProgram> smaller = without_noisy_cones(relaxed, z);
    if (!smaller) break;
    relaxed = std::move(*smaller);
    Run run = run_clarabel(relaxed, plain_scaling(relaxed), {.decompose = decompose});
    iterations += run.iterations;
    if (run.status != Status::PrimalInfeasible) break;
    z = std::move(run.last.z);
    if (auto confirmed = confirm_infeasibility(program, z)) return confirmed;
  }
  return std::nullopt;
}

ConeSolution judge_infeasibility(const ConeProgram& program, const Vector& z, bool decompose) {
  ConeSolution solution;
  std::optional<Vector> confirmed = confirm_infeasibility(program, z);
  if (!confirmed) confirmed = certificate_of_relaxation(program, z, decompose, solution.iterations);
  solution.outcome = Outcome::Infeasible;
  solution.accurate = confirmed.has_value();
  solution.z = confirmed.value_or(z);
  return solution;
}

ConeSolution judge_ray(const ConeProgram& program, const Iterate& ray) {
  ConeSolution solution;
  solution.outcome = Outcome::Unbounded;
  solution.accurate = confirm_improving_ray(program, ray);
  return solution;
}

ConeSolution judge_point(const Run& run, double error, double tolerance) {
  ConeSolution solution;
  const double required = std::max(tolerance, kClarabelDefaultTolerance);
  // Meeting Clarabel's criterion counts, unless the original data plainly contradict it.
  const double allowed = required * (run.residual <= required ? 1000 : 10);
  solution.accurate = error <= allowed;
  if (solution.accurate || error <= kLargestUsableError) {
    solution.outcome = Outcome::Optimal;
    solution.x = run.last.x;
    solution.z = run.last.z;
  } else if (run.status == Status::OutOfIterations) {
    solution.outcome = Outcome::Limit;
    solution.detail = "the solver reached its limit on iterations";
  } else if (run.status == Status::Broken) {
    solution.detail = "the solver broke down on a numerical error";
  } else {
    solution.detail = "the solver did not converge; the problem may be badly scaled";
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

Verdict judge(const ConeProgram& program, const Run& run, const RunSettings& settings,
              double tolerance) {
  Verdict verdict;
  ConeSolution& solution = verdict.solution;
  verdict.accuracy = measure_accuracy(program, run.last);
  if (run.status == Status::PrimalInfeasible) {
    solution = judge_infeasibility(program, run.last.z, settings.decompose);
  } else if (run.status == Status::DualInfeasible) {
    solution = judge_ray(program, run.last);
  } else {
    solution = judge_point(run, verdict.accuracy.error, tolerance);
    if (settings.decompose && !has_semidefinite_duals(program, run.last.z)) {
      solution.accurate = false;
    }
  }
  solution.iterations += run.iterations;
  verdict.merit = merit_of(solution);
  return verdict;
}

}  // namespace vericone::solver
