// Hypotheses that cannot all hold. A theorem under them is true and says nothing, and no data will
// pass. It happens when one part of a model needs `0 < a` and another `a < 0`.
#pragma once

#include "passes/conditions/prover.hpp"

namespace vericone::passes {

/// Some of `hypotheses`, in their order, that the prover finds contradictory, and none of which it
/// can do without. Empty if it finds none. Those that range over indices are taken to have entries.
Constraints contradictory_among(const Constraints& hypotheses, const LemmaIndex& lemma_index);

}  // namespace vericone::passes
