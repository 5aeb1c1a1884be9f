#include "model/expr.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "model/declarations.hpp"

namespace vericone {
namespace {

// Every pass recurses over expressions; this keeps them well inside the stack.
constexpr int kMaxDepth = 1000;

bool earlier(const Symbol* a, const Symbol* b) { return a->serial < b->serial; }

Degree combine(const Node& e, const std::vector<Degree>& degrees);

// The degree of a function's body when its formals have the given degrees.
Degree degree_of_body(const Node& e, const Function& function, const std::vector<Degree>& given) {
  if (e.free.empty()) return Degree::Constant;
  if (e.op == Op::Ref) {
    const auto formal = std::ranges::find(function.formals, e.symbol, &Formal::symbol);
    return formal == function.formals.end() ? e.degree : given[formal - function.formals.begin()];
  }
  std::vector<Degree> degrees;
  for (const Expr& arg : e.args) degrees.push_back(degree_of_body(*arg, function, given));
  return combine(e, degrees);
}

Degree combine(const Node& e, const std::vector<Degree>& degrees) {
  const Degree highest = degrees.empty() ? Degree::Constant : std::ranges::max(degrees);
  if (highest == Degree::Constant) return highest;
  switch (e.op) {
    case Op::Mul:
    case Op::MatMul:
      return std::min(degrees[0], degrees[1]) == Degree::Constant ? highest : Degree::Nonlinear;
    case Op::Div:
      return degrees[1] == Degree::Constant ? highest : Degree::Nonlinear;
    case Op::Reciprocal:
    case Op::Pow:
    case Op::Prod:
      return Degree::Nonlinear;
    case Op::Call:
      return e.function->body ? degree_of_body(*e.function->body, *e.function, degrees)
                              : Degree::Nonlinear;
    default:
      return highest;
  }
}

std::vector<const Symbol*> free_symbols(const Node& e) {
  if (e.op == Op::Ref) return {e.symbol.get()};
  std::vector<const Symbol*> free;
  for (const Exprs* parts : {&e.args, &e.shape}) {
    for (const Expr& part : *parts) free.insert(free.end(), part->free.begin(), part->free.end());
  }
  std::ranges::sort(free, earlier);
  free.erase(std::unique(free.begin(), free.end()), free.end());
  if (is_binder(e.op) && !e.bound()->mentions(*e.symbol)) std::erase(free, e.symbol.get());
  return free;
}

}  // namespace

std::uint64_t Symbol::next_serial() {
  static std::atomic<std::uint64_t> serial = 0;
  return ++serial;
}

bool Node::mentions(const Symbol& other) const {
  return std::ranges::binary_search(free, &other, earlier);
}

bool Node::mentions(SymbolKind kind) const {
  return std::ranges::any_of(free, [kind](const Symbol* s) { return s->kind == kind; });
}

Expr make(Node node) {
  std::vector<Degree> degrees;
  node.depth = 1;
  for (const Expr& arg : node.args) {
    degrees.push_back(arg->degree);
    node.depth = std::max(node.depth, arg->depth + 1);
  }
  if (node.depth > kMaxDepth) {
    fail_at(node.span, fmt::format("this expression nests more than {} levels deep", kMaxDepth));
  }
  const bool is_variable = node.op == Op::Ref && node.symbol->kind == SymbolKind::Variable;
  node.degree = is_variable ? Degree::Affine : combine(node, degrees);
  node.free = free_symbols(node);
  if (node.value) node.approximation = to_double(*node.value);
  return std::make_shared<const Node>(std::move(node));
}

Expr rebuild(const Expr& e, Exprs args, Shape shape) {
  return make({.op = e->op,
               .sort = e->sort,
               .args = std::move(args),
               .shape = std::move(shape),
               .value = e->value,
               .symbol = e->symbol,
               .function = e->function,
               .reversed = e->reversed,
               .span = e->span});
}

bool shares_a_variable(const Expr& a, const Expr& b) {
  return std::ranges::any_of(a->free, [&b](const Symbol* s) {
    return s->kind == SymbolKind::Variable && b->mentions(*s);
  });
}

Symbols bound_symbols(const Node& e) {
  Symbols symbols;
  for (std::size_t k = 0; k + 1 < e.args.size(); ++k) symbols.push_back(e.args[k]->symbol);
  return symbols;
}

bool is_binder(Op op) { return op >= Op::Tabulate && op <= Op::Forall; }
bool is_comparison(Op op) { return op >= Op::Le && op <= Op::Eq; }
bool is_cone(Op op) { return op >= Op::ZeroCone && op <= Op::PsdCone; }

bool is_elementwise(const Node& e) {
  if (e.op == Op::Call) return e.function->is_scalar();
  return (e.op >= Op::Neg && e.op <= Op::If) || is_comparison(e.op) ||
         (e.op >= Op::Within && e.op <= Op::PowCone);
}

}  // namespace vericone
