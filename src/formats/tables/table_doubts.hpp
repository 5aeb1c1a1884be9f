// Where a table can be read in two ways. If either is likely, it is refused. If one is far more
// likely, that one is taken, and a note says so.
#pragma once

#include "formats/tables/layout.hpp"

namespace vericone::formats {

/// The rows must have been checked for their length.
void refuse_ambiguity(const Rows& table, const Layout& layout);

void note_assumptions(const Rows& table, const Layout& layout, Notes& notes);

/// The first number that can be read in only one way settles the mark for the whole file.
char find_decimal_mark(const Rows& table, const Layout& layout);

}  // namespace vericone::formats
