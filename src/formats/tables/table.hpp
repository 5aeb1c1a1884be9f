// CSV, TSV and their relatives, as people and spreadsheets save them.
#pragma once

#include "formats/text_source.hpp"
#include "vericone/array.hpp"

namespace vericone::formats {

/// The numbers of the table as a matrix: those of the chosen columns, or all if none is chosen.
Array parse_table(const TextSource& source, bool may_split_at_spaces, const Names& choice,
                  Notes& notes);

}  // namespace vericone::formats
