// Names, arithmetic and binders.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "elaborate/elaborator.hpp"
#include "elaborate/integers.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/rewrite.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

using syntax::Term;
using syntax::TermKind;

Expr negate(const Expr& e) { return e->value ? number(-*e->value) : operation(Op::Neg, {e}); }

Expr divide(const Expr& left, const Expr& right, const Span& span) {
  if (exact_value(right) == 0) fail_at(span, "division by zero");
  if (left->value && right->value) return number(*left->value / *right->value);
  return is_number(left, 1) ? operation(Op::Reciprocal, {right})
                            : broadcast(Op::Div, {left, right}, span);
}

// In print, · and × between arrays mean an inner or a matrix product, never the elementwise one.
void refuse_pasted_product(const Term& product) {
  const Span between{product.span.source, product.parts[0].span.end, product.parts[1].span.begin};
  const std::string sign = between.text();
  if (sign.find('*') != std::string::npos || sign.find("∗") != std::string::npos) return;
  fail_at(between, "this sign is ambiguous between two arrays",
          {"write `@` for the inner or the matrix product, or `*` for the product entry by entry"});
}

}  // namespace

std::string described(const Expr& e) {
  constexpr int kMaxShown = 60;
  const std::string text = to_text(e);
  return fmt::format("{} is {}", count_characters(text) > kMaxShown ? "one" : "`" + text + "`",
                     type_text(e->shape));
}

Shape common_shape(Op op, const Exprs& operands, const Span& span) {
  const Expr& widest = *std::ranges::max_element(operands, {}, &Node::rank);
  for (const Expr& operand : operands) {
    if (operand->rank() == 0 || same_shape(operand->shape, widest->shape)) continue;
    std::string fix = "entry by entry, the shapes must be equal, or one side a scalar";
    if (operand->rank() != widest->rank()) {
      fix = op == Op::Mul ? "`*` is entry by entry; the matrix product is `@`"
                          : "to repeat a vector v as m rows, write [v for i < m]";
    }
    fail_at(span,
            fmt::format("the shapes differ: {}, and {}", described(widest), described(operand)),
            {fix});
  }
  return widest->shape;
}

Expr broadcast(Op op, const Exprs& operands, const Span& span) {
  common_shape(op, operands, span);
  return with_span(operation(op, operands), span);
}

Expr exponentiate(const Expr& base, const Expr& exponent, const Span& span) {
  const auto value = exact_value(exponent);
  if (value == 1) return base;
  // Any other base has a domain to keep.
  if (value == 0 && (base->args.empty() || (base->is_affine() && !base->is_constant())))
    return tabulate(scope_of(base->shape), number(1));
  if (value && is_integer(*value) && *value < 0) {
    return operation(Op::Reciprocal, {exponentiate(base, number(-*value), span)});
  }
  // `n - 1` may be negative, and a natural power cannot say so.
  const Expr natural = to_nat(exponent);
  if (natural && natural->op != Op::Sub)
    return with_span(operation(Op::Pow, {base, natural}), span);
  return broadcast(Op::Pow, {base, value ? number(*value) : exponent}, span);
}

Expr Elaborator::raised(const Expr& base, const Expr& exponent, const Span& span) {
  Expr power = exponentiate(base, exponent, span);
  require_power(base, exponent, span);
  return power;
}

Expr Elaborator::any(const Term& term) { return with_span(unplaced(term), term.span); }

Expr Elaborator::real(const Term& term) {
  Expr e = any(term);
  if (e->sort == Sort::Prop) fail_at(term.span, "expected a number or an array, found a statement");
  return e;
}

Expr Elaborator::scalar(const Term& term, const std::string& what) {
  Expr e = real(term);
  if (e->rank() > 0) {
    fail_at(term.span, fmt::format("{} must be a scalar, but {}", what, described(e)),
            {"add up its entries with sum(…), or take a norm"});
  }
  return e;
}

Expr Elaborator::statement(const Term& term, bool may_be_equivalence) {
  Expr e = any(term);
  if (e->op == Op::Iff && !may_be_equivalence)
    fail_at(term.span, "`↔` may only be the conclusion of a lemma");
  if (e->sort != Sort::Prop) {
    fail_at(term.span, "expected a statement, found an expression",
            {"compare it with something, using ≤, ≥ or ="});
  }
  return e;
}

