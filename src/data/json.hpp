// JSON numbers, vectors and matrices.
#pragma once

#include <string>

#include "data/source.hpp"
#include "vericone/array.hpp"

namespace vericone::data {

/// `name` is what errors call the array; it may be empty.
Array parse_json_array(const Source& source, const std::string& name);

Data parse_json_object(const Source& source);

}  // namespace vericone::data
