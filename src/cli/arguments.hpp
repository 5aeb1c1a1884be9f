// The command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vericone/model.hpp"

namespace vericone::cli {

struct Arguments {
  std::string command;
  std::string file;  ///< for `atoms`: the atom's name
  Options options;
  std::vector<std::string> values;
  std::vector<std::string> data;
  std::string target;
  std::string output;
  std::optional<std::string> bound;
  bool tree = false;
  bool goals = false;
  bool watch = false;
  bool with_coqc = false;
  /// What `--help` or `--version` asks for, in place of a command.
  std::optional<std::string> text;
};

/// Throws an input error for bad usage.
Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace vericone::cli
