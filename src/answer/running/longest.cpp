#include "answer/running/longest.hpp"

#include <algorithm>

namespace vericone::answer {

std::optional<std::int64_t> longest(const Expr& bound, const Scope& scope,
                                    numeric::Evaluator& evaluator) {
  // Variables and equations cost more than nonzeros.
  constexpr double kLeastGain = 8;
  const numeric::Formula& length = evaluator.formula(bound);
  std::int64_t most = 0;
  double uses = 0;
  double terms = 0;
  evaluator.for_each(evaluator.levels(needed_guards(scope, bound)), [&] {
    const std::int64_t count = numeric::Evaluator::natural(length);
    most = std::max(most, count);
    uses += 1;
    terms += static_cast<double>(count);
  });
  if (terms <= kLeastGain * (uses + static_cast<double>(most))) return std::nullopt;
  return most;
}

}  // namespace vericone::answer
