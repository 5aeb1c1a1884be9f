// JSON numbers, vectors, matrices, lists of records, and objects of these.
#pragma once

#include <string>

#include "formats/collection.hpp"

namespace vericone::formats {

bool is_json_object(const TextSource& source);

/// `name` is what errors call the array; it may be empty. `choice` picks the fields of records.
Array parse_json_array(const TextSource& source, const std::string& name, const Names& choice = {});

/// The source's text must outlive the collection.
Collection open_json_object(const TextSource& source);

}  // namespace vericone::formats
