// An atom inside a running sum gets a graph for each term of each sum. In `cumsum(abs(x))`:
//
//     ∑ j < i + 1, t[i, j]    with    ∀ i < n, ∀ j < i + 1, ±x[j] ≤ t[i, j]
//
// The forward map gives t[i, j] the value |x[j]|, whatever i is. So no point of the source is lost
// if all of those are one variable t[j], and its constraints are then the same for each i.
#pragma once

#include "numeric/evaluate/evaluator.hpp"
#include "passes/dcp/conic.hpp"

namespace vericone::answer {

/// Does that to `target`, a copy of the target of `proved`. Returns whether it changed anything.
bool merge_repeated_graphs(const passes::Canonicalization& proved, Problem& target,
                           const numeric::Values& parameters);

}  // namespace vericone::answer
