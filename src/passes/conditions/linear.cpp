#include "passes/conditions/linear.hpp"

#include <algorithm>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "ir/size.hpp"

namespace vericone::passes {
namespace {

// Whether `lra` reads `e` as a numeral.
bool is_numeral(const Expr& e) {
  if (e->op == Op::Cast) return e->args[0]->value.has_value();
  if (e->op == Op::Pow)
    return is_numeral(e->args[0]) && e->args[1]->sort == Sort::Nat &&
           e->args[1]->value <= kSmallNat && e->args[1]->value;

  return e->value ||
         (is_arithmetic(e->op) && e->free.empty() && std::ranges::all_of(e->args, is_numeral));
}

// Equal for equal terms, and tells most unequal ones apart at no cost.
std::size_t fingerprint(const Node& e) {
  std::size_t hash = static_cast<std::size_t>(e.op);
  const bool is_entry = e.op == Op::Index && e.args[0]->op == Op::Ref;
  if (e.op == Op::Ref || is_entry) hash += 64 * (is_entry ? e.args[0]->symbol : e.symbol)->serial;
  for (std::size_t k = 1; is_entry && k < e.args.size(); ++k) {
    hash = hash * 1000003 + static_cast<std::size_t>(e.args[k]->approximation);
  }
  return hash;
}

}  // namespace

std::optional<Comparison> real_comparison(const Expr& statement) {
  const Exprs& args = statement->args;
  if (statement->op == Op::PosOrthCone) return Comparison{Op::Le, number(0), args[0]};
  if (statement->op == Op::ZeroCone) return Comparison{Op::Eq, args[0], number(0)};
  if (!is_comparison(statement->op) || args[0]->sort != Sort::Real) return std::nullopt;
  return Comparison{statement->op, args[0], args[1]};
}

Linear Terms::linearize(const Expr& given) {
  const Expr e = expose(given);
  if (const auto value = is_numeral(e) ? exact_value(e) : std::nullopt) return {{{}, *value}, e};
  if (const Expr unfolded = unfold(e)) return linearize(unfolded);
  switch (e->op) {
    case Op::Neg: {
      const Linear inner = linearize(e->args[0]);
      return {exact::LinearForm{}.add(inner.form, -1), operation(Op::Neg, {inner.skeleton})};
    }
    case Op::Add:
    case Op::Sub: {
      Linear left = linearize(e->args[0]);
      const Linear right = linearize(e->args[1]);
      left.form.add(right.form, e->op == Op::Add ? 1 : -1);
      return {std::move(left.form), operation(e->op, {left.skeleton, right.skeleton})};
    }
    case Op::Div:
      return product(mul(e->args[0], operation(Op::Reciprocal, {e->args[1]})));
    case Op::Mul:
      return product(e);
    case Op::Reciprocal:
      // The divisor may be a numeral only once definitions are opened.
      if (exact_value(e)) {
        const Linear inner = linearize(e->args[0]);
        if (inner.skeleton->free.empty())
          return {{{}, 1 / inner.form.constant}, operation(e->op, {inner.skeleton})};
      }
      break;
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Mod:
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
  return opaque(e);
}

Linear Terms::product(const Expr& e) {
  for (const std::size_t side : {0, 1}) {
    if (!exact_value(e->args[side])) continue;
    const Linear factor = linearize(e->args[side]);
    if (!factor.skeleton->free.empty()) continue;
    const Linear other = linearize(e->args[1 - side]);
    return {
        exact::LinearForm{}.add(other.form, factor.form.constant),
        side == 0 ? mul(factor.skeleton, other.skeleton) : mul(other.skeleton, factor.skeleton)};
  }
  return opaque(e);
}

Linear Terms::opaque(const Expr& e) {
  const std::size_t hash = fingerprint(*e);
  auto [candidate, last] = by_fingerprint_.equal_range(hash);
  while (candidate != last && !same(terms_[candidate->second], e)) ++candidate;
  const std::size_t k = candidate == last ? terms_.size() : candidate->second;
  if (k == terms_.size()) {
    by_fingerprint_.emplace(hash, k);
    terms_.push_back(e);
    unknowns_.push_back(new_symbol({.name = "a"}));
  }
  return {{{{k, 1}}, 0}, ref_to(unknowns_[k])};
}

void Terms::look_inside(std::size_t k) {
  const Expr term = terms_[k];
  if (is_binder(term->op) || term->op == Op::If) return;
  for (const Expr& arg : term->args) {
    if (arg->sort == Sort::Real && arg->rank() == 0) linearize(arg);
  }
}

}  // namespace vericone::passes
