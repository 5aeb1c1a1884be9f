// Splits delimited text into rows of cells. Only where each row starts is kept, and its cells are
// found again when they are asked for, so a large table costs little more than its text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text_source.hpp"

namespace vericone::formats {

/// The comma comes last, as it may be a decimal mark between any of the others.
constexpr std::string_view kDelimiters = "\t;|,";

/// Views into the source, without quotes or padding.
using Cells = std::vector<std::string_view>;

struct Row {
  std::uint32_t start = 0;    ///< in the source's text
  std::uint32_t width = 0;    ///< its cells, without the empty ones at the end
  std::uint32_t written = 0;  ///< counting those
  bool before_blank = false;  ///< a blank row follows
};

struct Rows {
  TextSource source;
  char delimiter = ',';
  bool declared = false;  ///< by a first line such as "sep=;"
  std::vector<Row> rows;  ///< without the blank ones

  Cells cells(const Row& row) const;
  /// The same, into memory that the caller reuses.
  void split(const Row& row, Cells& cells) const;
  /// Empty, and placed after the row, if there is no such cell. Columns count from 0.
  std::string_view cell(const Row& row, std::size_t column) const;
  /// How many empty cells the row starts with.
  std::size_t margin(const Row& row) const;
  /// The row's line in the file.
  std::size_t number(const Row& row) const;
};

/// It is a space only if `may_split_at_spaces`.
char find_delimiter(std::string_view text, bool may_split_at_spaces);

/// A delimiter that the text declares wins. Throws an input error if there is no row.
Rows split_rows(const TextSource& source, char delimiter);

Error cell_error(const Rows& table, const Row& row, std::size_t column, const std::string& cause,
                 std::vector<std::string> hints = {});

}  // namespace vericone::formats
