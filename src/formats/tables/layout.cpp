#include "formats/tables/layout.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_set>

#include "base/limits.hpp"
#include "formats/tables/cell.hpp"

namespace vericone::formats {
namespace {

using RowSpan = std::span<const Row>;

bool has_cell(const Rows& table, const Row& row, CellKind kind, std::size_t from = 0) {
  const Cells cells = table.cells(row);
  for (std::size_t column = from; column < cells.size(); ++column) {
    if (classify(cells[column]) == kind) return true;
  }
  return false;
}

std::size_t count_filled(const Rows& table, const Row& row) {
  return row.width - std::ranges::count(table.cells(row), std::string_view());
}

bool counts_columns(const Rows& table, const Row& row, std::size_t first) {
  const Cells cells = table.cells(row);
  for (std::size_t column = first; column < cells.size(); ++column) {
    if (cells[column] != std::to_string(column - first)) return false;
  }
  return true;
}

/// A spreadsheet's table need not start in its first column.
std::size_t count_empty_columns(const Rows& table, RowSpan rows) {
  std::size_t empty = rows.front().width - 1;
  for (const Row& row : rows) {
    if (empty == 0) break;
    empty = std::min(empty, table.margin(row));
  }
  return empty;
}

/// Labels are mostly words or dates, never numbers, and all different. Words that repeat are a
/// variable that the user has yet to encode, and one word alone may be a slip, unless it stands
/// under a header that calls it a name.
bool holds_labels(const Rows& table, RowSpan rows, std::size_t column, bool named = false) {
  std::unordered_set<std::string_view> seen;
  std::size_t clear = 0;
  for (const Row& row : rows) {
    const std::string_view cell = table.cell(row, column);
    const CellKind kind = classify(cell);
    if (kind == CellKind::Number || !seen.insert(cell).second) return false;
    if (kind == CellKind::Word || kind == CellKind::Date) ++clear;
  }
  return clear >= (named ? 1 : 2) && 2 * clear > rows.size();
}

bool names_labels(std::string_view heading) {
  constexpr auto kHeadings = std::to_array<std::string_view>({"", "name", "label", "id", "date"});
  return std::ranges::count(kHeadings, to_lower(heading)) > 0;
}

/// A row with an empty corner names the columns even in numbers, if the first column names the
/// rows.
bool is_numeric_header(const Rows& table, RowSpan rows, std::size_t corner) {
  if (rows.size() < 2 || !table.cell(rows[0], corner).empty()) return false;
  return holds_labels(table, rows.subspan(1), corner) ||
         (counts_columns(table, rows[0], corner + 1) && table.cell(rows[1], corner) == "0" &&
          counts_rows(table, rows.subspan(1), corner));
}

/// Data frames save their row numbers in a column without a name.
bool holds_row_numbers(const Rows& table, const Layout& layout, std::size_t column) {
  const std::string_view heading = table.cell(layout.header(table), column);
  if (!heading.empty() && heading != "Unnamed: 0") return false;
  if (counts_rows(table, layout.body(table), column)) return true;
  throw cell_error(table, layout.header(table), column,
                   "this column has no name, so it may be data or labels",
                   {"name it if it is data, or choose the other columns, as in FILE[a,b]"});
}

/// The first row that has a number, or no word beside its label.
std::size_t find_first_data_row(const Rows& table) {
  const RowSpan rows = table.rows;
  const std::size_t first_column = count_empty_columns(table, rows);
  std::size_t first = 0;
  while (first < rows.size() && !has_number(table, rows[first])) ++first;
  const bool labelled = holds_labels(table, rows.subspan(first), first_column);
  const auto is_spoilt_data = [&](const Row& row) {
    const std::size_t from = labelled && count_filled(table, row) > 1 ? first_column + 1 : 0;
    return !has_cell(table, row, CellKind::Word, from) &&
           !has_cell(table, row, CellKind::Date, from);
  };
  while (first > 0 && is_spoilt_data(rows[first - 1])) --first;
  return first;
}

/// How many of the rows above the numbers are titles: comments, lone cells above a wider table, and
/// anything that a blank row sets apart from the header.
std::size_t count_titles(const Rows& table, RowSpan top, std::size_t width) {
  std::size_t titles = 0;
  for (std::size_t i = 0; i + 1 < top.size(); ++i) {
    const bool set_apart = top[i].before_blank && !top.back().before_blank;
    if (set_apart || count_filled(table, top[i]) == 0 || table.cell(top[i], 0).starts_with("# "))
      titles = i + 1;
  }
  const auto is_title = [&](const Row& row) {
    // A comment that was split at its spaces.
    if (table.cell(row, 0) == "#" && row.width != width) return true;
    // Right above the numbers, "a,," may be a header or data with gaps.
    const bool touches_numbers = &row == &top.back() && !row.before_blank;
    return touches_numbers ? row.written == 1 : count_filled(table, row) == 1;
  };
  while (width > 1 && titles < top.size() && is_title(top[titles])) ++titles;
  return titles;
}

}  // namespace

bool has_number(const Rows& table, const Row& row) {
  return has_cell(table, row, CellKind::Number);
}

bool counts_rows(const Rows& table, RowSpan rows, std::size_t column) {
  std::int64_t next = table.cell(rows[0], column) == "0" ? 0 : 1;
  return std::ranges::all_of(
      rows, [&](const Row& row) { return parse_count(table.cell(row, column)) == next++; });
}

Layout find_layout(const Rows& table) {
  const RowSpan rows = table.rows;
  const std::int64_t widest = std::ranges::max(rows, {}, &Row::width).width;
  count_entries({&widest, 1}, {.file = table.source.file});
  Layout layout;
  layout.first_row = find_first_data_row(table);
  if (layout.first_row == rows.size()) {
    if (rows.size() == 1) throw input_error(table.source, "the file has a header but no numbers");
    layout.first_row = 1;
  }
  const RowSpan top = rows.first(layout.first_row);
  // Titles often start further left than the table, but its header does not.
  const std::size_t margin = count_empty_columns(table, layout.body(table));
  const std::size_t titles = count_titles(table, top, rows[layout.first_row].width - margin);
  std::size_t first = count_empty_columns(table, rows.subspan(titles));
  layout.has_header = titles < top.size() || is_numeric_header(table, rows.subspan(titles), first);
  layout.first_row = titles + (layout.has_header ? 1 : 0);
  layout.width = rows[titles].width;

  const bool named = layout.has_header && names_labels(table.cell(rows[titles], first));
  layout.has_labels =
      layout.width > first + 1 && (holds_labels(table, layout.body(table), first, named) ||
                                   (layout.has_header && holds_row_numbers(table, layout, first)));
  if (layout.has_labels) ++first;
  layout.columns.resize(layout.width - first);
  std::iota(layout.columns.begin(), layout.columns.end(), first);
  return layout;
}

}  // namespace vericone::formats
