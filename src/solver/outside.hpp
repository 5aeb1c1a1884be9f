// A solver that is a program of its own, and is spoken to through files.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/process.hpp"
#include "solver/completing.hpp"

namespace vericone::solver {

class OutsideBackend : public CompletingBackend {
 public:
  Installation installation() const final;

 protected:
  /// Looks for the program that the environment's `variable` names, or else for `name`.
  OutsideBackend(std::string name, const char* variable, const std::string& how_to_install);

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

}  // namespace vericone::solver
