// A solver that is a program of its own, and is spoken to through files.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/process.hpp"
#include "solver/backend.hpp"

namespace vericone::solver {

class OutsideBackend : public Backend {
 public:
  /// Takes nothing on trust: the slacks are worked out from x, and they and the multipliers are
  /// moved into their cones, so that whatever is wrong with an answer shows in its residuals.
  Run run(const cones::ConeProgram& program, const Scaling& scaling,
          const RunSettings& settings) const final;

 protected:
  /// Looks for the program that the environment's `variable` names, or else for `name`.
  OutsideBackend(std::string name, const char* variable, const std::string& how_to_install);

  /// Gives x and z, but no slacks.
  virtual Run solve(const cones::ConeProgram& program, const RunSettings& settings) const = 0;

  /// Runs the program until it ends or the deadline passes.
  ChildProcess::Ending launch(const TemporaryFolder& folder, std::vector<std::string> arguments,
                              const RunSettings& settings) const;

  /// Throws the error for a program that ended without an answer.
  [[noreturn]] void fail(const ChildProcess::Ending& ending) const;

 private:
  std::string name_;
  std::vector<std::string> remedies_;
  std::filesystem::path program_;
};

/// A whole word as a number, whatever the locale. It may be "nan" or "inf".
std::optional<double> parse_number(std::string_view word);

/// A run that left no iterate.
Run empty_run(const cones::ConeProgram& program, Status status);

}  // namespace vericone::solver
