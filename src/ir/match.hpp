// Equality and pattern matching, up to the names of indices and the unfolding of definitions.
// Terms that match here are convertible in Coq.
#pragma once

#include <optional>

#include "ir/rewrite.hpp"

namespace vericone {
inline namespace ir {

bool same(const Expr& a, const Expr& b);

/// Values for `holes` that make `pattern` into `target`. A hole that the pattern does not
/// mention stays unbound. An array's hole may be met entry by entry: `∑ i < n, x[i]^2` matches
/// `∑ i < 3, (y[i] - 1)^2`.
std::optional<Substitution> match(const Expr& pattern, const Expr& target, const Symbols& holes);

}  // namespace ir
}  // namespace vericone
