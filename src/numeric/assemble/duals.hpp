// The multipliers of a constraint's rows, in the constraint's own shape.
#pragma once

#include <span>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

/// One axis for each quantifier and each axis of `statement`, then those of its cone: a matrix for
/// a semidefinite one, a vector for any other that is not linear. If the sizes vary with an index,
/// a flat vector. With no `rows`, all zeros.
Array shaped_dual(const Expr& statement, std::span<const double> rows, Evaluator& evaluator);

}  // namespace vericone::numeric
