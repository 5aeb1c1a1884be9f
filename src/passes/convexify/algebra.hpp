// Normal forms for the search for a convex form. Each result is equal to its input in any field.
#pragma once

#include <vector>

#include "ir/expr.hpp"

namespace vericone::passes {

/// Other ways to write a scalar: with like terms and factors collected, multiplied out, and with
/// its quadratic part as a sum of squares, by an exact LDL.
Exprs normal_forms(const Expr& e);

/// Other ways to write a scalar comparison, with its terms moved across: all to one side, each to
/// the side where it is positive, and each nonlinear one alone.
Exprs rearrangements(const Expr& comparison);

}  // namespace vericone::passes
