#include "solver/outside.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdio>
#include <sstream>
#include <utility>

#include "base/files.hpp"
#include "base/home.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {
namespace {

constexpr std::size_t kLongestQuote = 200;

std::string last_line(const std::string& text) {
  std::istringstream lines(text);
  std::string last;
  for (std::string line; std::getline(lines, line);) {
    if (line.find_first_not_of(" \t\r") != std::string::npos) last = line;
  }
  return last.substr(0, kLongestQuote);
}

}  // namespace

OutsideBackend::OutsideBackend(std::string name, const char* variable,
                               const std::string& how_to_install)
    : name_(std::move(name)),
      remedies_{fmt::format("{}, or set {} to the program", how_to_install, variable),
                "clarabel and highs are built in"} {
  const std::string chosen = environment_variable(variable);
  const auto found = find_tool(name_, variable);
  if (!found) {
    throw Error(ErrorKind::Environment,
                chosen.empty()
                    ? fmt::format("the solver `{}` was not found on the PATH", name_)
                    : fmt::format("{} names `{}`, which is not a program that can be run", variable,
                                  chosen),
                {}, remedies_);
  }
  program_ = *found;
}

// Given no arguments, CSDP and MOSEK print a banner and their usage.
Installation OutsideBackend::installation() const {
  return {version_printed_by(program_, {}), program_.string()};
}

ChildProcess::Ending OutsideBackend::launch(const TemporaryFolder& folder,
                                            std::vector<std::string> arguments,
                                            const RunSettings& settings) const {
  ChildProcess child({.program = program_,
                      .arguments = std::move(arguments),
                      .folder = folder.path(),
                      .remedies = remedies_});
  const double seconds = settings.deadline.seconds_left();
  if (!settings.verbose) return child.wait(seconds);
  return child.wait(seconds, [](std::string_view text) { fmt::print(stderr, "{}", text); });
}

void OutsideBackend::fail(const ChildProcess::Ending& ending) const {
  std::vector<std::string> hints;
  if (const std::string line = last_line(ending.output); !line.empty())
    hints.push_back("its last words: " + line);
  hints.emplace_back("--verbose shows its whole log");
  throw Error(ErrorKind::Environment,
              fmt::format("{} gave no answer: {} {}", name_, program_.string(),
                          ending.exit_code ? fmt::format("ended with code {}", *ending.exit_code)
                                           : fmt::format("was killed by signal {}", ending.signal)),
              {}, std::move(hints));
}

std::optional<double> parse_number(std::string_view word) {
  double value = 0;
  const auto [end, failure] = std::from_chars(word.begin(), word.end(), value);
  if (failure != std::errc{} || end != word.end()) return std::nullopt;
  return value;
}

}  // namespace vericone::solver
