// What one run of the solver is worth, once it has been checked against the original data.
#pragma once

#include "solver/accuracy.hpp"
#include "solver/clarabel.hpp"
#include "solver/solver.hpp"

namespace vericone::solver {

/// From worst to best.
enum class Merit { Nothing, UnconfirmedCertificate, RoughOptimum, Accurate };

struct Verdict {
  ConeSolution solution;
  Merit merit = Merit::Nothing;
  Accuracy accuracy;  ///< of the last iterate, whatever the outcome
};

/// `tolerance` is the caller's; the run itself may have aimed lower.
Verdict judge(const ConeProgram& program, const Run& run, const RunSettings& settings,
              double tolerance);

}  // namespace vericone::solver
