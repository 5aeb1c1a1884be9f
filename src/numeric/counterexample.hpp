// Looks for a point that shows a goal to be false. It samples, so finding none shows nothing.
#pragma once

#include <optional>
#include <string>

#include "numeric/evaluator.hpp"

namespace vericone {

/// Values of `symbols` at which `premises` hold and `goal` clearly fails.
std::optional<std::string> find_counterexample(const Symbols& symbols, const Exprs& premises, const Expr& goal);

/// "x = 1, y = [2, 0.5]".
std::string point_text(const Symbols& symbols, const Values& values);

}  // namespace vericone
