#include "ir/build.hpp"

#include <algorithm>
#include <utility>

#include "ir/declarations.hpp"

namespace vericone {
inline namespace ir {
namespace {

// Small literal arithmetic and `0 + n`, which Coq reduces by itself.
Expr computed_nat(Op op, const Expr& left, const Expr& right) {
  if (op == Op::Add && is_number(left, 0)) return right;
  const auto is_small = [](const Expr& e) { return e->value && *e->value <= kSmallNat; };
  if (!is_small(left) || !is_small(right)) return nullptr;
  const long a = left->value->get_num().get_si();
  const long b = right->value->get_num().get_si();
  if (b == 0 && (op == Op::Div || op == Op::Mod)) return nullptr;
  const long result = op == Op::Add   ? a + b
                      : op == Op::Sub ? a - b
                      : op == Op::Mul ? a * b
                      : op == Op::Div ? a / b
                                      : a % b;
  return result >= 0 && result <= kSmallNat ? nat(result) : nullptr;
}

}  // namespace

Expr number(const Rational& value) { return make({.value = value}); }

Expr nat(const Rational& value) { return make({.sort = Sort::Nat, .value = value}); }

Expr ref_to(const SymbolPtr& symbol) {
  return make({.op = Op::Ref, .sort = symbol->sort, .shape = symbol->shape, .symbol = symbol});
}

Exprs refs(const Symbols& symbols) {
  Exprs result;
  result.reserve(symbols.size());
  for (const SymbolPtr& symbol : symbols) result.push_back(ref_to(symbol));
  return result;
}

SymbolPtr new_symbol(Symbol symbol) {
  symbol.serial = Symbol::next_serial();
  return std::make_shared<const Symbol>(std::move(symbol));
}

SymbolPtr new_index(std::string name) {
  return new_symbol({.name = std::move(name), .kind = SymbolKind::Index, .sort = Sort::Nat});
}

Expr operation(Op op, Exprs args) {
  const Operator& row = row_of(op);
  if (row.arity != Operator::kAny && std::cmp_not_equal(row.arity, args.size()))
    fail_unexpected(op, "a node with that many arguments");
  const bool on_naturals = row.sort == ResultSort::Either && args[0]->sort == Sort::Nat;
  if (on_naturals && is_arithmetic(op)) {
    if (Expr computed = computed_nat(op, args[0], args[1])) return computed;
  }
  Node node{.op = op,
            .sort = row.sort == ResultSort::Prop ? Sort::Prop
                    : on_naturals                ? Sort::Nat
                                                 : Sort::Real,
            .args = std::move(args)};
  if (is_elementwise(node)) {
    const auto widest = std::ranges::max_element(node.args, {}, &Node::rank);
    node.shape = (*widest)->shape;
  }
  return make(std::move(node));
}

Expr make_binder(Op op, const SymbolPtr& index, const Expr& bound, const Expr& body) {
  Shape shape = op == Op::Forall ? Shape{} : body->shape;
  if (op == Op::Tabulate) shape.insert(shape.begin(), bound);
  return make(
      {.op = op, .sort = body->sort, .args = {bound, body}, .shape = shape, .symbol = index});
}

Expr list(Exprs entries) {
  Shape shape = entries.front()->shape;
  shape.insert(shape.begin(), nat(entries.size()));
  return make({.op = Op::List, .args = std::move(entries), .shape = std::move(shape)});
}

Expr subscript(const Expr& array, const Exprs& subscripts, Shape shape) {
  if (subscripts.empty()) return array;
  Exprs args;
  args.reserve(1 + subscripts.size());
  args.push_back(array);
  args.insert(args.end(), subscripts.begin(), subscripts.end());
  return make(
      {.op = Op::Index, .args = std::move(args), .shape = std::move(shape), .span = array->span});
}

Expr call(const FunctionPtr& function, Exprs args, Shape shape) {
  return make(
      {.op = Op::Call, .args = std::move(args), .shape = std::move(shape), .function = function});
}

Expr with_span(const Expr& e, const Span& span) {
  auto node = std::make_shared<Node>(*e);
  node->span = span;
  return node;
}

}  // namespace ir
}  // namespace vericone
