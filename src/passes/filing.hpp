// The keys under which the library's index files its atoms and lemmas, so that a search reads only
// those that it could use. A key may bring more than those, but never fewer.
#pragma once

#include <string>
#include <vector>

#include "ir/environment.hpp"

namespace vericone::passes {

/// Of the atoms whose value or expression has that operator, or calls that function if any.
std::string atom_key(Op op, const FunctionPtr& function);

std::vector<std::string> keys_of(const Declaration& declaration);

}  // namespace vericone::passes
