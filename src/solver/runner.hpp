// The runs that are spent on one cone program, held together to the user's limits.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "solver/backend.hpp"
#include "vericone/solver.hpp"

namespace vericone::solver {

class Runner {
 public:
  Runner(const Backend& backend, SolverOptions options, Deadline deadline)
      : backend_(backend), options_(std::move(options)), deadline_(deadline) {}

  /// Fills in the limits of `settings` with what is left of them.
  Run run(const cones::ConeProgram& program, const Scaling& scaling, RunSettings settings);

  /// If no further run may start: why, as a clause for a person.
  std::optional<std::string> limit_reached() const;

  int iterations() const { return iterations_; }

 private:
  const Backend& backend_;
  SolverOptions options_;
  Deadline deadline_;
  int runs_ = 0;
  int iterations_ = 0;
};

}  // namespace vericone::solver
