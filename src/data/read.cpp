#include "base/text.hpp"
#include "data/cell.hpp"
#include "data/json.hpp"
#include "data/table.hpp"
#include "vericone/data.hpp"

namespace vericone {
namespace {

std::string extension_of(const std::filesystem::path& path) {
  return data::to_lower(path.extension().string());
}

bool is_table_extension(const std::string& extension) {
  return extension == ".csv" || extension == ".tsv";
}

/// A pipe has no telling extension, so its first character decides.
bool is_json(const std::string& extension, std::string_view text) {
  text = data::trim(text);
  return extension == ".json" ||
         (!is_table_extension(extension) && (text.starts_with('[') || text.starts_with('{')));
}

}  // namespace

Array parse_value(const std::string& name, std::string_view text) {
  text = data::trim(text);
  if (const auto number = data::parse_number(text)) return {.shape = {}, .values = {*number}};
  if (text.starts_with('[')) return data::parse_json_array({.file = "", .text = text}, name);
  const std::string cause = text.empty() ? "it is empty" : data::why_not_a_number(text);
  throw Error(ErrorKind::Input, "the value of " + data::quote(name) + ": " + cause, {},
              {"write a number such as 0.5, a vector [1, 2] or a matrix [[1, 2], [3, 4]]"});
}

Array read_array(const std::filesystem::path& path) {
  const std::string text = read_text_file(path);
  const data::Source source{.file = path.string(), .text = text};
  const std::string extension = extension_of(path);
  if (is_json(extension, text)) return data::parse_json_array(source, "");
  // In a spreadsheet's file, the space in "1 234" separates thousands and not cells.
  return data::parse_table(source, !is_table_extension(extension));
}

Data read_named_arrays(const std::filesystem::path& path) {
  const std::string text = read_text_file(path);
  const data::Source source{.file = path.string(), .text = text};
  if (!is_json(extension_of(path), text)) {
    throw data::input_error(source, "a table holds one array, which needs a name",
                            {"pass it as --data NAME=FILE"});
  }
  return data::parse_json_object(source);
}

}  // namespace vericone
