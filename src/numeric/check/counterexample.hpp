// Looks for a point that shows a goal to be false. It samples, so finding none shows nothing.
#pragma once

#include <optional>
#include <string>

#include "ir/declarations.hpp"
#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

struct Counterexample {
  Values point;
  std::size_t goal = 0;  ///< the first that fails there
};

/// Values of `symbols` at which `premises` hold and one of `goals` clearly fails.
std::optional<Counterexample> find_counterexample(const Symbols& symbols, const Exprs& premises,
                                                  const Constraints& goals);

/// "x = 1, y = [2, 0.5]".
std::string point_text(const Symbols& symbols, const Values& values);

}  // namespace vericone::numeric
