// Numbers as Coq's checker has them: exact rationals, until something irrational enters. Where it
// has an enclosure, this side keeps the nearest double.
#pragma once

#include <utility>

#include "exact/rational.hpp"

namespace vericone::certify {

using exact::Rational;

struct Number {
  Rational value;
  bool is_exact = true;

  /// Throws an error of kind NotCertified unless it is finite.
  static Number near(double approximation);

  bool is_zero() const { return is_exact && value == 0; }
  double approximation() const { return value.get_d(); }
};

inline bool is_exact(const Number& a) { return a.is_exact; }
inline const Rational& rational_of(const Number& a) { return a.value; }

Number operator-(const Number& a);
Number operator+(const Number& a, const Number& b);
Number operator-(const Number& a, const Number& b);
Number operator*(const Number& a, const Number& b);
inline Number& operator+=(Number& a, const Number& b) { return a = a + b; }
/// Dividing by 0 gives 0, as in Coq.
Number operator/(const Number& a, const Number& b);

/// The nearest decimal of 15 digits that is at most `value`.
Rational rounded_down(const Rational& value);
inline Rational rounded_up(const Rational& value) { return -rounded_down(-value); }

/// The fraction of least denominator within `distance` of `value`.
Rational simplest_near(double value, double distance);

}  // namespace vericone::certify
