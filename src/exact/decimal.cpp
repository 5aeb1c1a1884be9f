#include "exact/decimal.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace vericone::exact {

int Decimal::length() const {
  int count = 0;
  for (std::int64_t rest = digits; rest != 0; rest /= 10) ++count;
  return count;
}

Rational Decimal::value() const {
  Rational result(digits);
  if (exponent == 0) return result;
  mpz_ui_pow_ui(result.get_den_mpz_t(), 10, std::abs(exponent));
  if (exponent > 0) return {result.get_num() * result.get_den()};
  result.canonicalize();
  return result;
}

Decimal shortest_decimal(double value) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), std::abs(value),
                                  std::chars_format::scientific)
                        .ptr;
  Decimal result{0, 1};
  const char* next = text.data();
  for (; *next != 'e'; ++next) {
    if (*next != '.') result = {10 * result.digits + (*next - '0'), result.exponent - 1};
  }
  int exponent = 0;
  std::from_chars(next + (next[1] == '+' ? 2 : 1), end, exponent);
  return {value < 0 ? -result.digits : result.digits, result.exponent + exponent};
}

}  // namespace vericone::exact
