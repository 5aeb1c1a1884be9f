#include "passes/convexify/algebra.hpp"

#include <algorithm>
#include <array>

#include "exact/polynomial.hpp"
#include "ir/build.hpp"
#include "ir/match.hpp"

namespace vericone::passes {
namespace {

constexpr std::size_t kMaxTerms = 400;

using exact::Monomial;
using exact::Polynomial;

Expr append(const Expr& sum, const Rational& coefficient, const Expr& term) {
  const Rational size = sum ? abs(coefficient) : coefficient;
  const Expr scaled = !term        ? number(size)
                      : size == 1  ? term
                      : size == -1 ? operation(Op::Neg, {term})
                                   : mul(number(size), term);
  return !sum ? scaled : coefficient > 0 ? add(sum, scaled) : sub(sum, scaled);
}

/// How far a reading multiplies out: a sum that is not opened is one factor.
enum class Depth { Terms, Factors, Everything };

class Algebra {
 public:
  explicit Algebra(Depth depth) : depth_(depth) {}

  Polynomial read(const Expr& given) {
    const Expr e = expose(given);
    const Exprs& args = e->args;
    if (e->value) return Polynomial::constant(*e->value);
    if (e->op == Op::Neg || e->op == Op::Add || e->op == Op::Sub) {
      Polynomial sum = e->op == Op::Neg ? Polynomial{} : read(args[0]);
      sum.add(read(args.back()), e->op == Op::Add ? 1 : -1);
      return sum;
    }
    if (e->op == Op::Mul && (args[0]->value || args[1]->value))
      return read(args[0]) * read(args[1]);
    if (e->op == Op::Div && args[1]->value) return read(args[0]) * raised(args[1], -1);
    if (depth_ == Depth::Terms) return factor(e);
    if (e->op == Op::Reciprocal) return raised(args[0], -1);
    if (e->op == Op::Pow && args[1]->sort == Sort::Nat && args[1]->value &&
        *args[1]->value <= kSmallNat)
      return raised(args[0], args[1]->value->get_num().get_si());
    if (e->op != Op::Mul && e->op != Op::Div) return factor(e);
    const Polynomial left = raised(args[0], 1);
    const Polynomial right = raised(args[1], e->op == Op::Mul ? 1 : -1);
    return left.size() * right.size() > kMaxTerms ? factor(e) : left * right;
  }

  Expr write(const Polynomial& polynomial, Expr sum = nullptr) const {
    for (const bool constants : {false, true}) {
      for (const auto& [monomial, coefficient] : polynomial.terms()) {
        const Expr term = write(monomial);
        if ((!term || term->is_constant()) == constants) sum = append(sum, coefficient, term);
      }
    }
    return sum ? sum : number(0);
  }

  /// Null for 1. Constant factors come first, so that the rest is a term by itself.
  Expr write(const Monomial& monomial) const {
    Expr whole;
    for (const bool constants : {true, false}) {
      std::array<Expr, 2> sides;
      for (const auto& [k, exponent] : monomial) {
        if (factors_[k]->is_constant() != constants) continue;
        const Expr part = std::abs(exponent) == 1
                              ? factors_[k]
                              : operation(Op::Pow, {factors_[k], nat(std::abs(exponent))});
        Expr& side = sides.at(exponent > 0 ? 0 : 1);
        side = side ? mul(side, part) : part;
      }
      const Expr part = !sides[1]  ? sides[0]
                        : sides[0] ? operation(Op::Div, {sides[0], sides[1]})
                                   : operation(Op::Reciprocal, {sides[1]});
      if (part) whole = whole ? mul(whole, part) : part;
    }
    return whole;
  }

  /// Takes squares out of `p` while they all have the given sign; null if a cross term is left.
  Expr squares(Polynomial p, int sign, bool completes) const {
    Expr sum;
    for (std::size_t k = 0; k < factors_.size(); ++k) {
      const Rational pivot = p.coefficient({{k, 2}});
      if (sgn(pivot) != sign || factors_[k]->is_constant() || !factors_[k]->is_affine()) continue;
      Polynomial root = Polynomial::factor(k);
      for (const auto& [monomial, coefficient] : p.terms()) {
        Monomial rest = monomial;
        if (!rest.contains(k) || rest.at(k) != 1) continue;
        rest.erase(k);
        const Expr other = write(rest);
        if ((other && !other->is_constant()) ? other->is_affine() : completes)
          root.add_term(rest, coefficient / (2 * pivot));
      }
      p.add(root * root, -pivot);
      sum = append(sum, pivot, operation(Op::Pow, {write(root), nat(2)}));
    }
    return sum ? write(p, sum) : nullptr;
  }

 private:
  Polynomial factor(const Expr& e) {
    const auto known =
        std::ranges::find_if(factors_, [&e](const Expr& other) { return same(other, e); });
    const std::size_t k = known - factors_.begin();
    if (known == factors_.end()) factors_.push_back(e);
    return Polynomial::factor(k);
  }

  Polynomial raised(const Expr& base, long exponent) {
    constexpr long kMaxExpanded = 4;
    Polynomial p = read(base);
    const bool opens = depth_ == Depth::Everything && exponent > 0 && exponent <= kMaxExpanded &&
                       (exponent == 1 || p.size() <= 12) && !base->is_constant();
    if (p.size() != 1 && !opens) p = factor(base);
    return p.raised(exponent);
  }

  Depth depth_;
  Exprs factors_;
};

}  // namespace

Exprs normal_forms(const Expr& e) {
  Algebra collected(Depth::Factors);
  Algebra expanded(Depth::Everything);
  const Polynomial p = expanded.read(e);
  Exprs forms{collected.write(collected.read(e)), expanded.write(p)};
  for (const int sign : {1, -1}) {
    for (const bool completes : {false, true}) {
      if (Expr form = expanded.squares(p, sign, completes)) forms.push_back(std::move(form));
    }
  }
  return forms;
}

Exprs rearrangements(const Expr& comparison) {
  constexpr std::size_t kMaxIsolated = 4;
  Algebra algebra(Depth::Terms);
  const Polynomial gap = algebra.read(sub(comparison->args[1], comparison->args[0]));
  const auto compare = [&](const Polynomial& left, const Polynomial& right) {
    return operation(comparison->op, {algebra.write(left), algebra.write(right)});
  };
  Polynomial smaller;
  Polynomial larger;
  for (const auto& [monomial, c] : gap.terms())
    (c > 0 ? larger : smaller).add_term(monomial, abs(c));
  Exprs forms{compare(smaller, larger), compare({}, gap)};
  for (const auto& [monomial, c] : gap.terms()) {
    if (monomial.empty() || algebra.write(monomial)->is_affine() ||
        forms.size() >= 2 + kMaxIsolated)
      continue;
    const Polynomial alone(monomial, 1);
    const Polynomial rest = Polynomial(alone).add(gap, -1 / c);
    forms.push_back(c > 0 ? compare(rest, alone) : compare(alone, rest));
  }
  return forms;
}

}  // namespace vericone::passes
