#include "formats/text_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace vericone::formats {

Place place_of(const TextSource& source, std::string_view part) {
  const std::string_view before = source.text.substr(0, part.data() - source.text.data());
  const std::size_t line_start = before.rfind('\n') + 1;  // 0 if there is none
  // A whole file may be one line, and only the stretch around the place is shown.
  constexpr std::size_t kKeptAfter = 1000;
  const std::size_t line_end =
      std::min(source.text.find('\n', line_start), before.size() + kKeptAfter);
  return {.file = source.file,
          .line = 1 + static_cast<int>(std::ranges::count(before, '\n')),
          .column = 1 + count_characters(before.substr(line_start)),
          .width = count_characters(part.substr(0, part.find('\n'))),
          .line_text = std::string(source.text.substr(line_start, line_end - line_start))};
}

Error input_error(const TextSource& source, const std::string& message,
                  std::vector<std::string> hints) {
  Place place;
  place.file = source.file;
  return {ErrorKind::Input, message, place, std::move(hints)};
}

Error error_at(const TextSource& source, std::string_view part, const std::string& message,
               std::vector<std::string> hints) {
  return {ErrorKind::Input, message, place_of(source, part), std::move(hints)};
}

std::string quote(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  std::size_t length = std::min({text.size(), text.find('\n'), kLongest});
  while (length < text.size() && !starts_character(text[length])) ++length;
  return "'" + std::string(text.substr(0, length)) + (length < text.size() ? "…'" : "'");
}

std::string quote_some(const Names& names) {
  constexpr std::size_t kMost = 12;
  Names shown;
  for (std::size_t k = 0; k < std::min(names.size(), kMost); ++k) shown.push_back(quote(names[k]));
  return join(shown, ", ") +
         (names.size() > kMost ? fmt::format(" and {} more", names.size() - kMost) : "");
}

std::string shape_text(const Dimensions& shape) {
  if (shape.empty()) return "a number";
  return fmt::format("{}{}", shape.size() == 1 ? "a vector of " : "", fmt::join(shape, " × "));
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

}  // namespace vericone::formats
