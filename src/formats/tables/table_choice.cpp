#include "formats/tables/table_choice.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "formats/choice.hpp"
#include "formats/tables/cell.hpp"

namespace vericone::formats {
namespace {

constexpr std::size_t kMostTitles = 100;

/// A heading as it is typed: on one line, with its quotes no longer doubled.
std::string name_of(std::string_view cell) {
  std::string name;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    name += cell[at] == '\n' ? ' ' : cell[at];
    if (cell.substr(at).starts_with("\"\"")) ++at;
  }
  return name;
}

Names names_in(const Rows& table, const Row& row) {
  Names names;
  for (const std::string_view cell : table.cells(row)) names.push_back(name_of(cell));
  // numpy.savetxt writes its header as a comment.
  if (names[0].starts_with("# ")) names[0].erase(0, 2);
  if (names[0] == "#" && table.delimiter == ' ') names.erase(names.begin());
  return names;
}

struct Header {
  std::size_t row = 0;
  std::size_t matches = 0;
};

/// The first row with the most of the names or, if none has any, the last above the numbers.
Header find_header(const Rows& table, const Names& choice) {
  // A name such as 2024 may also be a value further down.
  const bool numeric = std::ranges::any_of(
      choice, [](const std::string& name) { return classify(name) == CellKind::Number; });
  Header best;
  bool above_numbers = true;
  for (std::size_t k = 0; k < std::min(table.rows.size(), kMostTitles); ++k) {
    if (numeric && !above_numbers) break;
    above_numbers = above_numbers && !has_number(table, table.rows[k]);
    std::set<std::string> present;
    for (const std::string& name : names_in(table, table.rows[k])) present.insert(to_lower(name));
    const std::size_t matches = std::ranges::count_if(
        choice, [&](const std::string& name) { return present.contains(to_lower(name)); });
    if (matches > best.matches || (best.matches == 0 && above_numbers)) best = {k, matches};
    if (best.matches == choice.size()) break;
  }
  return best;
}

/// The heading that differs from `name` only in case, if there is just one; otherwise `name`.
std::string heading_for(const std::string& name, const Names& names) {
  const auto is_alike = [lower = to_lower(name)](const std::string& other) {
    return to_lower(other) == lower;
  };
  return std::ranges::count_if(names, is_alike) == 1 ? *std::ranges::find_if(names, is_alike)
                                                     : name;
}

/// Text in other columns can make a table seem to have another delimiter than it has.
Rows split_by_names(const TextSource& source, char delimiter, const Names& choice) {
  for (const char candidate : delimiter + std::string(kDelimiters)) {
    try {
      Rows table = split_rows(source, candidate);
      if (find_header(table, choice).matches == choice.size()) return table;
    } catch (const Error& error) {
      // Quotes that are out of place with one delimiter may be right with another.
      if (error.kind() != ErrorKind::Input) throw;
    }
  }
  return split_rows(source, delimiter);
}

}  // namespace

ChosenTable choose_columns(const TextSource& source, char delimiter, const Names& choice,
                           Notes& notes) {
  Rows table = split_by_names(source, delimiter, choice);
  Header found = find_header(table, choice);
  const auto has_comma = [](const Row& row) { return row.written > 1; };
  if (found.matches == choice.size() && table.delimiter == ',' && !table.declared &&
      table.rows[found.row].written == 1 &&
      std::ranges::any_of(std::span(table.rows).subspan(found.row), has_comma)) {
    notes.push_back(source.file +
                    ": the header names one column, so commas were read as decimal marks");
    table = split_rows(source, '\t');
    found = find_header(table, choice);
  }
  const Row& header = table.rows[found.row];
  if (found.matches == 0 && has_number(table, header)) {
    throw cell_error(table, header, 0, "the table has no header that names " + quote(choice[0]),
                     {"columns are chosen by name; put a row of names above the numbers"});
  }
  const Names names = names_in(table, header);
  const Place place = place_of(source, source.text.substr(header.start, 0));
  Layout layout{
      .first_row = found.row + 1, .width = names.size(), .chosen = true, .has_header = true};
  for (const std::string& name : choice) {
    const std::string heading = heading_for(name, names);
    layout.columns.push_back(find_name(heading, names, "column", place));
    if (heading != name)
      notes.push_back(source.file + ": the column " + quote(heading) + " was read for " +
                      quote(name));
  }
  if (layout.first_row == table.rows.size())
    throw input_error(source, "the file has a header but no numbers");
  return {std::move(table), std::move(layout)};
}

}  // namespace vericone::formats
