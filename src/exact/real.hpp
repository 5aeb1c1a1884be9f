// A real number, never rounded: a rational while it can be, and otherwise an interval that is sure
// to hold it. The interval is as narrow as the precision in force allows, so a question that one
// precision leaves open can be asked again at a higher one.
//
//   Real(Rational(1, 10)) * 3 - Rational(3, 10)    // exactly 0
//   function_of("sqrt", 2) - Rational(7, 5)        // an interval, and positive
//
// What has no value, such as 1/0 or log(-1), is `undefined`, and so is all that is computed from it
// but its product with 0.
#pragma once

#include <memory>
#include <string_view>

#include "exact/rational.hpp"

namespace vericone::exact {

/// While it lives, this thread's intervals have ends of so many bits.
class Precision {
 public:
  explicit Precision(long bits);
  Precision(const Precision&) = delete;
  Precision& operator=(const Precision&) = delete;
  ~Precision();

  static long bits();

 private:
  long outer_;
};

struct Interval;

class Real {
 public:
  // NOLINTBEGIN(google-explicit-constructor): a rational is a real.
  /// One with far more digits than the precision becomes an interval.
  Real(Rational value);
  Real(int value = 0) : value_(value) {}
  // NOLINTEND(google-explicit-constructor)
  explicit Real(std::shared_ptr<const Interval> interval) : interval_(std::move(interval)) {}

  static Real pi();
  static Real undefined();
  /// Any number within `radius` of `middle`.
  static Real around(const Rational& middle, const Rational& radius);

  /// Null unless it is known to be this rational.
  const Rational* rational() const { return interval_ ? nullptr : &value_; }
  std::shared_ptr<const Interval> interval() const;

  bool is_undefined() const;
  bool is_bounded() const;
  /// These three are true only if it is certain.
  bool is_zero() const { return !interval_ && value_ == 0; }
  bool is_positive() const;
  bool is_negative() const;
  bool may_be_zero() const { return !is_positive() && !is_negative() && !is_undefined(); }
  /// Whether it is known to more digits than a double has.
  bool is_sharp() const;
  /// Whether it is certainly below 10⁻⁴⁰⁰ in size.
  bool is_negligible() const;

  /// The nearest double to its middle, but the least nonzero one for what would underflow.
  double nearest() const;
  double radius() const;

 private:
  Rational value_;
  std::shared_ptr<const Interval> interval_;
};

Real operator-(const Real& a);
Real operator+(const Real& a, const Real& b);
Real operator-(const Real& a, const Real& b);
Real operator*(const Real& a, const Real& b);
Real operator/(const Real& a, const Real& b);

Real maximum(const Real& a, const Real& b);
Real minimum(const Real& a, const Real& b);
Real natural_power(const Real& base, const mpz_class& exponent);
/// Undefined for a negative base.
Real real_power(const Real& base, const Real& exponent);

/// A function of one real, by its name in <cmath>, with `abs` for `fabs`.
Real function_of(std::string_view name, const Real& x);

}  // namespace vericone::exact
