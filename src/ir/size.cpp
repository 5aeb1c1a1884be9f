#include "ir/size.hpp"

#include <algorithm>
#include <map>

#include "exact/polynomial.hpp"
#include "ir/build.hpp"
#include "ir/rewrite.hpp"

namespace vericone {
inline namespace ir {
namespace {

using exact::Polynomial;

// Factors are symbols, quotients and remainders, known by a key that orders them.
std::string key_of(const Node& e) {
  constexpr std::size_t kSerialWidth = 20;
  if (e.value) return e.value->get_str();
  if (e.op == Op::Ref) {
    const std::string serial = std::to_string(e.symbol->serial);
    return std::string(kSerialWidth - serial.size(), '0') + serial;
  }
  return "(" + key_of(*e.args[0]) + " " + std::to_string(static_cast<int>(e.op)) + " " +
         key_of(*e.args[1]) + ")";
}

class Normalizer {
 public:
  /// Adds `sign * e` to `sum`; false if `e` is no polynomial in naturals.
  bool collect(const Expr& e, int sign, Polynomial& sum) {
    if (e->rank() > 0 || !e->is_constant()) return false;
    switch (e->op) {
      case Op::Cast:
        return collect(e->args[0], sign, sum);
      case Op::Neg:
        return collect(e->args[0], -sign, sum);
      case Op::Add:
      case Op::Sub:
        return collect(e->args[0], sign, sum) &&
               collect(e->args[1], e->op == Op::Add ? sign : -sign, sum);
      case Op::Mul:
        return collect_product(*e, sign, sum);
      case Op::Number:
      case Op::Pi:
      case Op::Ref:
      case Op::Div:
      case Op::Mod:
      case Op::Reciprocal:
      case Op::Pow:
      case Op::If:
      case Op::MatMul:
      case Op::Transpose:
      case Op::Index:
      case Op::Range:
      case Op::List:
      case Op::Call:
      case Op::Tabulate:
      case Op::Sum:
      case Op::Prod:
      case Op::Lambda:
        VERICONE_CASE_STATEMENTS
        break;
    }
    if (const auto value = exact_value(e)) {
      sum.add_term({}, sign * *value);
      return is_integer(*value);
    }
    if (e->sort == Sort::Nat) {
      sum.add_term({{number_of(e), 1}}, sign);
      return true;
    }
    const Expr unfolded = e->op == Op::Call ? unfold(e) : nullptr;
    return unfolded && collect(unfolded, sign, sum);
  }

  /// The sum of the terms whose coefficient has the given sign, without that sign.
  Expr terms(const Polynomial& polynomial, int sign) const {
    // Terms go as words do in a dictionary, so n*n is before n*m if n is before m.
    std::map<std::vector<std::string>, Expr> ordered;
    for (const auto& [monomial, coefficient] : polynomial.terms()) {
      if (monomial.empty() || sgn(coefficient) != sign) continue;
      std::vector<std::string> word;
      for (const auto& [k, exponent] : monomial) word.insert(word.end(), exponent, keys_[k]);
      std::ranges::sort(word);
      Expr term = abs(coefficient) == 1 ? nullptr : nat(abs(coefficient));
      for (const std::string& key : word)
        term = term ? mul(term, factors_.at(key)) : factors_.at(key);
      ordered.emplace(std::move(word), std::move(term));
    }
    Expr sum;
    for (const auto& [word, term] : ordered) sum = sum ? add(sum, term) : term;
    if (const Rational constant = polynomial.coefficient({}); sgn(constant) == sign)
      sum = sum ? add(sum, nat(abs(constant))) : nat(abs(constant));
    return sum ? sum : nat(0);
  }

 private:
  std::size_t number_of(const Expr& factor) {
    const auto [known, is_new] = factors_.try_emplace(key_of(*factor), factor);
    if (is_new) keys_.push_back(known->first);
    return std::ranges::find(keys_, known->first) - keys_.begin();
  }

  bool collect_product(const Node& e, int sign, Polynomial& sum) {
    constexpr std::size_t kMaxTerms = 200;
    Polynomial left;
    Polynomial right;
    if (!collect(e.args[0], sign, left) || !collect(e.args[1], 1, right)) return false;
    if (left.size() * right.size() > kMaxTerms) return false;
    sum.add(left * right, 1);
    return true;
  }

  std::map<std::string, Expr> factors_;
  std::vector<std::string> keys_;  ///< by the number that a polynomial knows a factor by
};

std::optional<Rational> combine(const Node& e, const Rational& a, const Rational& b) {
  constexpr std::size_t kMaxPowerBits = 4096;
  const bool on_naturals = e.sort == Sort::Nat;
  switch (e.op) {
    case Op::Add:
      return a + b;
    case Op::Sub:
      return on_naturals && a < b ? Rational(0) : Rational(a - b);
    case Op::Mul:
      return a * b;
    case Op::Div:
      if (b == 0) return std::nullopt;
      return on_naturals ? Rational(a.get_num() / b.get_num()) : Rational(a / b);
    case Op::Mod:
      if (b == 0) return std::nullopt;
      return Rational(a.get_num() % b.get_num());
    case Op::Pow: {
      const std::size_t bits =
          mpz_sizeinbase(a.get_num_mpz_t(), 2) + mpz_sizeinbase(a.get_den_mpz_t(), 2);
      if (e.args[1]->sort != Sort::Nat || b * bits > kMaxPowerBits) return std::nullopt;
      return power(a, b.get_num().get_ui());
    }
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Neg:
    case Op::Reciprocal:
    case Op::If:
    case Op::MatMul:
    case Op::Transpose:
    case Op::Index:
    case Op::Range:
    case Op::List:
    case Op::Call:
    case Op::Tabulate:
    case Op::Sum:
    case Op::Prod:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(e.op, "exact arithmetic");
}

}  // namespace

std::optional<std::pair<Expr, Expr>> to_nat_sides(const Expr& a, const Expr& b) {
  Normalizer normalizer;
  Polynomial difference;
  if (!normalizer.collect(a, 1, difference) || !normalizer.collect(b, -1, difference)) {
    return std::nullopt;
  }
  return std::pair{normalizer.terms(difference, 1), normalizer.terms(difference, -1)};
}

Expr to_nat(const Expr& e) {
  if (e->sort == Sort::Nat && e->args.empty()) return e;
  if (e->op == Op::Cast && e->args[0]->op == Op::Ref) return e->args[0];
  if (e->value && is_integer(*e->value) && *e->value >= 0) return nat(*e->value);
  const auto sides = to_nat_sides(e, nat(0));
  if (!sides) return nullptr;
  return is_number(sides->second, 0) ? sides->first : sub(sides->first, sides->second);
}

bool same_size(const Expr& a, const Expr& b) {
  if (a == b || (a->op == Op::Ref && b->op == Op::Ref && a->symbol == b->symbol)) return true;
  const auto sides = to_nat_sides(a, b);
  return sides && is_number(sides->first, 0) && is_number(sides->second, 0);
}

bool same_shape(const Shape& a, const Shape& b) { return std::ranges::equal(a, b, same_size); }

std::optional<Rational> exact_value(const Expr& e) {
  if (e->value) return e->value;
  if (!e->free.empty() || e->rank() > 0 || e->sort == Sort::Prop) return std::nullopt;
  if (constexpr long kMaxTerms = 8;
      e->op == Op::Sum && e->bound()->value && *e->bound()->value <= kMaxTerms) {
    Expr unrolled = number(0);
    for (long k = 0; k < *e->bound()->value; ++k) unrolled = add(unrolled, body_at(e, nat(k)));
    return exact_value(unrolled);
  }
  if (e->op == Op::Call || e->op == Op::Index) {
    const Expr exposed = expose(e);
    const Expr next = exposed == e ? unfold(e) : exposed;
    return next ? exact_value(next) : std::nullopt;
  }
  if (e->op == Op::If) {
    const auto outcome = exact_truth(e->args[0]);
    return outcome ? exact_value(e->args[*outcome ? 1 : 2]) : std::nullopt;
  }
  if (e->op != Op::Cast && e->op != Op::Pow && !is_arithmetic(e->op)) return std::nullopt;
  auto first = exact_value(e->args[0]);
  if (!first || e->op == Op::Cast) return first;
  if (e->op == Op::Neg) return -*first;
  if (e->op == Op::Reciprocal)
    return *first == 0 ? std::nullopt : std::optional<Rational>(1 / *first);
  const auto second = exact_value(e->args[1]);
  return second ? combine(*e, *first, *second) : std::nullopt;
}

std::optional<bool> exact_truth(const Expr& test) {
  if (!is_comparison(test->op)) return std::nullopt;
  const auto left = exact_value(test->args[0]);
  const auto right = exact_value(test->args[1]);
  if (!left || !right) return std::nullopt;
  return test->op == Op::Eq   ? *left == *right
         : test->op == Op::Le ? *left <= *right
                              : *left < *right;
}

}  // namespace ir
}  // namespace vericone