Expr Elaborator::natural(const Term& term, const std::string& what) {
  constexpr long kMaxNatural = 2'000'000'000;

  const Expr e = to_nat(real(term));

  if (!e || (e->op == Op::Sub && e->free.empty())) {
    fail_at(term.span, fmt::format("{} must be a natural number", what),
            {"it may use literals, indices and parameters of type ℕ, with + - * // and %"});
  }
  if (e->value > kMaxNatural)
    fail_at(term.span, fmt::format("{} may be at most {}", what, kMaxNatural));
  return with_span(e, term.span);
}

Shape Elaborator::shape(const syntax::Type& type) {
  Shape sizes;
  for (const Term& size : type.sizes)
    require_size(sizes.emplace_back(natural(size, "a size")), size.span);
  if (type.base == syntax::Base::Symmetric) sizes.push_back(sizes.front());
  return sizes;
}

SymbolPtr Elaborator::declare(const syntax::Name& name, const syntax::Type& type, SymbolKind kind) {
  if (local(name.text)) fail_at(name.span, fmt::format("`{}` is declared twice", name.text));
  return locals_.emplace_back(
      new_symbol({.name = name.text,
                  .kind = kind,
                  .sort = type.base == syntax::Base::Nat ? Sort::Nat : Sort::Real,
                  .shape = shape(type),
                  .symmetric = type.base == syntax::Base::Symmetric,
                  .span = name.span}));
}

void Elaborator::reveal(const SymbolPtr& symbol) { locals_.push_back(symbol); }

Expr Elaborator::local(const std::string& name) const {
  const auto found = std::ranges::find(locals_.rbegin(), locals_.rend(), name, &Symbol::name);
  if (found == locals_.rend()) return nullptr;
  return (*found)->sort == Sort::Nat ? operation(Op::Cast, {ref_to(*found)}) : ref_to(*found);
}

bool Elaborator::knows(const std::string& name) const {
  const auto overloads = environment_.functions(name);
  return local(name) || (!overloads.empty() && overloads.front()->formals.empty());
}

void Elaborator::fail_unknown(const std::string& name, const Span& span) const {
  std::vector<std::string> names = environment_.function_names();
  for (const SymbolPtr& symbol : locals_) names.push_back(symbol->name);
  for (const auto& more : {predicate_names(), float_function_names(), {"norm", "power", "bmat"}}) {
    names.insert(names.end(), more.begin(), more.end());
  }
  const auto near = name.size() > 1 ? similar_names(name, names) : std::vector<std::string>{};
  std::string hint =
      fmt::format("declare it, as in ({0} : ℝ) or ({0} : ℕ), or define it with `def`", name);
  if (!near.empty()) hint = fmt::format("did you mean `{}`?", join(near, "` or `"));
  fail_at({span.source, span.begin, std::min(span.end, span.begin + name.size())},
          fmt::format("unknown name `{}`", name), {hint});
}

Expr Elaborator::name(const Term& term) {
  if (Expr found = local(term.text)) return found;
  if (!environment_.functions(term.text).empty()) return call_by_name(term.text, {}, term.span);
  if (const std::string bare = syntax::unqualified(term.text); bare == "π" || bare == "pi")
    return make({.op = Op::Pi});
  fail_unknown(term.text, term.span);
}

Expr Elaborator::sum_of_terms(const Term& term) {
  // A long sum is bracketed in runs, and the runs in runs, so that no pass recurses far.
  constexpr std::size_t kRun = 24;
  std::string signs = term.text;
  Exprs terms;
  for (const Term& part : term.parts) terms.push_back(real(part));
  while (terms.size() > 1) {
    Exprs runs;
    for (std::size_t k = 0; k < terms.size(); ++k) {
      if (k % kRun == 0) {
        runs.push_back(signs[k] == '+' ? terms[k] : with_span(negate(terms[k]), terms[k]->span));
      } else {
        runs.back() = broadcast(signs[k] == '+' ? Op::Add : Op::Sub, {runs.back(), terms[k]},
                                runs.back()->span.to(terms[k]->span));
      }
    }
    terms = std::move(runs);
    signs.assign(terms.size(), '+');
  }
  return terms.front();
}

