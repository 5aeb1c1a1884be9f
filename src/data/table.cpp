#include "data/table.hpp"

#include <algorithm>
#include <span>

#include "base/interrupt.hpp"
#include "data/cell.hpp"
#include "data/layout.hpp"

namespace vericone::data {
namespace {

std::span<const Row> body_of(const Rows& table, const Layout& layout) {
  return std::span(table.rows).subspan(layout.first_row);
}

bool has_mark(std::string_view cell) { return cell.find_first_of(".,") != std::string_view::npos; }

void check_row_lengths(const Rows& table, const Layout& layout) {
  const std::size_t width = layout.end_column;
  for (const Row& row : body_of(table, layout)) {
    const std::size_t length = row.cells.size();
    if (length == width) continue;
    if (length < width && row.written_cells >= width) {
      throw cell_error(table, row, length, why_not_a_number(""));
    }
    throw cell_error(table, row, std::min(length, width),
                     "the row has " + std::to_string(length) + (length == 1 ? " cell" : " cells") +
                         ", but the " + (layout.has_header ? "header" : "first row") + " has " +
                         std::to_string(width),
                     {"every row needs the same columns; for decimal commas, make the first line "
                      "sep=; and separate cells with semicolons"});
  }
}

/// Under one name, the rows 1,5 and 2,25 are more likely one column than a title and two.
void refuse_split_decimals(const Rows& table, const Layout& layout) {
  const auto is_split = [](const Row& row) {
    return row.cells.size() == 2 &&
           row.cells[0].data() + row.cells[0].size() + 1 == row.cells[1].data() &&
           parse_number(std::string(row.cells[0]) + "," + std::string(row.cells[1]), ',');
  };
  const auto body = body_of(table, layout);
  if (table.delimiter != ',' || table.declared || layout.has_header || layout.first_row == 0)
    return;
  if (!std::ranges::all_of(body, is_split)) return;
  throw cell_error(
      table, body[0], 0, "this is either two columns, or one with decimal commas",
      {"name both columns in a header row, or make the first line sep=; for one column"});
}

/// Columns named 0, 1, 2 above fractions, or named by years, look like a row of data.
void refuse_numbered_columns(const Rows& table, const Layout& layout) {
  const auto body = body_of(table, layout);
  if (layout.has_header || body.size() < 2) return;
  const auto first = std::span(body[0].cells).subspan(layout.first_column);
  const auto second = std::span(body[1].cells).subspan(layout.first_column);
  const double start = parse_number(first[0]).value_or(-1);
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (has_mark(first[i]) || parse_number(first[i]) != start + static_cast<double>(i)) return;
  }
  const auto is_year = [](double number) { return number >= 1900 && number <= 2100; };
  const bool years =
      first.size() >= 2 && is_year(start) && !is_year(parse_number(second[0]).value_or(0));
  const bool positions = first.size() >= 3 && (start == 0 || (start == 1 && layout.has_labels)) &&
                         std::ranges::all_of(second, has_mark);
  if (!years && !positions) return;
  throw cell_error(
      table, body[0], layout.first_column, "this row may be data or a header",
      {"delete it if it names the columns; if it is data, put a row of names above it"});
}

void refuse_total_row(const Rows& table, const Layout& layout) {
  if (!layout.has_labels) return;
  const Row& last = table.rows.back();
  const std::string label = to_lower(last.cells[layout.first_column - 1]);
  if (label != "total" && label != "totals" && label != "grand total" && label != "sum") return;
  throw cell_error(table, last, layout.first_column - 1, "this row may be data or a total",
                   {"delete it if it is a total; if it is data, give it another label"});
}

/// The first number that can be read in only one way settles the mark for the whole file.
char find_decimal_mark(const Rows& table, const Layout& layout) {
  const Row* doubtful_row = nullptr;
  std::size_t doubtful_column = 0;
  // Spreadsheets separate with semicolons exactly where the comma is the decimal mark.
  const char usual = table.delimiter == ';' ? ',' : '.';
  for (const Row& row : body_of(table, layout)) {
    for (std::size_t column = layout.first_column; column < layout.end_column; ++column) {
      const std::string_view cell = row.cells[column];
      if (!has_mark(cell) || classify(cell) != CellKind::Number) continue;
      const char mark = cell[cell.find_first_of(".,")];
      if (!may_group_thousands(cell)) return mark;
      if (mark != usual && doubtful_row == nullptr) {
        doubtful_row = &row;
        doubtful_column = column;
      }
    }
  }
  if (doubtful_row == nullptr) return usual;
  throw cell_error(
      table, *doubtful_row, doubtful_column,
      "the mark in " + quote(doubtful_row->cells[doubtful_column]) +
          " may separate decimals or thousands",
      {std::string("write no thousands separators, and '") + usual + "' before decimals"});
}

Error bad_cell(const Rows& table, const Layout& layout, const Row& row, std::size_t column) {
  const std::string_view cell = row.cells[column];
  const CellKind kind = classify(cell);
  if (kind == CellKind::Number) {
    return cell_error(table, row, column,
                      quote(cell) + " has another decimal mark than the rest of the file",
                      {"use one decimal mark throughout, and no thousands separators"});
  }
  std::vector<std::string> hints;
  if (layout.has_header) {
    hints.push_back("the column is " + quote(table.rows[layout.first_row - 1].cells[column]));
  }
  if (kind == CellKind::Garbled) {
    hints.emplace_back("write plain numbers, without units or thousands separators");
  } else if (kind == CellKind::Word) {
    hints.emplace_back(
        "text may stand in one header row, in titles that a blank row sets above it, and in a "
        "first "
        "column of distinct labels");
  }
  return cell_error(table, row, column, why_not_a_number(cell), hints);
}

}  // namespace

Array parse_table(const Source& source, bool may_split_at_spaces) {
  const Rows table = split_rows(source, may_split_at_spaces);
  if (table.rows.empty()) throw input_error(source, "the file is empty");
  const Layout layout = find_layout(table);
  check_row_lengths(table, layout);
  refuse_split_decimals(table, layout);
  refuse_numbered_columns(table, layout);
  refuse_total_row(table, layout);
  const char decimal_mark = find_decimal_mark(table, layout);

  const auto body = body_of(table, layout);
  const std::size_t width = layout.end_column - layout.first_column;
  Array matrix;
  matrix.shape = {std::ssize(body), static_cast<std::int64_t>(width)};
  matrix.values.reserve(body.size() * width);
  for (const Row& row : body) {
    stop_if_interrupted();
    for (std::size_t column = layout.first_column; column < layout.end_column; ++column) {
      const std::optional<double> value = parse_number(row.cells[column], decimal_mark);
      if (!value) throw bad_cell(table, layout, row, column);
      matrix.values.push_back(*value);
    }
  }
  return matrix;
}

}  // namespace vericone::data
