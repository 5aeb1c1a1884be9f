// From the bytes of a data file to arrays. What the bytes start with decides their format, and the
// file's extension only what that leaves open.
#pragma once

#include <string>

#include "base/limits.hpp"
#include "formats/text_source.hpp"
#include "vericone/array.hpp"

namespace vericone::formats {

struct Request {
  std::string file;
  Names choice;
  /// Of a sparse matrix, for which a few bytes can ask a gigabyte.
  std::int64_t most_rows = kMaxEntries;
};

Value parse_array(std::string bytes, const Request& request, Notes& notes);

Data parse_named_arrays(std::string bytes, const Request& request, const Names& wanted,
                        Notes& notes);

}  // namespace vericone::formats
