// The runs that are spent on one cone program, held together to the user's limits.
#pragma once

#include <fmt/format.h>

#include <cstdio>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "solver/choice/solvers.hpp"

namespace vericone::solver {

class Runner {
 public:
  Runner(Solvers& solvers, Deadline deadline)
      : solvers_(solvers), options_(solvers.options()), deadline_(deadline) {}

  std::vector<Candidate> lineup(const cones::ConeProgram& program, const Request& request) const {
    return solvers_.lineup(program, request);
  }

  /// Fills in the limits of `settings` with what is left of them.
  Run run(const Candidate& solver, const cones::ConeProgram& program, const Scaling& scaling,
          RunSettings settings);

  /// If no further run may start: why, as a clause for a person.
  std::optional<std::string> limit_reached() const;

  /// A line for `--verbose`.
  template <class... Values>
  void log(fmt::format_string<Values...> text, Values&&... values) const {
    if (options_.verbose)
      fmt::print(stderr, "vericone: {}\n", fmt::format(text, std::forward<Values>(values)...));
  }

  int iterations() const { return iterations_; }

 private:
  Solvers& solvers_;
  const SolverOptions& options_;
  Deadline deadline_;
  int runs_ = 0;
  int iterations_ = 0;
};

}  // namespace vericone::solver
