// The start of a NumPy .npy file: a version, and a Python dictionary that describes the array.
#pragma once

#include "formats/text_source.hpp"

namespace vericone::formats {

/// No header is longer, with what comes before it.
constexpr std::size_t kLongestNpyHeader = 1U << 17U;

struct NpyHeader {
  char kind = 'f';  ///< NumPy's letter: f, i, u or b for numbers; S or U for text
  std::size_t item_size = 8;
  bool big_endian = false;
  bool fortran_order = false;
  Dimensions shape;
  std::size_t count = 0;   ///< of entries
  std::size_t length = 0;  ///< the entries start after so many bytes

  [[nodiscard]] std::size_t file_size() const { return length + count * item_size; }
};

/// The source's text is the file's first bytes. Throws an input error unless they describe an array
/// of numbers or text within the limits.
NpyHeader parse_npy_header(const TextSource& source);

/// For entries by rows, in this machine's byte order. `type` is as "f8".
std::string write_npy_header(const Dimensions& shape, const std::string& type);

}  // namespace vericone::formats
