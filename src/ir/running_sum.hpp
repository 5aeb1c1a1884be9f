// A running sum is one whose length depends on an index that its terms do not:
//
//     [∑ j < i + 1, x[j] for i < n]
//
// Its n values have n²/2 terms in all, but each is the one before plus a term.
#pragma once

#include "ir/expr.hpp"

namespace vericone {
inline namespace ir {

/// The term, if `e` is a running sum of scalars; or else null.
Expr running_term(const Node& e);
/// If `e` is a running sum of arrays: the table of those of its entries. Or else null.
Expr running_entries(const Expr& e);

}  // namespace ir
}  // namespace vericone
