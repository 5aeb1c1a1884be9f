// A solver that gives only a point and multipliers, which are completed here.
#pragma once

#include "solver/backend.hpp"

namespace vericone::solver {

class CompletingBackend : public Backend {
 public:
  /// Takes nothing on trust: the slacks are worked out from x, and the multipliers are moved into
  /// their cones, so that whatever is wrong with an answer shows in its residuals.
  Run run(const cones::ConeProgram& program, const Scaling& scaling,
          const RunSettings& settings) const final;

 protected:
  /// If not, P becomes a cone.
  virtual bool takes_quadratic_objective() const { return false; }

  /// Gives x and z. The program is already scaled.
  virtual Run solve(const cones::ConeProgram& program, const RunSettings& settings) const = 0;
};

/// A run that left no iterate.
Run empty_run(const cones::ConeProgram& program, Status status);

}  // namespace vericone::solver
