// The theorem about one reduction: both problems, the two maps, and the proof.
#pragma once

#include <string>

#include "proof/writer.hpp"
#include "reduce/conic.hpp"

namespace vericone {

/// Appends to `out`, and returns the theorem's name.
std::string write_theorem(const Reduction& reduction, Writer& writer, Document& out);

}  // namespace vericone
