#include "formats/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/interrupt.hpp"
#include "base/limits.hpp"
#include "formats/tables/cell.hpp"
#include "formats/tables/table_choice.hpp"
#include "formats/tables/table_doubts.hpp"

namespace vericone::formats {
namespace {

Error ragged(const Rows& table, const Row& row, std::size_t length, const char* other,
             std::size_t width) {
  std::vector<std::string> hints = {"every row needs the same columns"};
  if (table.delimiter == ',' && length > width) {
    hints.emplace_back(
        width == 1 ? "for decimal commas, choose the column by its name, as in FILE[y], or make "
                     "the first line sep=;"
                   : "put a cell that holds a comma in quotes, or separate cells with semicolons");
  }
  return cell_error(table, row, std::min(length, width),
                    fmt::format("the row has {} cell{}, but the {} has {}", length,
                                length == 1 ? "" : "s", other, width),
                    hints);
}

void check_row_lengths(const Rows& table, const Layout& layout) {
  const auto body = layout.body(table);
  const std::size_t last = std::ranges::max(layout.columns);
  const char* top = layout.has_header ? "header" : "first row";
  for (const Row& row : body) {
    // Empty cells at the end count up to the table's width, unless they are only spaces.
    const std::size_t length =
        table.delimiter == ' '
            ? row.width
            : std::max<std::size_t>(row.width, std::min<std::size_t>(row.written, layout.width));
    if (length != layout.width) throw ragged(table, row, length, top, layout.width);
    if (row.width <= last) {
      const auto gap = std::ranges::find_if(layout.columns, [&](auto k) { return k >= row.width; });
      throw cell_error(table, row, *gap, why_not_a_number(""));
    }
    // A stray delimiter in a text shifts the cells after it, and a gap at the end would hide that.
    if (layout.chosen && table.delimiter != ' ' && row.written != body[0].written)
      throw ragged(table, row, row.written, "first row of data", body[0].written);
  }
}

Error bad_cell(const Rows& table, const Layout& layout, const Row& row, std::size_t column) {
  const std::string_view cell = table.cell(row, column);
  const CellKind kind = classify(cell);
  if (kind == CellKind::Number) {
    return cell_error(table, row, column,
                      quote(cell) + " has another decimal mark than the rest of the file",
                      {"use one decimal mark throughout, and no thousands separators"});
  }
  std::vector<std::string> hints;
  if (layout.has_header) {
    const Row& header = layout.header(table);
    // The header may start with a comment's mark, which is no column.
    const std::size_t heading = column + header.width - layout.width;
    hints.push_back("the column is " + quote(table.cell(header, heading)));
  }
  if (kind == CellKind::Garbled) {
    hints.emplace_back("write plain numbers, without units or thousands separators");
  } else if (kind == CellKind::Word && !layout.chosen) {
    hints.emplace_back(
        "text may stand in titles, one header row, and a first column of distinct labels");
  }
  if (layout.has_header && !layout.chosen && layout.columns.size() > 1)
    hints.emplace_back("to leave a column out, choose the others by name, as in FILE[a,b]");
  return cell_error(table, row, column, why_not_a_number(cell), hints);
}

Array read_numbers(const Rows& table, const Layout& layout, Notes& notes) {
  check_row_lengths(table, layout);
  const auto body = layout.body(table);
  Array matrix;
  matrix.shape = {std::ssize(body), std::ssize(layout.columns)};
  const std::int64_t count = count_entries(matrix.shape, {.file = table.source.file});
  refuse_ambiguity(table, layout);
  const char decimal_mark = find_decimal_mark(table, layout);
  matrix.values.reserve(count);
  Cells cells;
  for (const Row& row : body) {
    stop_if_interrupted();
    table.split(row, cells);
    for (const std::size_t column : layout.columns) {
      const std::optional<double> value = parse_number(cells[column], decimal_mark);
      if (!value) throw bad_cell(table, layout, row, column);
      matrix.values.push_back(*value);
    }
  }
  note_assumptions(table, layout, notes);
  return matrix;
}

}  // namespace

Array parse_table(const TextSource& source, bool may_split_at_spaces, const Names& choice,
                  Notes& notes) {
  const char delimiter = find_delimiter(source.text, may_split_at_spaces);
  if (choice.empty()) {
    const Rows table = split_rows(source, delimiter);
    return read_numbers(table, find_layout(table), notes);
  }
  const auto [table, layout] = choose_columns(source, delimiter, choice, notes);
  return read_numbers(table, layout, notes);
}

}  // namespace vericone::formats
