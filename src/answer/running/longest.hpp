#pragma once

#include <optional>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::answer {

/// The largest that `bound` gets in `scope`; or nothing, if one loop of that length would save
/// little over a loop at each point of the scope.
std::optional<std::int64_t> longest(const Expr& bound, const Scope& scope,
                                    numeric::Evaluator& evaluator);

}  // namespace vericone::answer
