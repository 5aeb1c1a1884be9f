// Data to the values of a problem's parameters.
#pragma once

#include "ir/declarations.hpp"
#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

/// Infers the sizes that were not given, and checks every shape. Throws an input error that names
/// the parameter.
Values fit_parameters(const Problem& problem, const Data& data);

/// What the data were forgiven.
struct Allowances {
  std::vector<std::string> assumed;  ///< each hypothesis that misses by rounding, with the amount
  std::vector<std::string> repairs;
};

/// Judges hypotheses on the evaluator's parameters. Throws an input error that names one that
/// fails.
Allowances check_hypotheses(const Constraints& hypotheses, Evaluator& evaluator);

/// Evaluates everything once, which brings out each index that is out of range, at its place.
void check_indices(const Problem& problem, Evaluator& evaluator);

}  // namespace vericone::numeric
