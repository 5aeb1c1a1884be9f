#pragma once

#include <string>
#include <vector>

namespace vericone::cli {

/// Runs the command in `words`, prints what it gives, and returns the exit code.
int run(const std::vector<std::string>& words);

}  // namespace vericone::cli
