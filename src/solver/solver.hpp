// Solves a cone program, and its dual with it:
//
//     minimize cᵀx  with  Gx + h ∈ K            maximize -hᵀz  with  Gᵀz = c,  z ∈ K*
//
// A back end makes one run. This driver checks what it claims against the unscaled data, and
// rescales and retries if that fails. For "minimize x with x - 3 ≥ 0" it gives x = 3 and z = 1. Add
// 2 - x ≥ 0, and it gives the certificate z = (1, 1), for which Gᵀz = 0 and hᵀz < 0.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cones/program.hpp"
#include "solver/diagnosis.hpp"
#include "solver/runner.hpp"
#include "vericone/solver.hpp"

namespace vericone::solver {

enum class Outcome {
  Optimal,
  Infeasible,
  Unbounded,  ///< a feasible point and an improving ray were both found
  Limit,      ///< out of iterations or time
  Failed
};

struct ConeSolution {
  Outcome outcome = Outcome::Failed;
  bool accurate = true;    ///< false if only a reduced tolerance was met
  bool cut_short = false;  ///< a limit of the user's ended the search for an accurate answer
  /// For Limit, Failed and an inaccurate answer: what happened, as a clause for a person.
  std::string detail;
  /// The optimum; for Unbounded, a feasible point; for Limit and Failed, where the solver ended,
  /// if anywhere.
  std::vector<double> x;
  /// One entry a row. At an optimum, the multipliers of cᵀx − zᵀ(Gx + h); for a semidefinite
  /// cone, the entries of the symmetric matrix Z in ⟨Z, X⟩, laid out like X.
  /// For Infeasible, the certificate in the same layout.
  std::vector<double> z;
  int iterations = 0;
};

/// The solver that the options choose. The limit on iterations holds for each program, over all
/// its retries. The time limit holds for all programs together, from when the first is begun.
class ConeSolver {
 public:
  /// Throws an input error for a bad option, and an environment error for a missing solver.
  explicit ConeSolver(SolverOptions options);

  const SolverOptions& options() const { return options_; }

  /// Throws an environment error if the solver cannot take the program or cannot be run, and an
  /// error of kind Interrupted when asked to stop.
  ConeSolution solve(const cones::ConeProgram& program, double tolerance,
                     const ProgramNames& names = {});

  /// The program that was last solved, once more, within what is left of its limits.
  ConeSolution solve_again(const cones::ConeProgram& program, double tolerance);

 private:
  SolverOptions options_;
  std::unique_ptr<Backend> backend_;
  std::optional<Deadline> deadline_;
  std::unique_ptr<Runner> runner_;
};

/// One program, at the options' tolerance.
ConeSolution solve_cone_program(const cones::ConeProgram& program,
                                const SolverOptions& options = {});

}  // namespace vericone::solver
