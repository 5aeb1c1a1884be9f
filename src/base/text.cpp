#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace vericone {
inline namespace base {
namespace {

constexpr std::size_t kMostSuggestions = 3;
// Comparing two names takes quadratic time, and nobody types one longer than this.
constexpr std::size_t kLongestTypedName = 100;

/// One number a character, so that mistyping λ is one slip and not two. ASCII case is folded.
std::u32string folded_characters(std::string_view text) {
  std::u32string characters;
  for (const char byte : text) {
    const char32_t code = static_cast<unsigned char>(byte);
    if (!starts_character(byte) && !characters.empty()) {
      characters.back() = (characters.back() << 8U) | code;
    } else {
      characters += code >= U'A' && code <= U'Z' ? code - U'A' + U'a' : code;
    }
  }
  return characters;
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from `a` to `b`.
std::size_t count_slips(const std::u32string& a, const std::u32string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replaced});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

int count_characters(std::string_view text) {
  return static_cast<int>(std::ranges::count_if(text, starts_character));
}

std::string digest(std::string_view text) {
  return fmt::format("{:016x}", std::hash<std::string_view>{}(text));
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
}

std::vector<std::string> similar_names(std::string_view name,
                                       const std::vector<std::string>& candidates) {
  const std::u32string typed = folded_characters(name);
  if (typed.size() > kLongestTypedName) return {};
  const std::size_t allowed = std::max<std::size_t>(1, typed.size() / 3);
  std::vector<std::pair<std::size_t, std::string>> ranked;
  for (const std::string& candidate : candidates) {
    const std::size_t slips = count_slips(typed, folded_characters(candidate));
    if (candidate != name && slips <= allowed) ranked.emplace_back(slips, candidate);
  }
  std::ranges::sort(ranked);
  std::vector<std::string> nearest;
  for (const auto& [slips, candidate] : ranked) {
    if (nearest.size() == kMostSuggestions) break;
    if (nearest.empty() || nearest.back() != candidate) nearest.push_back(candidate);
  }
  return nearest;
}

}  // namespace base
}  // namespace vericone
