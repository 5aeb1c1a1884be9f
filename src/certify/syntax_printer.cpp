#include "certify/syntax_printer.hpp"

#include <fmt/format.h>

#include <map>

#include "base/text.hpp"

namespace vericone::certify {
namespace {

std::string_view name_of(Op op) {
  switch (op) {
    case Op::Pi:
      return "Pi";
    case Op::Cast:
      return "Count";
    case Op::Neg:
      return "Neg";
    case Op::Add:
      return "Add";
    case Op::Sub:
      return "Sub";
    case Op::Mul:
      return "Mul";
    case Op::Div:
      return "Div";
    case Op::Reciprocal:
      return "Inv";
    case Op::Sum:
      return "Sum";
    case Op::Prod:
      return "Prod";
    case Op::Le:
      return "Le";
    case Op::Lt:
      return "Lt";
    case Op::Eq:
      return "Equal";
    case Op::And:
      return "Both";
    case Op::Or:
      return "Either";
    case Op::ZeroCone:
      return "Zero";
    case Op::PosOrthCone:
      return "Nonneg";
    case Op::ExpCone:
      return "Exponential";
    case Op::PowCone:
      return "Power";
    case Op::SoCone:
      return "SecondOrder";
    case Op::RotatedSoCone:
      return "Rotated";
    case Op::PsdCone:
    case Op::PosSemidef:
      return "Semidefinite";
    case Op::PosDef:
      return "Definite";
    case Op::Symmetric:
      return "Symmetric";
    case Op::Number:
    case Op::Ref:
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
    case Op::Lambda:
    case Op::Forall:
    case Op::Every:
    case Op::Within:
    case Op::Not:
    case Op::Implies:
    case Op::Iff:
      break;
  }
  fail_unexpected(op, "the syntax of certificates");
}

std::string integer(const mpz_class& value) {
  return fmt::format("(Syntax.Int ({}))", value.get_str());
}

}  // namespace

SyntaxPrinter::SyntaxPrinter(coq::Writer& writer, const Symbols& variables) : writer_(writer) {
  for (const SymbolPtr& variable : variables) numbers_.emplace(variable.get(), numbers_.size());
}

std::string SyntaxPrinter::applied(std::string_view constructor, const Exprs& arguments) {
  std::string text = fmt::format("(Syntax.{}", constructor);
  for (const Expr& e : arguments)
    text += " " + (e->sort == Sort::Nat    ? writer_.print.atom(e)
                   : e->sort == Sort::Prop ? claim(e)
                                           : term(e));
  return text + ")";
}

// With no constructor, it is the function alone.
std::string SyntaxPrinter::binder(std::string_view constructor, const Expr& e, bool of_claims) {
  const std::string head = constructor.empty() ? ""
                                               : fmt::format("Syntax.{} {} ", constructor,
                                                             writer_.print.atom(e->bound()));
  const coq::Names::Nest nest(writer_.names);
  const std::string index = writer_.print.binders({e->symbol});
  return fmt::format("({}(fun{} => {}))", head, index,
                     of_claims ? claim(e->body()) : term(e->body()));
}

// Coq counts in unary to find a row of the data, so a sum along one finds it only once.
std::string SyntaxPrinter::sum(const Expr& e) {
  const coq::Names::Nest nest(writer_.names);
  const Expr& body = e->body();
  for (const Expr& factor : body->op == Op::Mul ? body->args : Exprs{body}) {
    if (factor->op != Op::Index || factor->args.size() != 3 || !factor->is_constant() ||
        factor->args[1]->mentions(*e->symbol))
      continue;
    const std::string row =
        writer_.names.of(factor->args[0]->symbol.get()) + writer_.print.atoms({factor->args[1]});
    const std::string name = rows_[factor.get()] = writer_.names.bind(factor.get(), "entries");
    const std::string inner = binder("Sum", e, false);
    rows_.erase(factor.get());
    return fmt::format("(let {} := {} in {})", name, row, inner);
  }
  return binder("Sum", e, false);
}

std::string SyntaxPrinter::leaf(const Expr& e) {
  const Node& whole = e->op == Op::Index ? *e->args[0] : *e;
  const Exprs indices(e->args.begin() + (e->op == Op::Index ? 1 : 0), e->args.end());
  std::vector<std::string> parts;
  if (whole.op == Op::List) {
    for (const Expr& item : whole.args) parts.push_back(term(item));
    return fmt::format("(Syntax.Pick [{}]{})", join(parts, "; "), writer_.print.atoms(indices));
  }
  if (const auto row = rows_.find(e.get()); row != rows_.end())
    return fmt::format("(Syntax.Datum ({}{}))", row->second, writer_.print.atoms({indices[1]}));
  if (whole.symbol->kind != SymbolKind::Variable)
    return fmt::format("(Syntax.Datum ({}{}))", writer_.names.of(whole.symbol.get()),
                       writer_.print.atoms(indices));
  for (const Expr& index : indices) parts.push_back(writer_.print.atom(index));
  return fmt::format("(Syntax.Var {} [{}])", numbers_.at(whole.symbol.get()), join(parts, "; "));
}

std::string SyntaxPrinter::term(const Expr& e) {
  switch (e->op) {
    case Op::Number:
      if (is_integer(*e->value)) return integer(e->value->get_num());
      return fmt::format("(Syntax.Div {} {})", integer(e->value->get_num()),
                         integer(e->value->get_den()));
    case Op::Ref:
    case Op::Index:
      return leaf(e);
    case Op::Pow:
      return applied(e->args[1]->sort == Sort::Nat ? "Pow" : "Rpow", e->args);
    case Op::If:
      return applied("If" + writer_.choice(*e), {e->args[1], e->args[2]});
    case Op::Call:
      return applied(constructor_of(*e->function), e->args);
    case Op::Tabulate:
      return binder("", e, false);
    case Op::Sum:
      return sum(e);
    case Op::Prod:
      return binder(name_of(e->op), e, false);
    case Op::Pi:
    case Op::Cast:
    case Op::Neg:
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div:
    case Op::Reciprocal:
      return applied(name_of(e->op), e->args);
    case Op::Mod:
    case Op::MatMul:
    case Op::Transpose:
    case Op::Range:
    case Op::List:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(e->op, "a plain term");
}

std::string SyntaxPrinter::claim(const Expr& statement) {
  const Exprs& args = statement->args;
  const auto decided = [this](const char* constructor, const Expr& test) {
    return fmt::format("{} {} ({})", constructor, writer_.print.atom(test),
                       writer_.print.decision(test));
  };
  if (statement->op == Op::Forall) return binder("Below", statement, true);
  if (statement->op == Op::Implies) {
    const bool is_denied = args[0]->op == Op::Not;
    return applied(is_denied ? decided("Unless", args[0]->args[0]) : decided("When", args[0]),
                   {args[1]});
  }
  if (is_comparison(statement->op) && args[0]->sort == Sort::Nat)
    return applied(decided("Decided", statement), {});
  const bool is_form = statement->op == Op::RotatedSoCone && args[3]->rank() == 2;
  return applied(is_form ? "RotatedForm" : name_of(statement->op), args);
}

std::string SyntaxPrinter::claims(const Exprs& statements) {
  std::vector<std::string> parts;
  for (const Expr& statement : statements) parts.push_back(claim(statement));
  return "[" + join(parts, ";\n     ") + "]";
}

std::string SyntaxPrinter::problem(const PlainProblem& problem) {
  const std::string cost = term(problem.cost);
  const std::string cones = claims(problem.cones);
  return fmt::format("Syntax.Problem_of {}\n    {}\n    {}", cost, cones, claims(problem.strict));
}

}  // namespace vericone::certify
