// Finds ordinary steps that take a problem to DCP form. They are run and checked like a user's, so
// nothing here is trusted, and no new kind of proof is needed.
//
//   [peel the objective]  [change or eliminate variables]  rewrite each part that is not DCP
//
// `minimize x*y` over positive x and y takes x ↦ exp(log_x) and y ↦ exp(log_y), and then the
// identity exp(a)*exp(b) = exp(a + b).
#pragma once

#include <vector>

#include "ir/environment.hpp"
#include "passes/conditions/prover.hpp"
#include "passes/steps/step.hpp"

namespace vericone::passes {

/// The steps to a DCP form; if none was found, to the closest form that was reached.
std::vector<Step> convexify(const StagePtr& stage, Relation declared,
                            const Environment& environment, const LemmaIndex& lemma_index);

}  // namespace vericone::passes
