// One run of Clarabel on a cone program, with the result back in the program's own terms.
#pragma once

#include "solver/clarabel_abi.hpp"
#include "solver/cone_program.hpp"
#include "solver/iterate.hpp"
#include "solver/scaling.hpp"

namespace vericone::solver {

using Status = abi::Status;

struct RunSettings {
  double tolerance = 1e-9;
  bool equilibrate = true;  ///< let Clarabel scale the rows and columns further
  bool decompose = false;   ///< split sparse semidefinite cones into their cliques
  bool cautious = false;    ///< take shorter steps, and perturb the linear systems less
};

struct Run {
  Status status = Status::Broken;
  int iterations = 0;
  double residual = 0;  ///< Clarabel's own measure of the error, in the scaled program
  /// With a status of infeasibility, z or (x, s) is the certificate, up to a positive factor.
  Iterate last;
};

/// The program needs at least one row. Throws an error of kind Interrupted when asked to stop.
Run run_clarabel(const ConeProgram& program, const Scaling& scaling, const RunSettings& settings);

}  // namespace vericone::solver
