// The text that data is read from, and errors that point into it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "vericone/error.hpp"

namespace vericone::formats {

using Names = std::vector<std::string>;
using Notes = std::vector<std::string>;
using Dimensions = std::vector<std::int64_t>;

struct TextSource {
  std::string file;  ///< empty for text from the command line
  std::string_view text;
};

/// `part` is a view into the source's text.
Place place_of(const TextSource& source, std::string_view part);

Error input_error(const TextSource& source, const std::string& message,
                  std::vector<std::string> hints = {});

/// An error that points at `part`, a view into the source's text.
Error error_at(const TextSource& source, std::string_view part, const std::string& message,
               std::vector<std::string> hints = {});

/// The text in quotes, cut short if it is long.
std::string quote(std::string_view text);

/// The first few names in quotes, and how many more there are.
std::string quote_some(const Names& names);

/// "a number", "a vector of 3", "2 × 3".
std::string shape_text(const Dimensions& shape);

std::string to_lower(std::string_view text);

}  // namespace vericone::formats
