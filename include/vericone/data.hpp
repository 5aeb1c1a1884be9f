// Files and text to arrays. Every value that comes out is finite.
// Anything else is an input error that names the file, the row, the column and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "vericone/array.hpp"

namespace vericone {

/// The value of `--set name=text`: a number, or a JSON array of numbers or of equal rows.
Array parse_value(const std::string& name, std::string_view text);

/// One array from a `.json` file or from a table with or without a header row.
/// A table always comes back as a matrix; the caller may read one row or column as a vector.
Array read_array(const std::filesystem::path& path);

/// The members of a JSON object, by name.
Data read_named_arrays(const std::filesystem::path& path);

}  // namespace vericone
