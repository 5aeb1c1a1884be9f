#include "ir/expr.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <span>
#include <utility>

#include "ir/declarations.hpp"
#include "ir/too_large.hpp"

namespace vericone {
inline namespace ir {
namespace {

// Every pass recurses over expressions; this keeps them well inside the stack.
constexpr int kMaxDepth = 2000;
// A few definitions that each use the one before twice would else take for ever.
constexpr double kMaxSize = 5e6;

constexpr std::uint64_t kSerialsOfDeclaration = std::uint64_t{1} << 24U;
constexpr std::uint64_t kSerialsOfLibrary = std::uint64_t{1} << 48U;

// 0 outside the library.
std::uint64_t& library_serial() {
  thread_local std::uint64_t serial = 0;
  return serial;
}

bool earlier(const Symbol* a, const Symbol* b) { return a->serial < b->serial; }

/// What an expression comes to once every definition in it is opened.
struct Expansion {
  Degree degree = Degree::Constant;
  int depth = 1;
  double size = 1;
};

Expansion opened(const Node& e) {
  return {e.degree, e.opened_depth, static_cast<double>(e.opened_size)};
}

Expansion combine(const Node& e, std::span<const Expansion> args);

// Nearly every node has a few arguments, whose expansions then need no memory of their own.
template <class Expand>
Expansion combine_arguments(const Node& e, const Expand& expand) {
  std::array<Expansion, 4> few;
  std::vector<Expansion> many(e.args.size() > few.size() ? e.args.size() : 0);
  const std::span<Expansion> args = many.empty() ? std::span(few).first(e.args.size()) : many;
  std::ranges::transform(e.args, args.begin(), expand);
  return combine(e, args);
}

// A part of a function's body, when its formals are as given.
Expansion open_body(const Node& e, const Function& function, std::span<const Expansion> given) {
  if (e.free.empty() || e.sort == Sort::Nat) return opened(e);
  if (e.op == Op::Ref) {
    const auto formal = std::ranges::find(function.formals, e.symbol, &Formal::symbol);
    return formal == function.formals.end() ? opened(e) : given[formal - function.formals.begin()];
  }
  return combine_arguments(e, [&](const Expr& arg) { return open_body(*arg, function, given); });
}

Degree degree_of(Op op, std::span<const Expansion> args, Degree highest) {
  switch (op) {
    case Op::Mul:
    case Op::MatMul:
      return std::min(args[0].degree, args[1].degree) == Degree::Constant ? highest
                                                                          : Degree::Nonlinear;
    case Op::Div:
      return args[1].degree == Degree::Constant ? highest : Degree::Nonlinear;
    case Op::Reciprocal:
    case Op::Pow:
    case Op::Prod:
    case Op::Call:
      return Degree::Nonlinear;
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Neg:
    case Op::Add:
    case Op::Sub:
    case Op::Mod:
    case Op::If:
    case Op::Transpose:
    case Op::Index:
    case Op::Range:
    case Op::List:
    case Op::Tabulate:
    case Op::Sum:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  return highest;
}

Expansion combine(const Node& e, std::span<const Expansion> args) {
  Expansion whole;
  for (const Expansion& arg : args) {
    whole = {std::max(whole.degree, arg.degree), std::max(whole.depth, arg.depth + 1),
             whole.size + arg.size};
  }
  if (e.op == Op::Call && e.function->body) {
    const Expansion body = open_body(*e.function->body, *e.function, args);
    return {body.degree, std::max(whole.depth, body.depth + 1), std::max(whole.size, body.size)};
  }
  if (whole.degree != Degree::Constant) whole.degree = degree_of(e.op, args, whole.degree);
  return whole;
}

// Nodes are often made before they are given their place, which is then that of a part.
Span nearest_span(const Node& e) {
  return e.span.is_users() || e.args.empty() ? e.span : nearest_span(*e.args.back());
}

[[noreturn]] void fail_too_large(const Node& e, const Expansion& whole) {
  throw TooLarge(
      ErrorKind::Input,
      whole.depth > kMaxDepth
          ? fmt::format(
                "with its definitions opened, this expression nests more than {} levels deep",
                kMaxDepth)
          : fmt::format("with its definitions opened, this expression has more than {:.0f} parts",
                        kMaxSize),
      nearest_span(e).place(),
      {"give a repeated part a variable of its own, and pass long lists of numbers as data"});
}

std::vector<const Symbol*> free_symbols(const Node& e) {
  if (e.op == Op::Ref) return {e.symbol.get()};
  std::size_t count = 0;
  for (const Exprs* parts : {&e.args, &e.shape}) {
    for (const Expr& part : *parts) count += part->free.size();
  }
  std::vector<const Symbol*> free;
  free.reserve(count);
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
  static std::atomic<std::uint64_t> serial = kSerialsOfLibrary;
  return library_serial() != 0 ? ++library_serial() : ++serial;
}

LibrarySerials::LibrarySerials(std::size_t position)
    : outer_(std::exchange(library_serial(), (position + 1) * kSerialsOfDeclaration)) {}

LibrarySerials::~LibrarySerials() { library_serial() = outer_; }

bool Node::mentions(const Symbol& other) const {
  return std::ranges::binary_search(free, &other, earlier);
}

bool Node::mentions(SymbolKind kind) const {
  return std::ranges::any_of(free, [kind](const Symbol* s) { return s->kind == kind; });
}

Expr make(Node node) {
  node.depth = 1;
  for (const Expr& arg : node.args) node.depth = std::max(node.depth, arg->depth + 1);
  const Expansion whole = combine_arguments(node, [](const Expr& arg) { return opened(*arg); });
  if (whole.depth > kMaxDepth || whole.size > kMaxSize) fail_too_large(node, whole);
  const bool is_variable = node.op == Op::Ref && node.symbol->kind == SymbolKind::Variable;
  node.degree = is_variable ? Degree::Affine : whole.degree;
  node.opened_depth = whole.depth;
  node.opened_size = static_cast<int>(whole.size);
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

std::string head_name(Op op, const FunctionPtr& function) {
  return function ? function->name : std::string(enumerator_of(op));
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

bool is_elementwise(const Node& e) {
  return e.op == Op::Call ? e.function->is_scalar() : is_elementwise(e.op);
}

}  // namespace ir
}  // namespace vericone
