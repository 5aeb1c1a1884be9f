// Guesses the inverse of a change of variables. A wrong guess only leaves a goal that is false.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "ir/environment.hpp"
#include "ir/rewrite.hpp"

namespace vericone::passes {

/// Values for `unknowns` that make the two sides of each equation equal; the unknowns stand on the
/// left. It undoes exp, log, powers, reciprocals, `inv` and affine maps.
std::optional<Substitution> solve_for(const Symbols& unknowns,
                                      std::vector<std::pair<Expr, Expr>> equations,
                                      const Environment& library);

}  // namespace vericone::passes
