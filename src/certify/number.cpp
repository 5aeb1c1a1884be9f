#include "certify/number.hpp"

#include <cmath>

#include "vericone/error.hpp"

namespace vericone::certify {
namespace {

Number result_of(Rational value, const Number& a, const Number& b) {
  return a.is_exact && b.is_exact ? Number{std::move(value)} : Number::near(value.get_d());
}

// By continued fractions, for 0 < low ≤ high.
Rational simplest_between(const Rational& low, const Rational& high) {
  Rational whole = exact::floor_of(low);
  if (whole == low) return whole;
  if (whole + 1 <= high) return whole + 1;
  return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

}  // namespace

Number Number::near(double approximation) {
  if (std::isfinite(approximation)) return {Rational(approximation), false};
  throw Error(ErrorKind::NotCertified, "nothing is certified, because a constant is not finite");
}

Number operator-(const Number& a) { return {-a.value, a.is_exact}; }
Number operator+(const Number& a, const Number& b) { return result_of(a.value + b.value, a, b); }
Number operator-(const Number& a, const Number& b) { return result_of(a.value - b.value, a, b); }

Number operator*(const Number& a, const Number& b) {
  return a.is_zero() || b.is_zero() ? Number{} : result_of(a.value * b.value, a, b);
}

Number operator/(const Number& a, const Number& b) {
  if (a.is_zero() || b.is_zero()) return {};
  return result_of(b.value == 0 ? Rational(0) : Rational(a.value / b.value), a, b);
}

Rational rounded_down(const Rational& value) {
  constexpr long kDigits = 15;
  if (value == 0) return 0;
  const auto length = [](const mpz_class& n) {
    return static_cast<long>(mpz_sizeinbase(n.get_mpz_t(), 10));
  };
  const long places = kDigits - length(value.get_num()) + length(value.get_den()) + 2;
  Rational unit = places >= 0 ? Rational(1 / exact::power(10, places)) : exact::power(10, -places);
  while (abs(value) >= unit * exact::power(10, kDigits)) unit *= 10;
  return exact::floor_of(value / unit) * unit;
}

Rational simplest_near(double value, double distance) {
  if (std::abs(value) <= distance) return 0;
  const Rational size = simplest_between(std::abs(value) - distance, std::abs(value) + distance);
  return value < 0 ? Rational(-size) : size;
}

}  // namespace vericone::certify
