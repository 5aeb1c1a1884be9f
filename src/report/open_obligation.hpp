// Help with an obligation that Coq did not accept.
#pragma once

#include "coq/run/verdict.hpp"
#include "ir/environment.hpp"

namespace vericone::report {

/// `open`, with a point at which its goal is false if sampling finds one, and the problem so far.
coq::OpenObligation with_context(const coq::OpenObligation& open, const Environment& environment);

}  // namespace vericone::report
