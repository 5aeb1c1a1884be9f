// A model file to its declarations. The first syntax error is thrown.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "base/warning.hpp"
#include "syntax/tree.hpp"

namespace vericone::syntax {

/// Where a declaration stands, with all else that its parse depends on.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;
  Purpose purpose = Purpose::General;
};

/// Throws an input error at the first fault.
std::vector<std::pair<Declaration, Extent>> parse(const SourcePtr& source, Warnings& warnings);

/// One of those that `parse` found.
Declaration parse_again(const SourcePtr& source, const Extent& extent);

}  // namespace vericone::syntax
