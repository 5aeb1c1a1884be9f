// A double with a bound on its distance from the real number that it stands for.
//
// Each operation carries the bound along, to first order: a sum has the errors of its terms, and
// one rounding of its own. That costs a few more operations, and shows when the result is noise:
//
//   given(0.1) + given(0.2) + given(-0.3)   is 5.6e-17 ± 1e-16, which is not sound.
//
// What is not sound is computed again, exactly (settle.cpp). So every constant that the evaluator
// hands out has nine right digits, and is 0 only if it is exactly 0, or a note says otherwise. One
// that is too large for a double is infinite, and one that is too small is ±`kUnderflow`.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "numeric/evaluate/view.hpp"

namespace vericone::numeric {

inline constexpr double kRoundoff = std::numeric_limits<double>::epsilon() / 2;
inline constexpr double kLeastNormal = std::numeric_limits<double>::min();
inline constexpr double kUnderflow = std::numeric_limits<double>::denorm_min();
/// The largest relative error that is left alone.
inline constexpr double kAccuracy = 1e-9;

/// The same for eigenvalues and the like, which cannot be computed again.
inline constexpr double kRoughAccuracy = 1e-5;

/// `keep ? value : 0` with no branch, which the zeros of a mask would send astray.
inline double kept_if(bool keep, double value) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) &
                               (0 - static_cast<std::uint64_t>(keep)));
}

/// Neither 0, nor underflowed, nor overflowed.
inline bool is_in_range(double value) {
  return std::abs(value) >= kLeastNormal && std::abs(value) <= std::numeric_limits<double>::max();
}

/// The same test for many values. It works on integers and has no early exit, so that a loop runs
/// several values at a time: no exponent may be all zeros or all ones.
class RangeWatch {
 public:
  void see(double value) {
    constexpr std::uint64_t kExponent = 0x7FFULL << 52U;
    constexpr std::uint64_t kUnit = 1ULL << 52U;
    const std::uint64_t exponent = std::bit_cast<std::uint64_t>(value) & kExponent;
    carries_ |= (exponent + kUnit) | (exponent - kUnit);
  }
  bool all_in_range() const { return carries_ >> 63U == 0; }

 private:
  std::uint64_t carries_ = 0;
};

struct Estimate {
  double value = 0;
  double error = 0;

  bool is_zero() const { return value == 0 && error == 0; }
  bool is_sound() const {
    constexpr double kStillTiny = 1e-290;
    const double size = std::abs(value);
    return (error <= kAccuracy * size && size <= std::numeric_limits<double>::max()) ||
           (size == kUnderflow && error <= kStillTiny);
  }
  /// 0 for what has underflowed.
  double relative_error() const {
    return std::abs(value) >= kLeastNormal ? error / std::abs(value) : 0;
  }
};

/// With that error for its size. A datum has been rounded once.
inline Estimate given(double value, double relative = kRoundoff) {
  return {value, kept_if(value != 0, std::max(relative * std::abs(value), kLeastNormal))};
}

/// A result that is known not to be 0, with what it inherits from its operands.
inline Estimate nonzero(double value, double inherited) {
  const double size = std::abs(value);
  return {size < kLeastNormal ? std::copysign(kUnderflow, value) : value,
          inherited + kRoundoff * size + kLeastNormal};
}

inline Estimate operator-(Estimate a) { return {-a.value, a.error}; }

inline Estimate operator+(Estimate a, Estimate b) {
  const double value = a.value + b.value;
  return {value, a.error + b.error + kRoundoff * std::abs(value)};
}

inline Estimate operator*(Estimate a, Estimate b) {
  const double inherited = (std::abs(a.value) + a.error) * b.error + std::abs(b.value) * a.error;
  const double product = a.value * b.value;
  const bool is_exactly_zero =
      std::min(std::abs(a.value) + a.error, std::abs(b.value) + b.error) == 0;
  // The usual cases, with no branch between them.
  if (is_in_range(std::abs(product) + kept_if(is_exactly_zero, 1))) {
    return {kept_if(!is_exactly_zero, product),
            kept_if(!is_exactly_zero, inherited + kRoundoff * std::abs(product) + kLeastNormal)};
  }
  if (a.is_zero() || b.is_zero()) return {};
  return a.value == 0 || b.value == 0 ? Estimate{0, inherited + kLeastNormal}
                                      : nonzero(product, inherited);
}

/// A long sum that makes up for its own roundings (Kahan and Neumaier), so that its error does not
/// grow with its length.
class Total {
 public:
  void add(Estimate term) {
    const double next = sum_ + term.value;
    const double taken = next - sum_;
    lost_ += (sum_ - (next - taken)) + (term.value - taken);
    sum_ = next;
    error_ += term.error + kRoundoff * std::abs(lost_);
  }
  Estimate estimate() const {
    return Estimate{sum_, error_} + Estimate{std::isfinite(lost_) ? lost_ : 0, 0};
  }

 private:
  double sum_ = 0;
  double lost_ = 0;
  double error_ = 0;
};

class Product {
 public:
  void add(Estimate factor) { product_ = product_ * factor; }
  Estimate estimate() const { return product_; }

 private:
  Estimate product_{1, 0};
};

/// The errors of an array's entries.
struct Errors {
  std::span<const double> by_entry;
  double relative = kRoundoff;  ///< of them all, if they have none of their own

  Estimate of(double value, std::size_t k) const {
    return by_entry.empty() ? given(value, relative) : Estimate{value, by_entry[k]};
  }
};

struct Estimates {
  View view;
  Errors errors;

  /// A scalar is its own entry everywhere.
  Estimate at(std::size_t k) const {
    return view.shape.empty() ? errors.of(view.values[0], 0) : errors.of(view.values[k], k);
  }
};

}  // namespace vericone::numeric
