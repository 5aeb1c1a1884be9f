// Finds the numbers in a table that may have titles, a header row and a column of labels.
//
// Whatever is set aside here is never seen again, so it is set aside only on good evidence.
// In doubt, a row or column counts as data, and its first bad cell becomes the error.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "formats/tables/rows.hpp"

namespace vericone::formats {

/// The numbers run from the first row to the table's last.
struct Layout {
  std::size_t first_row = 0;
  std::size_t width = 0;             ///< of the header, or else of the first row
  std::vector<std::size_t> columns;  ///< those to read, in order; at least one
  bool chosen = false;               ///< by name; if not, they are adjacent
  bool has_header = false;           ///< if so, it is the row before the first
  bool has_labels = false;           ///< if so, they are in the column before the first

  std::span<const Row> body(const Rows& table) const {
    return std::span(table.rows).subspan(first_row);
  }
  const Row& header(const Rows& table) const { return table.rows[first_row - 1]; }
};

/// Throws an input error if the table can be read in two ways.
Layout find_layout(const Rows& table);

bool has_number(const Rows& table, const Row& row);

/// Whether the column holds 0, 1, 2, … or 1, 2, 3, ….
bool counts_rows(const Rows& table, std::span<const Row> rows, std::size_t column);

}  // namespace vericone::formats
