// Comparisons, cones and predicates on matrices.
#include <fmt/format.h>

#include <array>

#include "elaborate/elaborator.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

Expr on_square_matrix(Op op, const Expr& matrix, const Span& span) {
  if (matrix->rank() != 2 || !same_size(matrix->shape[0], matrix->shape[1])) {
    fail_at(span, fmt::format("this needs a square matrix, but {}", described(matrix)));
  }
  return operation(op, {matrix->shape[0], matrix});
}

Expr quadratic_cone(Op op, Exprs arguments, const Span& span) {
  for (std::size_t k = 0; k + 1 < arguments.size(); ++k) {
    if (arguments[k]->rank() == 0) continue;
    fail_at(span, fmt::format("only the last argument of {} may be an array, but {}",
                              row_of(op).name, described(arguments[k])));
  }
  arguments.back() = flatten(arguments.back());
  arguments.insert(arguments.begin(), arguments.back()->shape[0]);
  return operation(op, arguments);
}

void check_exponent(const Expr& alpha, const Span& span) {
  const auto value = exact_value(alpha);
  if (!alpha->is_constant() || (value && *value * (1 - *value) <= 0)) {
    fail_at(span, "the α of powCone must be a constant strictly between 0 and 1");
  }
}

Expr matrix_order(Op op, const Expr& smaller, const Expr& larger, const Span& span) {
  for (const Expr& side : {smaller, larger}) {
    if (side->rank() == 2 || is_number(side, 0)) continue;
    fail_at(span, fmt::format("each side must be a square matrix or 0, but {}", described(side)),
            {"for a multiple of the identity, write t * identity(n)"});
  }
  const Expr difference = is_number(smaller, 0)  ? larger
                          : is_number(larger, 0) ? operation(Op::Neg, {smaller})
                                                 : broadcast(Op::Sub, {larger, smaller}, span);
  return on_square_matrix(op, difference, span);
}

Expr compare(const std::string& symbol, Expr left, Expr right, const Span& span) {
  if (symbol == "≠") {
    fail_at(span, "`≠` is not a convex constraint", {"choose a side, with < or >"});
  }
  const bool reversed = symbol == "≥" || symbol == ">" || symbol == "⪰" || symbol == "≻";
  if (reversed) std::swap(left, right);
  if (symbol == "⪰" || symbol == "⪯") return matrix_order(Op::PosSemidef, left, right, span);
  if (symbol == "≻" || symbol == "≺") return matrix_order(Op::PosDef, left, right, span);
  const Op op = symbol == "=" ? Op::Eq : symbol == "<" || symbol == ">" ? Op::Lt : Op::Le;
  const auto naturals =
      left->free.empty() && right->free.empty() ? std::nullopt : to_nat_sides(left, right);
  Node node = naturals ? *operation(op, {naturals->first, naturals->second})
                       : *broadcast(op, {left, right}, span);
  node.reversed = reversed;
  return make(std::move(node));
}

}  // namespace

Expr Elaborator::relations(const syntax::Term& term) {
  Expr chain;
  Expr left = real(term.parts[0]);
  for (std::size_t k = 2; k < term.parts.size(); k += 2) {
    const Expr right = real(term.parts[k]);
    const Span span = term.parts[k - 2].span.to(term.parts[k].span);
    const Expr link = with_span(compare(term.parts[k - 1].text, left, right, span), span);
    chain = chain ? operation(Op::And, {chain, link}) : link;
    left = right;
  }
  return chain;
}

Expr predicate(const std::string& name, const Exprs& arguments, const Span& span) {
  for (const Operator& row : kOperators) {
    const Op op = row.op;
    if (!is_predicate(op) || row.name != name) continue;
    if (is_matrix_property(op)) return on_square_matrix(op, arguments[0], span);
    if (is_quadratic_cone(op)) return quadratic_cone(op, arguments, span);
    if (op == Op::PowCone) check_exponent(arguments[0], span);
    return broadcast(op, arguments, span);
  }
  return nullptr;
}

std::vector<std::string> predicate_formals(const std::string& name) {
  for (const Operator& row : kOperators) {
    const Op op = row.op;
    if (!is_predicate(op) || row.name != name) continue;
    if (is_matrix_property(op)) return {"X"};
    if (op == Op::SoCone) return {"t", "x"};
    if (op == Op::RotatedSoCone) return {"v", "w", "x"};
    if (op == Op::PowCone) return {"α", "x", "y", "z"};
    if (op == Op::ExpCone) return {"x", "y", "z"};
    return {"x"};
  }
  return {};
}

std::vector<std::string> predicate_names() {
  std::vector<std::string> names;
  for (const Operator& row : kOperators) {
    if (is_predicate(row.op)) names.emplace_back(row.name);
  }
  return names;
}

}  // namespace vericone::elaborate