Expr Elaborator::infix(const Term& term) {
  const std::string& symbol = term.text;
  if (symbol == "∧" || symbol == "∨" || symbol == "↔") {
    return operation(symbol == "∧"   ? Op::And
                     : symbol == "∨" ? Op::Or
                                     : Op::Iff,
                     {statement(term.parts[0]), statement(term.parts[1])});
  }
  if (symbol == "//" || symbol == "%") return integer_division(term);
  const Expr left = real(term.parts[0]);
  const Expr right = real(term.parts[1]);
  if (symbol == "*" && left->rank() > 0 && right->rank() > 0) refuse_pasted_product(term);
  if (symbol == "*") return broadcast(Op::Mul, {left, right}, term.span);
  if (symbol == "/") {
    Expr quotient = divide(left, right, term.span);
    require_divisor(right, term.span);
    return quotient;
  }
  if (symbol == "@") return matrix_product(left, right, term.span);
  return raised(left, right, term.span);
}

Expr Elaborator::integer_division(const Term& term) {
  Exprs sides;
  for (const Term& part : term.parts) {
    if (to_nat(sides.emplace_back(real(part)))) continue;
    fail_at(part.span, fmt::format("each side of `{}` must be an integer", term.text),
            {"it may use literals, indices and parameters of type ℕ, with + - * // and %"});
  }
  const Expr& divisor = sides[1];
  if (exact_value(divisor) == 0) fail_at(term.span, "division by zero");
  require_divisor(divisor, term.span);
  const auto division = floor_divide(sides[0], divisor);
  if (!division) fail_at(term.span, "multiplied out, this has too many terms");
  return term.text == "%" ? division->remainder : division->quotient;
}

Expr Elaborator::binder(const Term& term) {
  const Op op = term.text == "∑"   ? Op::Sum
                : term.text == "∏" ? Op::Prod
                : term.text == "∀" ? Op::Forall
                                   : Op::Tabulate;
  const Expr bound = term.parts[1].kind == TermKind::Omitted ? bound_of(guards_.back())
                                                             : natural(term.parts[1], "a bound");
  const SymbolPtr index = locals_.emplace_back(new_index(term.parts[0].text));
  Expr body;
  within(guard_of(index, bound),
         [&] { body = op == Op::Forall ? statement(term.parts[2]) : real(term.parts[2]); });
  locals_.pop_back();
  const auto varies = [&index](const Expr& size) { return size->mentions(*index); };
  if (op != Op::Forall && std::ranges::any_of(body->shape, varies)) {
    fail_at(term.parts[2].span,
            fmt::format("the shape may not depend on `{}`, but {}", index->name, described(body)));
  }
  if (op == Op::Tabulate && body->rank() > 1) fail_at(term.span, "an array has at most two axes");
  return make_binder(op, index, bound, body);
}

Expr Elaborator::conditional(const Term& term) {
  const Expr test = statement(term.parts[0]);
  if (!is_comparison(test->op) || test->args[0]->sort != Sort::Nat) {
    fail_at(term.parts[0].span, "`if` takes one comparison of indices or sizes",
            {"for reals, use maximum, minimum or pos"});
  }
  Exprs parts{test};
  within({nullptr, test}, [&] { parts.push_back(real(term.parts[1])); });
  within({nullptr, operation(Op::Not, {test})}, [&] { parts.push_back(real(term.parts[2])); });
  return broadcast(Op::If, parts, term.span);
}

Expr Elaborator::unplaced(const Term& term) {
  switch (term.kind) {
    case TermKind::Number:
      if (const auto value = exact::parse_rational(term.text)) return number(*value);
      fail_at(term.span, "this number is outside the range of floating point, or too long");
    case TermKind::Name:
      return name(term);
    case TermKind::Call:
      return function_call(term);
    case TermKind::Negate:
      return negate(real(term.parts[0]));
    case TermKind::Terms:
      return sum_of_terms(term);
    case TermKind::Infix:
      return infix(term);
    case TermKind::Relations:
      return relations(term);
    case TermKind::Transpose:
      return transpose(real(term.parts[0]));
    case TermKind::List:
      return literal(term);
    case TermKind::Binder:
      return binder(term);
    case TermKind::Subscript:
      return subscripted(term);
    case TermKind::Conditional:
      return conditional(term);
    case TermKind::Keyword:
    case TermKind::Slice:
    case TermKind::Omitted:
      break;
  }
  fail_at(term.span, "expected an expression");
}

}  // namespace vericone::elaborate
