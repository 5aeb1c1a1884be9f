// Literals, subscripts and matrix products.
#include <fmt/format.h>

#include <algorithm>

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

// A literal with more numbers than this is data: the proof takes it as a parameter.
constexpr std::size_t kMaxInlineEntries = 36;

// How many numbers a literal holds; 0 if it holds anything else.
std::size_t count_numbers(const Expr& e) {
  if (e->op != Op::List) return e->value ? 1 : 0;
  std::size_t count = 0;
  for (const Expr& part : e->args) {
    const std::size_t inner = count_numbers(part);
    if (inner == 0) return 0;
    count += inner;
  }
  return count;
}

// What can be seen without data; the evaluator checks the rest.
void check_within(const Expr& index, const Expr& size, bool may_equal, const Term& term) {
  const auto excess = to_nat_sides(index, size);
  if (!excess || !is_number(excess->second, 0) || !excess->first->value) return;
  if (may_equal && is_number(excess->first, 0)) return;
  fail_at(
      term.span,
      fmt::format("index {} is out of range for an axis of size {}", to_text(index), to_text(size)),
      {"indices count from 0"});
}

}  // namespace

Expr transpose(const Expr& e) {
  if (e->rank() < 2) return e;
  return make({.op = Op::Transpose, .args = {e}, .shape = {e->shape[1], e->shape[0]}});
}

Expr flatten(const Expr& e) {
  if (e->rank() < 2) return e->rank() == 1 ? e : with_span(list({e}), e->span);
  const SymbolPtr k = new_index("k");
  const Expr& columns = e->shape[1];
  const Expr picked = subscript(
      e, {operation(Op::Div, {ref_to(k), columns}), operation(Op::Mod, {ref_to(k), columns})});
  return with_span(make_binder(Op::Tabulate, k, to_nat(mul(e->shape[0], columns)), picked),
                   e->span);
}

Expr matrix_product(const Expr& left, const Expr& right, const Span& span) {
  if (left->rank() == 0 || right->rank() == 0) {
    fail_at(span,
            fmt::format("`@` multiplies vectors and matrices, but {}",
                        described(left->rank() == 0 ? left : right)),
            {"multiply by a scalar with `*`"});
  }
  if (!same_size(left->shape.back(), right->shape.front())) {
    fail_at(span, fmt::format("the inner sizes of `@` differ: {}, and {}", described(left),
                              described(right)));
  }
  Shape shape(left->shape.begin(), left->shape.end() - 1);
  shape.insert(shape.end(), right->shape.begin() + 1, right->shape.end());
  return make({.op = Op::MatMul, .args = {left, right, left->shape.back()}, .shape = shape});
}

Expr Elaborator::literal(const Term& term) {
  Exprs entries;
  for (const Term& part : term.parts) {
    const Expr e = real(part);
    // A long row is taken back in, to be judged with the whole matrix.
    const bool is_long_row = part.kind == TermKind::List && e->op == Op::Ref;
    entries.push_back(is_long_row ? e->symbol->literal : e);
    if (e->rank() > 1) fail_at(term.span, "an array has at most two axes");
    if (!same_shape(e->shape, entries.front()->shape)) {
      fail_at(part.span,
              fmt::format("this entry is {}, but the first is {}", type_text(e->shape),
                          type_text(entries.front()->shape)),
              {"to join arrays, use hstack or vstack"});
    }
  }
  Expr whole = list(std::move(entries));
  if (count_numbers(whole) <= kMaxInlineEntries) return whole;
  return ref_to(new_symbol({.name = literal_name_,
                            .kind = SymbolKind::Parameter,
                            .shape = whole->shape,
                            .span = term.span,
                            .literal = whole}));
}

Expr Elaborator::position(const Term& term, const Expr& size) {
  if (term.kind != TermKind::Negate || term.parts[0].kind != TermKind::Number)
    return natural(term, "an index");
  const Expr from_end = to_nat(sub(size, natural(term.parts[0], "an index")));
  if (from_end->op == Op::Sub && from_end->free.empty()) {
    fail_at(term.span, fmt::format("index {} is out of range for an axis of size {}",
                                   term.span.text(), to_text(size)));
  }
  return with_span(from_end, term.span);
}

Expr Elaborator::subscripted(const Term& term) {
  const Expr array = real(term.parts[0]);
  const std::size_t given = term.parts.size() - 1;
  if (given > array->rank()) {
    fail_at(term.span, fmt::format("too many indices: {}", described(array)));
  }
  Exprs subscripts;
  Shape shape;
  for (std::size_t axis = 0; axis < given; ++axis) {
    const Term& part = term.parts[axis + 1];
    const Expr& size = array->shape[axis];
    if (part.kind != TermKind::Slice) {
      subscripts.push_back(position(part, size));
      check_within(subscripts.back(), size, false, part);
      continue;
    }
    const Expr from =
        part.parts[0].kind == TermKind::Omitted ? nat(0) : position(part.parts[0], size);
    const Expr to = part.parts[1].kind == TermKind::Omitted ? size : position(part.parts[1], size);
    check_within(to, size, true, part);
    subscripts.push_back(make({.op = Op::Range,
                               .sort = Sort::Nat,
                               .args = {from, to},
                               .reversed = !is_number(from, 0),
                               .span = part.span}));
    shape.push_back(to_nat(sub(to, from)));
    if (shape.back()->op == Op::Sub && shape.back()->free.empty()) {
      fail_at(part.span, "this slice ends before it starts");
    }
    require(not_negative(shape.back()), part.span,
            [] { return "this slice ends before it starts"; });
  }
  shape.insert(shape.end(), array->shape.begin() + given, array->shape.end());
  return subscript(array, subscripts, shape);
}

}  // namespace vericone::elaborate
