// The warnings about text that parses, but not as it looks.
#pragma once

#include <optional>
#include <vector>

#include "base/warning.hpp"
#include "syntax/tree.hpp"

namespace vericone::syntax {

/// For `∑ i < n, x[i] + y`, which counts y n times. `head` is the text up to the comma.
std::optional<Warning> doubt_about_reach(const std::string& symbol, const Span& head,
                                         const std::vector<Name>& indices, const Term& body);

/// For a line that starts with `sign`, and so continues the comparisons `before` it, though up to
/// the end of `rest` it could be a constraint of its own.
Warning doubt_about_joined_line(const Span& before, const Span& sign, const Span& rest);

}  // namespace vericone::syntax
