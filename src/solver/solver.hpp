// Solves a cone program, and its dual with it:
//
//     minimize cᵀx  with  Gx + h ∈ K            maximize -hᵀz  with  Gᵀz = c,  z ∈ K*
//
// A back end makes one run. This driver has verdict/ check what it claims, and
// rescales and retries if that fails. For "minimize x with x - 3 ≥ 0" it gives x = 3 and z = 1. Add
// 2 - x ≥ 0, and it gives the certificate z = (1, 1), for which Gᵀz = 0 and hᵀz < 0.
#pragma once

#include <optional>

#include "cones/program.hpp"
#include "solver/runner.hpp"
#include "solver/solution.hpp"
#include "vericone/solver.hpp"

namespace vericone::solver {

/// The solvers that the options allow. The limit on iterations holds for each program, over all
/// its retries. The time limit holds for all programs together, from when the first is begun.
class ConeSolver {
 public:
  /// Throws an input error for a bad option, and an environment error for a missing solver.
  explicit ConeSolver(SolverOptions options);

  const SolverOptions& options() const { return solvers_.options(); }

  /// Throws an environment error if the solver cannot take the program or cannot be run, and an
  /// error of kind Interrupted when asked to stop.
  ConeSolution solve(const cones::ConeProgram& program, Request request);

 private:
  Solvers solvers_;
  std::optional<Deadline> deadline_;
};

/// One program, at the options' tolerance.
ConeSolution solve_cone_program(const cones::ConeProgram& program,
                                const SolverOptions& options = {});

}  // namespace vericone::solver
