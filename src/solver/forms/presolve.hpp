// Smaller programs with the same answer, for a linear objective. Each function here hands `next`
// such a program, and turns its answer, x and z, into one of `program`.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "solver/backend.hpp"

namespace vericone::solver {

using Next = std::function<Run(const cones::ConeProgram&)>;

/// Solves the dual program instead. Every cone must be zero or self-dual.
Run through_dual(const cones::ConeProgram& program, const Next& next);

/// Substitutes away the equalities of at most `longest` variables, leaving some columns empty. Also
/// drops the cones that are then constant and hold.
Run without_equalities(const cones::ConeProgram& program, const Next& next,
                       std::int64_t longest = std::numeric_limits<std::int64_t>::max());

/// Fixes at zero each variable whose column is a combination of the others.
Run without_dependent_columns(const cones::ConeProgram& program, const Next& next);

}  // namespace vericone::solver
