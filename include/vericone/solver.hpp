// Which solver to use, and how.
#pragma once

#include <optional>
#include <string>

#pragma GCC visibility push(default)
namespace vericone {

constexpr double kDefaultTolerance = 1e-9;

struct SolverOptions {
  /// "auto", which chooses by the problem; or "clarabel", "highs", "csdp" or "mosek".
  std::string name = "auto";
  /// For the residuals and the gap.
  double tolerance = kDefaultTolerance;
  /// Over all retries.
  std::optional<int> max_iterations;
  /// In seconds, for all of the solver's work.
  std::optional<double> time_limit;
  /// Write the solver's log to standard error.
  bool verbose = false;
  /// Start from what the model's last solve left. Of several best points, that can pick another.
  bool warm_start = true;
};

}  // namespace vericone
#pragma GCC visibility pop
