// An affine function of numbered unknowns, c + Σ aₖxₖ, that keeps only its nonzero aₖ.
//
//   LinearForm f{{{0, 2}}, 1};       // 2x₀ + 1
//   f.add({{{0, 1}, {3, 1}}}, -2);   // 1 - 2x₃: the term in x₀ is gone, not stored as 0
//
// The scalar is `Rational`, or a type that may stand for a real that it only approximates. Such a
// type has the four operations and its own `is_exact` and `rational_of`. What is not exact is never
// taken for zero.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "exact/rational.hpp"

namespace vericone::exact {

template <class Scalar>
struct BasicLinearForm {
  std::map<std::size_t, Scalar> coefficients;
  Scalar constant;

  void add_term(std::size_t unknown, const Scalar& coefficient) {
    if (is_zero(coefficients[unknown] += coefficient)) coefficients.erase(unknown);
  }

  /// Adds `factor * other`.
  BasicLinearForm& add(const BasicLinearForm& other, const Scalar& factor) {
    if (is_zero(factor)) return *this;
    constant += factor * other.constant;
    for (const auto& [unknown, coefficient] : other.coefficients)
      add_term(unknown, factor * coefficient);
    return *this;
  }

  Scalar at(const std::vector<Scalar>& point) const {
    Scalar total = constant;
    for (const auto& [unknown, coefficient] : coefficients) total += coefficient * point[unknown];
    return total;
  }
};

using LinearForm = BasicLinearForm<Rational>;

}  // namespace vericone::exact
