// The simplest problem that uses an atom, for trying the atom out.
#pragma once

#include "ir/declarations.hpp"

namespace vericone::passes {

/// Optimizes `atom` over its own arguments, under its conditions. Sizes and auxiliary arguments
/// are the parameters, in the order of the formals, as the others are the variables.
Problem sample_problem(const Atom& atom);

}  // namespace vericone::passes
