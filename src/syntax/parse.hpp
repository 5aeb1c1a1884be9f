// A model file to its declarations. The first syntax error is thrown.
#pragma once

#include <vector>

#include "syntax/tree.hpp"

namespace vericone::syntax {

std::vector<Declaration> parse(const SourcePtr& source);

/// Text that the compiler wrote itself, which no error should point into.
Term parse_generated_term(std::string text);
Step parse_generated_step(std::string text);

}  // namespace vericone::syntax
