// Makes definedness part of the statement. Each condition that the text needs in order to have a
// meaning is proved from the hypotheses, or becomes one that the data must meet.
//
// For `x ≤ 1/(1 - sum(load))` that is the hypothesis 0 < abs(1 - sum(load)), unless one such as
// sum(load) < 1 is written. No pass leans on these, so they come last, and --strict allows them:
// they exclude only data for which the text says nothing.
#pragma once

#include <vector>

#include "ir/declarations.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {

/// Returns the conditions that are proved. The others are appended to `hypotheses`, and to `facts`,
/// which has one for each of those.
std::vector<Proved> settle_definedness(const Constraints& conditions, Constraints& hypotheses,
                                       Facts& facts, const LemmaIndex& lemma_index);

}  // namespace vericone::passes
