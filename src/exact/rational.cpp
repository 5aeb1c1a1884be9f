#include "exact/rational.hpp"

#include <charconv>
#include <cmath>
#include <limits>

namespace vericone::exact {

std::optional<Rational> parse_rational(std::string_view numeral) {
  constexpr std::size_t kMaxLength = 400;
  double nearest = 0;
  const auto read = std::from_chars(numeral.data(), numeral.data() + numeral.size(), nearest);
  if (read.ec != std::errc{} || numeral.size() > kMaxLength) return std::nullopt;
  if (nearest == 0) return Rational(0);

  const std::size_t mark = numeral.find_first_of("eE");
  long exponent =
      mark == std::string_view::npos ? 0 : std::stol(std::string(numeral.substr(mark + 1)));
  std::string digits(numeral.substr(0, mark));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  const Rational mantissa(mpz_class(digits, 10));
  const Rational scale = power(10, std::abs(exponent));
  return exponent < 0 ? Rational(mantissa / scale) : Rational(mantissa * scale);
}

std::string to_text(const Rational& value) {
  constexpr std::size_t kMaxZeros = 5;
  mpz_class rest = value.get_den();
  const auto remove = [&rest](int factor) {
    return mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(factor).get_mpz_t());
  };
  const std::size_t twos = remove(2);
  const std::size_t places = std::max<std::size_t>(twos, remove(5));
  if (rest != 1 || places == 0) return value.get_str();

  const std::string sign = value < 0 ? "-" : "";
  std::string digits = Rational(abs(value) * power(10, places)).get_str();
  if (places >= digits.size() + kMaxZeros) return sign + digits + "e-" + std::to_string(places);
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  return sign + digits.insert(digits.size() - places, ".");
}

double to_double(const Rational& value) {
  // GMP rounds towards zero, so the nearest double is that one or its neighbour.
  const double inner = value.get_d();
  const double outer = std::nextafter(inner, sgn(value) * std::numeric_limits<double>::infinity());
  if (is_integer(value) && std::abs(inner) < 1e15) return inner;
  if (!std::isfinite(outer)) return inner;
  return abs(Rational(outer) - value) < abs(Rational(inner) - value) ? outer : inner;
}

Rational power(const Rational& base, unsigned long exponent) {
  Rational result;
  mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), exponent);
  mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), exponent);
  return result;
}

Rational floor_of(const Rational& value) {
  mpz_class whole;
  mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return {whole};
}

}  // namespace vericone::exact
