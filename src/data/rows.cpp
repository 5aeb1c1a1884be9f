#include "data/rows.hpp"

#include <algorithm>
#include <utility>

#include "base/interrupt.hpp"
#include "data/cell.hpp"

namespace vericone::data {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
// The comma comes last, as it may be a decimal mark between any of the others.
constexpr std::string_view kDelimiters = "\t;|,";
constexpr int kSampledLines = 25;

bool separates_cells(std::string_view line, char delimiter) {
  // "1,2;" may as well be a row of a matrix as one cell with a decimal comma.
  if (line.ends_with(';') && line.find(',') != kNone) line.remove_suffix(1);
  bool quoted = false;
  char previous = ' ';
  for (const char letter : line) {
    if (letter == '"') quoted = !quoted;
    // A tab after another delimiter only aligns the columns.
    const bool padding = letter == '\t' && kDelimiters.find(previous) != kNone;
    if (letter == delimiter && !quoted && !padding) return true;
    previous = letter;
  }
  return false;
}

/// Samples the last lines, since a title may hold any punctuation.
char find_delimiter(std::string_view text, bool may_split_at_spaces) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < kSampledLines) {
    const std::size_t start = text.rfind('\n') + 1;
    const std::string_view line = trim(text.substr(start));
    if (line.find_first_of("0123456789") != kNone) lines.push_back(line);
    text = text.substr(0, start == 0 ? 0 : start - 1);
  }
  for (const char delimiter : kDelimiters) {
    const auto has_it = [&](std::string_view line) { return separates_cells(line, delimiter); };
    if (2 * std::ranges::count_if(lines, has_it) > std::ssize(lines)) return delimiter;
    if (!lines.empty() && has_it(lines.front())) return delimiter;
  }
  const bool spaced = !lines.empty() && separates_cells(lines.front(), ' ');
  return may_split_at_spaces && spaced ? ' ' : ',';
}

class Splitter {
 public:
  Splitter(const Source& source, char delimiter, std::size_t start)
      : source_(source), text_(source.text), delimiter_(delimiter), at_(start) {}

  bool at_end() const { return at_ >= text_.size(); }

  Row next_row() {
    Row row;
    bool quoted = false;
    do {
      skip_padding();
      quoted = !at_end() && text_[at_] == '"';
      row.cells.push_back(trim(quoted ? quoted_cell() : bare_cell()));
    } while (!at_end() && text_[at_++] != '\n');
    row.written_cells = row.cells.size();
    // A lone "" is how a missing value in a single column is told from a blank line.
    if (row.written_cells == 1 && quoted) return row;
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    return row;
  }

 private:
  bool at_cell_end() const { return at_end() || text_[at_] == delimiter_ || text_[at_] == '\n'; }

  void skip_padding() {
    while (!at_end() && (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t'))) ++at_;
  }

  std::string_view bare_cell() {
    const std::size_t start = at_;
    while (!at_cell_end()) ++at_;
    return text_.substr(start, at_ - start);
  }

  std::string_view quoted_cell() {
    const std::size_t open = at_;
    std::size_t close = text_.find('"', open + 1);
    while (close != kNone && text_.substr(close).starts_with("\"\"")) {
      close = text_.find('"', close + 2);
    }
    if (close == kNone) fail(open, "this quote is never closed");
    at_ = close + 1;
    if (delimiter_ != ' ') skip_padding();
    if (!at_cell_end()) fail(open, "text follows the closing quote of this cell");
    return text_.substr(open + 1, close - open - 1);
  }

  [[noreturn]] void fail(std::size_t at, const std::string& cause) const {
    throw Error(ErrorKind::Input, cause, place_of(source_, text_.substr(at, 1)));
  }

  const Source& source_;
  std::string_view text_;
  char delimiter_;
  std::size_t at_;
};

}  // namespace

Rows split_rows(const Source& source, bool may_split_at_spaces) {
  // Spreadsheets understand "sep=;" on a line of its own.
  constexpr std::size_t kDeclarationLength = 6;
  const std::string_view text = source.text;
  Rows table;
  table.source = source;
  table.declared = text.starts_with("sep=") && text.find('\n') == kDeclarationLength - 1;
  table.delimiter = table.declared ? text[4] : find_delimiter(text, may_split_at_spaces);
  Splitter splitter(source, table.delimiter, table.declared ? kDeclarationLength : 0);
  while (!splitter.at_end()) {
    stop_if_interrupted();
    Row row = splitter.next_row();
    if (!row.cells.empty()) {
      table.rows.push_back(std::move(row));
    } else if (!table.rows.empty()) {
      table.rows.back().before_blank = true;
    }
  }
  return table;
}

Error cell_error(const Rows& table, const Row& row, std::size_t column, const std::string& cause,
                 std::vector<std::string> hints) {
  const std::string_view last = row.cells.back();
  const Place place = place_of(
      table.source, column < row.cells.size() ? row.cells[column] : last.substr(last.size()));
  const std::string where =
      "row " + std::to_string(place.line) + ", column " + std::to_string(column + 1);
  return {ErrorKind::Input, where + ": " + cause, place, std::move(hints)};
}

}  // namespace vericone::data
