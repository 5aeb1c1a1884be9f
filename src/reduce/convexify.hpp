// Finds ordinary steps that take a problem to DCP form. They are run and checked like a user's, so
// nothing here is trusted, and no new kind of proof is needed.
#pragma once

#include <vector>

#include "model/environment.hpp"
#include "reduce/prover.hpp"
#include "reduce/step.hpp"

namespace vericone {

/// The steps to a DCP form; if none was found, to the closest form that was reached.
std::vector<Step> convexify(const StagePtr& stage, Relation declared,
                            const Environment& environment, const Knowledge& knowledge);

}  // namespace vericone
