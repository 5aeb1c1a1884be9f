// The names in brackets after a file's name.
#pragma once

#include "formats/text_source.hpp"

namespace vericone::formats {

/// Where `name` stands among `names`. Throws an input error at `place`, with suggestions, unless it
/// stands there exactly once. `noun` says what they name.
std::size_t find_name(const std::string& name, const Names& names, const std::string& noun,
                      const Place& place);

}  // namespace vericone::formats
