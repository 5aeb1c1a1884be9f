// What one run of the solver is worth, once it has been checked against the original data.
#pragma once

#include "solver/accuracy.hpp"
#include "solver/runner.hpp"
#include "solver/solver.hpp"

namespace vericone::solver {

/// No point with a larger error is an answer, whatever the tolerance.
constexpr double kLargestUsableError = 1e-4;

/// From worst to best.
enum class Merit { Nothing, UnconfirmedCertificate, RoughOptimum, Accurate };

struct Verdict {
  ConeSolution solution;
  Merit merit = Merit::Nothing;
  Accuracy accuracy;  ///< of the last iterate, whatever the outcome
};

/// `tolerance` is the caller's; the run itself may have aimed lower. Confirming a certificate
/// may take further runs.
Verdict judge(const cones::ConeProgram& program, const Run& run, const RunSettings& settings,
              double tolerance, Runner& runner);

}  // namespace vericone::solver
