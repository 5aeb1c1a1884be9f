// Data to the values of a problem's parameters.
#pragma once

#include "ir/declarations.hpp"
#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

/// Infers the sizes that were not given, and checks every shape. Throws an input error that names
/// the parameter.
Values fit_parameters(const Problem& problem, const Data& data);

/// Checks every hypothesis against the evaluator's parameters. Throws an input error that names it.
void check_parameters(const Problem& problem, Evaluator& evaluator);

/// Whether the evaluator's parameters meet a comparison.
bool holds(const Constraint& condition, Evaluator& evaluator);

/// Evaluates everything once, which brings out each index that is out of range, at its place.
void check_indices(const Problem& problem, Evaluator& evaluator);

}  // namespace vericone::numeric
