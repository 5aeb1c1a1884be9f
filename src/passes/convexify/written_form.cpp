#include "passes/convexify/written_form.hpp"

#include <algorithm>

#include "ir/build.hpp"
#include "ir/rewrite.hpp"
#include "ir/size.hpp"

namespace vericone::passes {
namespace {

Expr quotient(const Expr& left, const Expr& right) {
  if (left->value && right->value && *right->value != 0)
    return number(*left->value / *right->value);
  return is_number(left, 1) ? operation(Op::Reciprocal, {right})
                            : operation(Op::Div, {left, right});
}

Expr raised(const Expr& base, const Rational& exponent) {
  if (exponent == 1) return base;
  if (exponent == 0) return tabulate(scope_of(base->shape), number(1));
  if (!is_integer(exponent)) return operation(Op::Pow, {base, number(exponent)});
  if (exponent < 0) return quotient(number(1), raised(base, -exponent));
  return operation(Op::Pow, {base, nat(exponent)});
}

}  // namespace

Expr written_form(const Expr& e) {
  if (e->sort == Sort::Nat) return e;
  if (e->op == Op::Index && e->rank() == 0 && is_elementwise(*e->args[0]))
    return written_form(expose(e));
  if (const auto outcome = e->op == Op::If ? exact_truth(e->args[0]) : std::nullopt)
    return written_form(e->args[*outcome ? 1 : 2]);
  Exprs args(e->args.size());
  std::ranges::transform(e->args, args.begin(), written_form);
  if (e->op == Op::Cast && args[0]->value) return number(*args[0]->value);
  if (e->op == Op::Neg && args[0]->value) return number(-*args[0]->value);
  if (e->op == Op::Div) return quotient(args[0], args[1]);
  if (e->op == Op::Reciprocal) return quotient(number(1), args[0]);
  if (const auto exponent = e->op == Op::Pow ? exact_value(args[1]) : std::nullopt)
    return raised(args[0], *exponent);
  return with_span(args.empty() ? e : rebuild(e, args, e->shape), {});
}

}  // namespace vericone::passes
