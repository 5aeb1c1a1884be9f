// The atom reference, generated from the library's declarations and the comments above them.
#pragma once

#include <string>

#include "ir/environment.hpp"

namespace vericone::report {

/// In Markdown: all of it, or the entry for `name`.
std::string reference(const Environment& library, const std::string& name);

}  // namespace vericone::report
