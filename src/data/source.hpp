// The text that data is read from, and errors that point into it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vericone/error.hpp"

namespace vericone::data {

struct Source {
  std::string file;  ///< empty for text from the command line
  std::string_view text;
};

/// `part` is a view into the source's text.
Place place_of(const Source& source, std::string_view part);

Error input_error(const Source& source, const std::string& message,
                  std::vector<std::string> hints = {});

/// The text in quotes, cut short if it is long.
std::string quote(std::string_view text);

std::string to_lower(std::string_view text);

}  // namespace vericone::data
