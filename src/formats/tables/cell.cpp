#include "formats/tables/cell.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "formats/text_source.hpp"

namespace vericone::formats {
namespace {

using Spellings = std::span<const std::string_view>;

constexpr std::string_view kDigits = "0123456789";
constexpr auto kSpaces =
    std::to_array<std::string_view>({" ", "\t", "\n", "\u00A0", "\u2002", "\u2003", "\u2007",
                                     "\u2009", "\u200B", "\u200E", "\u202F", "\u3000", "\uFEFF"});
constexpr auto kMinusSigns = std::to_array<std::string_view>({"-", "−", "–"});
/// What may come before the digits of something meant as a number.
constexpr auto kOrnaments =
    std::to_array<std::string_view>({"-", "−", "–", "+", ".", ",", "(", "[", "'", "\"", "=", "<",
                                     ">", "~", "$", "€", "£", "¥", " "});
constexpr auto kMissingWords = std::to_array<std::string_view>(
    {"",      "nan",      "na",     "n/a", "n.a.", "null",   "none",    "nil",     "missing",
     "inf",   "infinity", "∞",      "?",   "—",    "#n/a",   "#div/0!", "#value!", "#ref!",
     "#num!", "#name?",   "#null!", "na>", "#nv",  "#wert!", "#spill!", "#calc!",  "\\n"});

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool skip_one(std::string_view& text, Spellings prefixes) {
  for (const std::string_view prefix : prefixes) {
    if (!text.starts_with(prefix)) continue;
    text.remove_prefix(prefix.size());
    return true;
  }
  return false;
}

std::string_view skip_all(std::string_view text, Spellings prefixes) {
  while (skip_one(text, prefixes)) {
  }
  return text;
}

/// The error is `result_out_of_range` only for a well-formed number.
std::errc read_number(std::string_view text, char decimal_mark, double& value) {
  const bool negative = !text.empty() && !is_digit(text[0]) && skip_one(text, kMinusSigns);
  if (!negative && text.starts_with('+')) text.remove_prefix(1);
  thread_local std::string with_point;  // Reused, so that no cell costs an allocation.
  if (decimal_mark == ',') {
    if (text.find('.') != std::string_view::npos || text.ends_with(',')) {
      return std::errc::invalid_argument;
    }
    with_point = text;
    std::ranges::replace(with_point, ',', '.');
    text = with_point;
  }
  // from_chars would take "nan", "inf" and a second sign.
  if (text.empty() || !(is_digit(text[0]) || text[0] == '.')) return std::errc::invalid_argument;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (negative) value = -value;
  return end == text.data() + text.size() ? error : std::errc::invalid_argument;
}

/// The text with 9 for each digit.
std::string pattern_of(std::string_view text) {
  std::string pattern(text);
  std::ranges::replace_if(pattern, is_digit, '9');
  return pattern;
}

bool is_date(std::string_view text) {
  constexpr auto kStarts = std::to_array<std::string_view>(
      {"9999-99", "9999/9", "9999-Q9", "9999Q9", "9/9/99", "9/99/99", "99/9/99", "99/99/99",
       "99.99.9999", "99-99-9999", "9:99", "99:99"});
  const std::string pattern = pattern_of(text);
  return std::ranges::any_of(kStarts, [&](auto start) { return pattern.starts_with(start); });
}

/// Whether the text is a number with the letter O for a zero or the letter l for a one.
bool has_letters_for_digits(std::string_view text) {
  if (std::ranges::none_of(text, is_digit)) return false;
  std::string repaired(text);
  std::ranges::replace_if(
      repaired, [](char letter) { return letter == 'O' || letter == 'o' || letter == 'l'; }, '0');
  return parse_number(repaired) || parse_number(repaired, ',');
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto is_ink = [](char letter) { return letter > ' ' && letter <= '~'; };
  if (text.empty() || (is_ink(text.front()) && is_ink(text.back()))) return text;
  text = skip_all(text, kSpaces);
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : kSpaces) {
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  double value = 0;
  if (read_number(text, decimal_mark, value) != std::errc{}) return std::nullopt;
  return value;
}

CellKind classify(std::string_view text) {
  if (text.empty()) return CellKind::Empty;
  if (parse_number(text) || parse_number(text, ',')) return CellKind::Number;
  const std::string bare = to_lower(skip_all(text, kOrnaments));
  if (std::ranges::find(kMissingWords, bare) != kMissingWords.end()) return CellKind::Missing;
  if (is_date(text)) return CellKind::Date;
  return is_digit(bare[0]) || has_letters_for_digits(text) ? CellKind::Garbled : CellKind::Word;
}

bool may_group_thousands(std::string_view number) {
  number = skip_all(number, kMinusSigns);
  if (number.starts_with('+')) number.remove_prefix(1);
  const std::size_t mark = number.find_first_not_of(kDigits);
  return mark >= 1 && mark <= 3 && number[0] != '0' && number.size() == mark + 4 &&
         std::ranges::all_of(number.substr(mark + 1), is_digit);
}

std::optional<std::int64_t> parse_count(std::string_view text) {
  std::int64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc{} || end != text.data() + text.size() || count < 0) return std::nullopt;
  return count;
}

std::string why_not_a_number(std::string_view text) {
  const CellKind kind = classify(text);
  if (kind == CellKind::Empty) return "the cell is empty";
  if (kind == CellKind::Missing) return quote(text) + " is a missing or infinite value";
  if (kind == CellKind::Date) return quote(text) + " is a date or a time, not a number";
  double ignored = 0;
  if (read_number(text, '.', ignored) == std::errc::result_out_of_range) {
    return quote(text) + " is outside the range of floating-point numbers";
  }
  const std::string lower = to_lower(text);
  if (lower == "true" || lower == "false") return quote(text) + " is not a number; write 1 and 0";
  return quote(text) + " is not a number";
}

}  // namespace vericone::formats
