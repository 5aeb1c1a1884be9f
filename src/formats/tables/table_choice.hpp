// Finds the columns of a table that a user names.
#pragma once

#include "formats/tables/layout.hpp"

namespace vericone::formats {

struct ChosenTable {
  Rows table;
  Layout layout;
};

/// The names also tell where the header is, and settle the delimiter if `delimiter` splits no row
/// into them. Throws an input error if a name is missing from the header or stands in it twice.
ChosenTable choose_columns(const TextSource& source, char delimiter, const Names& choice,
                           Notes& notes);

}  // namespace vericone::formats
