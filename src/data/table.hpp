// CSV, TSV and their relatives, as people and spreadsheets save them.
#pragma once

#include "data/source.hpp"
#include "vericone/array.hpp"

namespace vericone::data {

/// The numbers of the table as a matrix.
Array parse_table(const Source& source, bool may_split_at_spaces);

}  // namespace vericone::data
