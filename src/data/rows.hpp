// Splits delimited text into rows of cells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "data/source.hpp"

namespace vericone::data {

struct Row {
  /// Views into the source, without quotes or padding. Empty cells at the end are left out.
  std::vector<std::string_view> cells;
  std::size_t written_cells = 0;  ///< counting those
  bool before_blank = false;      ///< a blank row follows
};

struct Rows {
  Source source;
  char delimiter = ',';
  bool declared = false;  ///< by a first line such as "sep=;"
  std::vector<Row> rows;  ///< without the blank ones
};

/// Finds the delimiter for itself. It is a space only if `may_split_at_spaces`.
Rows split_rows(const Source& source, bool may_split_at_spaces);

/// An error at a cell, or just after the row if it has no such cell. Columns count from 0.
Error cell_error(const Rows& table, const Row& row, std::size_t column, const std::string& cause,
                 std::vector<std::string> hints = {});

}  // namespace vericone::data
