// NumPy's .npy files.
#pragma once

#include <string>

#include "formats/numpy/npy_header.hpp"
#include "vericone/array.hpp"

namespace vericone::formats {

/// Throws an input error unless `size` bytes are just what the header describes.
void check_npy_size(const NpyHeader& header, std::size_t size, const std::string& file);

/// Doubles that need no conversion stay where they are in `bytes`.
Value parse_npy(std::string bytes, const std::string& file);

/// The ASCII characters of an array of text.
std::string parse_npy_text(const std::string& bytes, const std::string& file);

std::string write_npy(const Array& array);

/// An array that is one string. `text` must be ASCII.
std::string write_npy_text(std::string_view text);

}  // namespace vericone::formats
