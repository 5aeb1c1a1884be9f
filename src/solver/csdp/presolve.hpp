// CSDP wants a matrix inequality in independent variables, and nothing else. Each function here
// hands `next` a program nearer to that, and turns its answer, x and z, into one of `program`.
#pragma once

#include <functional>

#include "solver/backend.hpp"

namespace vericone::solver {

using Next = std::function<Run(const cones::ConeProgram&)>;

/// Solves the dual program instead. Every cone must be zero or self-dual.
Run through_dual(const cones::ConeProgram& program, const Next& next);

/// Substitutes the equalities away, leaving some columns empty. Also drops the cones that are then
/// constant and hold. A pair of inequalities would leave no interior to move in.
Run without_equalities(const cones::ConeProgram& program, const Next& next);

/// Fixes at zero each variable whose column is a combination of the others.
Run without_dependent_columns(const cones::ConeProgram& program, const Next& next);

}  // namespace vericone::solver
