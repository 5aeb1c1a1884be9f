#include "exact/polynomial.hpp"

#include "base/internal_error.hpp"

namespace vericone::exact {

Polynomial::Polynomial(const Monomial& monomial, const Rational& coefficient) {
  add_term(monomial, coefficient);
}

Rational Polynomial::coefficient(const Monomial& monomial) const {
  const auto found = terms_.find(monomial);
  return found == terms_.end() ? Rational(0) : found->second;
}

void Polynomial::add_term(const Monomial& monomial, const Rational& coefficient) {
  const auto term = terms_.try_emplace(monomial).first;
  if ((term->second += coefficient) == 0) terms_.erase(term);
}

Polynomial& Polynomial::add(const Polynomial& other, const Rational& factor) {
  for (const auto& [monomial, coefficient] : other.terms_) add_term(monomial, factor * coefficient);
  return *this;
}

Polynomial Polynomial::raised(long exponent) const {
  if (exponent < 0) {
    if (size() != 1) throw InternalError("a sum was inverted as a polynomial");
    Monomial inverse = terms_.begin()->first;
    for (auto& entry : inverse) entry.second = -entry.second;
    return Polynomial(inverse, 1 / terms_.begin()->second).raised(-exponent);
  }
  Polynomial result = constant(1);
  for (long k = 0; k < exponent; ++k) result = result * *this;
  return result;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  a.add(b, 1);
  return a;
}

Polynomial operator-(Polynomial a, const Polynomial& b) {
  a.add(b, -1);
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [left, p] : a.terms()) {
    for (const auto& [right, q] : b.terms()) {
      Monomial both = left;
      for (const auto& [factor, exponent] : right) {
        if ((both[factor] += exponent) == 0) both.erase(factor);
      }
      product.add_term(both, p * q);
    }
  }
  return product;
}

}  // namespace vericone::exact
