// Finds the numbers in a table that may have titles, a header row and a column of labels.
//
// Whatever is set aside here is never seen again, so it is set aside only on good evidence.
// In doubt, a row or column counts as data, and its first bad cell becomes the error.
#pragma once

#include <cstddef>

#include "data/rows.hpp"

namespace vericone::data {

/// The numbers run from the first row to the table's last, and up to but not into `end_column`.
struct Layout {
  std::size_t first_row = 0;
  std::size_t first_column = 0;
  std::size_t end_column = 0;
  bool has_header = false;  ///< if so, it is the row before the first
  bool has_labels = false;  ///< if so, they are in the column before the first
};

/// The table must have a row. Throws an input error if it can be read in two ways.
Layout find_layout(const Rows& table);

}  // namespace vericone::data
