// A model file to its declarations. The first syntax error is thrown.
#pragma once

#include <vector>

#include "syntax/tree.hpp"

namespace vericone::syntax {

std::vector<Declaration> parse(const SourcePtr& source);

}  // namespace vericone::syntax
