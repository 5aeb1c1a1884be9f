#include "data/layout.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

#include "data/cell.hpp"

namespace vericone::data {
namespace {

using RowSpan = std::span<const Row>;

std::string_view cell_at(const Row& row, std::size_t column) {
  return column < row.cells.size() ? row.cells[column] : std::string_view();
}

bool has_cell(const Row& row, CellKind kind, std::size_t from = 0) {
  for (std::size_t column = from; column < row.cells.size(); ++column) {
    if (classify(row.cells[column]) == kind) return true;
  }
  return false;
}

std::size_t count_filled(const Row& row) {
  return row.cells.size() - std::ranges::count(row.cells, std::string_view());
}

bool row_counts_from(const Row& row, std::size_t column, std::size_t start) {
  for (; column < row.cells.size(); ++column) {
    if (row.cells[column] != std::to_string(start++)) return false;
  }
  return true;
}

bool column_counts_from(RowSpan rows, std::size_t column, std::size_t start) {
  return std::ranges::all_of(
      rows, [&](const Row& row) { return cell_at(row, column) == std::to_string(start++); });
}

/// A spreadsheet's table need not start in its first column.
std::size_t count_empty_columns(RowSpan rows) {
  std::size_t empty = rows.front().cells.size() - 1;
  for (const Row& row : rows) {
    const auto filled = std::ranges::find_if(row.cells, [](auto cell) { return !cell.empty(); });
    empty = std::min<std::size_t>(empty, filled - row.cells.begin());
  }
  return empty;
}

/// Labels are mostly words or dates, never numbers, and all different. Words that repeat are a
/// variable that the user has yet to encode, and one word alone may be a slip.
bool holds_labels(RowSpan rows, std::size_t column) {
  std::unordered_set<std::string_view> seen;
  std::size_t clear = 0;
  for (const Row& row : rows) {
    const std::string_view cell = cell_at(row, column);
    const CellKind kind = classify(cell);
    if (kind == CellKind::Number || !seen.insert(cell).second) return false;
    if (kind == CellKind::Word || kind == CellKind::Date) ++clear;
  }
  return clear >= 2 && 2 * clear > rows.size();
}

/// A row with an empty corner names the columns even in numbers, if the first column names the
/// rows.
bool is_numeric_header(RowSpan rows, std::size_t corner) {
  if (rows.size() < 2 || !cell_at(rows[0], corner).empty()) return false;
  return holds_labels(rows.subspan(1), corner) || (row_counts_from(rows[0], corner + 1, 0) &&
                                                   column_counts_from(rows.subspan(1), corner, 0));
}

/// Data frames save their row numbers in a column without a name.
bool holds_row_numbers(const Rows& table, const Layout& layout) {
  const Row& header = table.rows[layout.first_row - 1];
  const std::size_t column = layout.first_column;
  if (!cell_at(header, column).empty() && cell_at(header, column) != "Unnamed: 0") return false;
  const RowSpan body = RowSpan(table.rows).subspan(layout.first_row);
  if (column_counts_from(body, column, 0) || column_counts_from(body, column, 1)) return true;
  if (classify(cell_at(body[0], column)) == CellKind::Word && body.size() == 1) return true;
  throw cell_error(table, header, column, "this column has no name, so it may be data or labels",
                   {"name it if it is data, or delete it"});
}

/// The first row that has a number, or no word beside its label.
std::size_t find_first_data_row(RowSpan rows, std::size_t first_column) {
  std::size_t first = 0;
  while (first < rows.size() && !has_cell(rows[first], CellKind::Number)) ++first;
  const bool labelled = holds_labels(rows.subspan(first), first_column);
  const auto is_spoilt_data = [&](const Row& row) {
    const std::size_t from = labelled && count_filled(row) > 1 ? first_column + 1 : 0;
    return !has_cell(row, CellKind::Word, from) && !has_cell(row, CellKind::Date, from);
  };
  while (first > 0 && is_spoilt_data(rows[first - 1])) --first;
  return first;
}

/// How many of the rows above the numbers are titles: comments, lone cells above a wider table, and
/// anything that a blank row sets apart from the header.
std::size_t count_titles(RowSpan top, std::size_t width) {
  std::size_t titles = 0;
  for (std::size_t i = 0; i + 1 < top.size(); ++i) {
    const bool set_apart = top[i].before_blank && !top.back().before_blank;
    if (set_apart || count_filled(top[i]) == 0 || top[i].cells[0].starts_with("# ")) titles = i + 1;
  }
  const auto is_title = [&](const Row& row) {
    // A comment that was split at its spaces.
    if (row.cells[0] == "#" && row.cells.size() != width) return true;
    // Right above the numbers, "a,," may be a header or data with gaps.
    const bool touches_numbers = &row == &top.back() && !row.before_blank;
    return touches_numbers ? row.written_cells == 1 : count_filled(row) == 1;
  };
  while (width > 1 && titles < top.size() && is_title(top[titles])) ++titles;
  return titles;
}

}  // namespace

Layout find_layout(const Rows& table) {
  const RowSpan rows = table.rows;
  Layout layout;
  layout.first_row = find_first_data_row(rows, count_empty_columns(rows));
  if (layout.first_row == rows.size()) {
    if (rows.size() == 1) throw input_error(table.source, "the file has a header but no numbers");
    layout.first_row = 1;
  }
  const RowSpan top = rows.first(layout.first_row);
  // Titles often start further left than the table, but its header does not.
  const std::size_t margin = count_empty_columns(rows.subspan(layout.first_row));
  const std::size_t titles = count_titles(top, rows[layout.first_row].cells.size() - margin);
  layout.first_column = count_empty_columns(rows.subspan(titles));
  layout.has_header =
      titles < top.size() || is_numeric_header(rows.subspan(titles), layout.first_column);
  layout.first_row = titles + (layout.has_header ? 1 : 0);
  layout.end_column = rows[titles].cells.size();

  const RowSpan body = rows.subspan(layout.first_row);
  if (layout.end_column > layout.first_column + 1 &&
      (holds_labels(body, layout.first_column) ||
       (layout.has_header && holds_row_numbers(table, layout)))) {
    layout.has_labels = true;
    ++layout.first_column;
  }
  return layout;
}

}  // namespace vericone::data
