// A polynomial with rational coefficients in numbered factors, Σ c·Π xₖ^eₖ, multiplied out. Two
// expressions that are equal in every field have the same one. An exponent may be negative, so a
// quotient by a single term is a polynomial too.
//
//   const Polynomial x = Polynomial::factor(0), one = Polynomial::constant(1);
//   (x + one) * (x - one)   // x² - 1: its terms are {} ↦ -1 and {0 ↦ 2} ↦ 1
//
// What a factor stands for is the caller's affair: a size, a quotient, or `exp(y)`.
#pragma once

#include <cstddef>
#include <map>

#include "exact/rational.hpp"

namespace vericone::exact {

/// Exponents by factor, none of them 0. The empty one is 1.
using Monomial = std::map<std::size_t, long>;

class Polynomial {
 public:
  Polynomial() = default;
  Polynomial(const Monomial& monomial, const Rational& coefficient);
  static Polynomial constant(const Rational& value) { return {{}, value}; }
  static Polynomial factor(std::size_t k) { return {{{k, 1}}, 1}; }

  /// No coefficient is 0. The constant comes first.
  const std::map<Monomial, Rational>& terms() const { return terms_; }
  std::size_t size() const { return terms_.size(); }
  Rational coefficient(const Monomial& monomial) const;

  void add_term(const Monomial& monomial, const Rational& coefficient);
  /// Adds `factor * other`.
  Polynomial& add(const Polynomial& other, const Rational& factor);

  /// Only a single term has a negative power.
  Polynomial raised(long exponent) const;

  bool operator==(const Polynomial&) const = default;

 private:
  std::map<Monomial, Rational> terms_;
};

Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator-(Polynomial a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);

}  // namespace vericone::exact
