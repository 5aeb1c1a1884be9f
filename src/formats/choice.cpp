#include "formats/choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "formats/tables/cell.hpp"
#include "vericone/data.hpp"

namespace vericone::formats {
namespace {

/// `list` is what stands between the brackets of `whole`.
Names split_names(std::string_view list, const std::string& whole) {
  Names names(1);
  bool quoted = false;
  for (std::size_t at = 0; at < list.size(); ++at) {
    if (quoted && list.substr(at).starts_with("\"\"")) {
      names.back() += list[at++];
    } else if (list[at] == '"' && (quoted || trim(names.back()).empty())) {
      quoted = !quoted;
    } else if (list[at] == ',' && !quoted) {
      names.emplace_back();
    } else {
      names.back() += list[at];
    }
  }
  for (std::string& name : names) name = std::string(trim(name));
  if (!quoted && std::ranges::count(names, "") == 0) return names;
  throw Error(
      ErrorKind::Input,
      fmt::format("{} in '{}'", quoted ? "a quote is never closed" : "a name is missing", whole),
      {}, {R"(write FILE[age,bmi], with a name that holds a comma in quotes: "a, b")"});
}

}  // namespace

std::size_t find_name(const std::string& name, const Names& names, const std::string& noun,
                      const Place& place) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    std::vector<std::string> hints;
    const Names near = similar_names(name, names);
    if (!near.empty()) hints.push_back(fmt::format("did you mean '{}'?", join(near, "' or '")));
    hints.push_back(names.empty() ? "it has none"
                                  : fmt::format("the {}s are {}", noun, quote_some(names)));
    throw Error(ErrorKind::Input, fmt::format("there is no {} {}", noun, quote(name)), place,
                hints);
  }
  const auto again = std::find(found + 1, names.end(), name);
  if (again == names.end()) return found - names.begin();
  throw Error(ErrorKind::Input,
              fmt::format("{} is given twice, as {}s {} and {}", quote(name), noun,
                          found - names.begin() + 1, again - names.begin() + 1),
              place, {"rename one of them"});
}

}  // namespace vericone::formats

vericone::DataFile vericone::parse_data_file(const std::string& text) {
  std::error_code ignored;
  const auto exists = [&](std::size_t end) {
    return std::filesystem::exists(text.substr(0, end), ignored);
  };
  const std::size_t first = text.find('[', 1);
  if (!text.ends_with(']') || first == std::string::npos || exists(text.size())) return {text};
  // Both a file's name and a column's may hold brackets.
  std::size_t open = text.rfind('[');
  while (open > first && !exists(open)) open = text.rfind('[', open - 1);
  const std::string_view list = std::string_view(text).substr(open + 1, text.size() - open - 2);
  return {text.substr(0, open), formats::split_names(list, text)};
}
