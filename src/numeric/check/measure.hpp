// How well a statement holds at a point.
#pragma once

#include <limits>
#include <string>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

/// A slack is positive inside the set and negative outside. A size is that of the numbers that
/// were added to get it, which is what rounding error grows with.
struct Slack {
  double value = std::numeric_limits<double>::infinity();
  double size = 0;
};

struct Measure {
  double violation = 0;                                       ///< the largest, in absolute terms
  Slack worst;                                                ///< the least slack for its size
  double relative = std::numeric_limits<double>::infinity();  ///< `worst`, over `floor + size`
  std::string where;  ///< with no floor: the indices of `worst`, if any
};

/// `floor` is the size below which errors count as absolute.
Measure measure(const Expr& statement, Evaluator& evaluator, double floor);

/// The sum or the difference of a square matrix and its transpose.
Expr with_mirror(Op op, const Expr& matrix);

/// The sum of the absolute values of a scalar's terms.
double size_of_terms(const Expr& e, Evaluator& evaluator);

}  // namespace vericone::numeric
