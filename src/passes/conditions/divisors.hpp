// A divisor that holds a variable cannot be kept from 0 by a convex constraint, so none is added.
//
// An atom's graph asks for its sign, and so nearly every such divisor has one. But a constraint
// that always holds in Coq, as 0 ≤ exp(1/y) does, is dropped with no graph, and then nothing keeps
// y from 0.
#pragma once

#include "ir/declarations.hpp"
#include "passes/conditions/prover.hpp"

namespace vericone::passes {

/// The divisors of `problem` that hold a variable and have no sign that its constraints show.
Exprs unsigned_divisors(const Problem& problem, const LemmaIndex& lemma_index);

}  // namespace vericone::passes
