#include "base/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include "base/text.hpp"

namespace vericone {
inline namespace base {
namespace {

std::size_t line_start(std::string_view text, std::size_t offset) {
  const std::size_t newline = text.substr(0, offset).rfind('\n');
  return newline == std::string_view::npos ? 0 : newline + 1;
}

}  // namespace

std::string list_sources(const std::vector<SourcePtr>& sources) {
  std::set<std::string> lines;
  for (const SourcePtr& source : sources) {
    if (source->text.empty()) continue;
    lines.insert(fmt::format("{}{} {}\n", kSourceMark, digest(source->text),
                             source->name.substr(source->name.rfind('/') + 1)));
  }
  return fmt::format("{}", fmt::join(lines, ""));
}

std::string Span::text() const { return source ? source->text.substr(begin, end - begin) : ""; }

Place Span::place() const {
  if (!source) return {};
  const std::string_view text = source->text;
  const std::size_t first = line_start(text, begin);
  const std::size_t last = std::min(text.find('\n', begin), text.size());
  return {.file = source->name,
          .line = 1 + static_cast<int>(std::count(text.begin(), text.begin() + first, '\n')),
          .column = 1 + count_characters(text.substr(first, begin - first)),
          .width = count_characters(text.substr(begin, std::min(end, last) - begin)),
          .line_text = std::string(text.substr(first, last - first))};
}

std::string Span::comment_above() const {
  std::vector<std::string> lines;
  const std::string_view text = source->text;
  for (std::size_t below = line_start(text, begin); below > 0;) {
    const std::size_t start = line_start(text, below - 1);
    const std::string_view line = text.substr(start, below - 1 - start);
    if (!line.starts_with("-- ")) break;
    lines.emplace(lines.begin(), line.substr(3));
    below = start;
  }
  return join(lines, " ");
}

void fail_at(const Span& span, const std::string& message, std::vector<std::string> hints) {
  throw Error(ErrorKind::Input, message, span.place(), std::move(hints));
}

}  // namespace base
}  // namespace vericone
