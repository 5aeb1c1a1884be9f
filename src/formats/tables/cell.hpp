// What the text of one cell is.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace vericone::formats {

enum class CellKind {
  Empty,
  Number,
  Missing,  ///< NaN, NA, null, #DIV/0! and the like
  Garbled,  ///< meant as a number, but not one: 1.2.3, 5%, 1O
  Date,
  Word
};

/// Without spaces of any width at either end.
std::string_view trim(std::string_view text);

/// A finite number, written with the given decimal mark. Does not depend on the locale.
std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

/// A whole number from 0 up, in plain digits.
std::optional<std::int64_t> parse_count(std::string_view text);

/// Either decimal mark makes a Number.
CellKind classify(std::string_view text);

/// Whether the one mark in a number could as well separate thousands, as in 1,234.
bool may_group_thousands(std::string_view number);

/// Why `parse_number` refused the text, as a clause for a person.
std::string why_not_a_number(std::string_view text);

}  // namespace vericone::formats
