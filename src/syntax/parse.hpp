// A model file to its declarations. The first syntax error is thrown.
#pragma once

#include <vector>

#include "base/warning.hpp"
#include "syntax/tree.hpp"

namespace vericone::syntax {

std::vector<Declaration> parse(const SourcePtr& source, Warnings& warnings);

}  // namespace vericone::syntax
