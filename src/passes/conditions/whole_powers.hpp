// A power whose exponent is an integer is defined for a negative base too. Coq's real power is not:
// it agrees with the integer one only from 0 up.
//
// The elaborator writes `x^(n - 1)` as a real power, since the exponent may be negative. Where the
// base is not known to be nonnegative, this states it by natural powers instead:
//
//     b^(p - q)  =  if q ≤ p then b^(p - q) else 1/b^(q - p)
//
// A variable base gets only the likelier branch, and a hypothesis that the data take it, because
// the other has another curvature.
#pragma once

#include "ir/declarations.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {

/// Unless `is_general`, a base made of parameters is taken to be nonnegative, as a shortcut.
Problem with_whole_powers(Problem problem, const LemmaIndex& lemma_index, bool is_general);

}  // namespace vericone::passes
