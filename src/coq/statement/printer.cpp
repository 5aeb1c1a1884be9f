#include "coq/statement/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "base/text.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/rewrite.hpp"

namespace vericone::coq {
namespace {

// Whether it is so long that Coq's quadratic costs, and those of stating it again, would tell.
bool is_large(const Problem& problem) {
  constexpr std::size_t kFew = 64;
  constexpr long kFewParts = 2000;
  long parts = problem.objective->opened_size;
  for (const Constraint& c : problem.constraints) parts += c.statement->opened_size;
  return problem.variables.size() + problem.constraints.size() > kFew || parts > kFewParts;
}

}  // namespace

std::string coq_type(std::size_t rank) {
  return rank == 0   ? "R"
         : rank == 1 ? "Vector"
         : rank == 2 ? "Matrix"
                     : "nat -> " + coq_type(rank - 1);
}

std::string coq_type(const Symbol& symbol) {
  return symbol.sort == Sort::Nat ? "nat" : coq_type(symbol.shape.size());
}

std::string coq_types(const Symbols& variables) {
  std::vector<std::string> types;
  for (const SymbolPtr& variable : variables) types.push_back(coq_type(*variable));
  return "[" + join(types, "; ") + "]";
}

std::string StatementPrinter::at(int level, const Expr& e) {
  Text printed = print(e);
  return printed.level > level ? "(" + printed.text + ")" : std::move(printed.text);
}

std::string StatementPrinter::atoms(const Exprs& es) {
  std::string text;
  for (const Expr& e : es) (text += ' ') += atom(e);
  return text;
}

std::string StatementPrinter::decision(const Expr& test) {
  const char* procedure = test->op == Op::Lt   ? "lt_dec"
                          : test->op == Op::Le ? "le_dec"
                                               : "Nat.eq_dec";
  return procedure + atoms(test->args);
}

StatementPrinter::Text StatementPrinter::infix(const Node& e, const char* symbol, int level,
                                               int left, int right) {
  const std::string first = at(left, e.args[0]);
  return {fmt::format("{} {} {}", first, symbol, at(right, e.args[1])), level};
}

// Without the scope mark, which `print` adds around the whole.
StatementPrinter::Text StatementPrinter::natural(const Expr& e) {
  if (e->op == Op::Ref) return {names_.of(e->symbol.get())};
  if (e->value) {
    const std::string digits = e->value->get_str();
    return *e->value <= kSmallNat ? Text{digits} : Text{"Z.to_nat " + digits, kApplication};
  }
  static const std::map<Op, Text> operators = {
      {Op::Add, {"+", kSum}},     {Op::Sub, {"-", kSum}},       {Op::Mul, {"*", kProduct}},
      {Op::Div, {"/", kProduct}}, {Op::Mod, {"mod", kProduct}}, {Op::Le, {"<=", kRelation}},
      {Op::Lt, {"<", kRelation}}, {Op::Eq, {"=", kRelation}}};
  const Text& symbol = operators.at(e->op);
  const auto side = [this](const Expr& part, int level) {
    const Text printed = natural(part);
    return printed.level > level ? "(" + printed.text + ")" : printed.text;
  };
  const int left = symbol.level - (e->op == Op::Mod ? 1 : 0);
  return {fmt::format("{} {} {}", side(e->args[0], left), symbol.text,
                      side(e->args[1], symbol.level - 1)),
          symbol.level};
}

// A variable, a call, a product or a literal, applied to `indices`.
StatementPrinter::Text StatementPrinter::named(const Expr& e, const Exprs& indices) {
  std::string head;
  if (e->op == Op::Ref) {
    head = names_.of(e->symbol.get());
  } else if (e->op == Op::Call) {
    functions_.insert(e->function.get());
    head = names_.of(e->function.get()) + atoms(e->args);
  } else if (e->op == Op::MatMul) {
    const auto kind = [](const Expr& side) { return side->rank() == 1 ? "vec" : "mat"; };
    head = fmt::format("{}{}{}", kind(e->args[0]), kind(e->args[1]),
                       atoms({e->args[2], e->args[0], e->args[1]}));
  } else {
    std::vector<std::string> entries;
    for (const Expr& item : e->args) entries.push_back(at(kSum, item));
    head = fmt::format("{} [{}]", e->rank() == 1 ? "vector" : "matrix", join(entries, "; "));
  }
  return {head + atoms(indices), e->args.empty() && indices.empty() ? kAtom : kApplication};
}

// Any other array is printed through its entries.
StatementPrinter::Text StatementPrinter::array(const Expr& e) {
  const Names::Nest nest(names_);
  const Scope axes = scope_of(e->shape);
  const Expr scalar = entry(e, refs(indices_of(axes)));
  if (e->sort == Sort::Prop) return print(quantify(axes, scalar));
  if (scalar->op == Op::Index && scalar->args[0] == e) return named(e, {});
  const std::string head = binders(indices_of(axes));
  return {fmt::format("fun{} => {}", head, term(scalar)), kBinder};
}

StatementPrinter::Text StatementPrinter::binder(const Expr& e) {
  const Names::Nest nest(names_);
  const std::string bound = at(kSum, e->bound());
  const Text plain_bound = natural(e->bound());
  const std::string index = names_.bind(e->symbol.get(), e->symbol->name);
  if (e->op == Op::Forall) {
    return {fmt::format("forall {0} : nat, ({0} < {1})%nat -> {2}", index, plain_bound.text,
                        term(e->body())),
            kBinder};
  }
  return {fmt::format("{} {} < {}, {}", e->op == Op::Sum ? "∑" : "∏", index, bound,
                      at(kProduct, e->body())),
          kBinder};
}

StatementPrinter::Text StatementPrinter::print(const Expr& given) {
  if (given->rank() > 0) return array(given);
  const Expr e = expose(given);
  const Exprs& args = e->args;
  if (e->sort == Sort::Nat || (is_comparison(e->op) && args[0]->sort == Sort::Nat)) {
    Text inner = natural(e);
    if (e->op == Op::Ref) return inner;
    return {inner.level == kAtom ? inner.text + "%nat" : "(" + inner.text + ")%nat"};
  }
  switch (e->op) {
    case Op::Number:
      if (is_integer(*e->value)) return {e->value->get_str(), *e->value < 0 ? kBinder : kAtom};
      return {e->value->get_num().get_str() + " / " + e->value->get_den().get_str(),
              *e->value < 0 ? kBinder : kProduct};
    case Op::Pi:
      return {"PI"};
    case Op::Cast:
      return {"INR " + atom(args[0]), kApplication};
    // Coq would read `- 0` as a numeral.
    case Op::Neg:
      return expose(args[0])->value ? Text{"Ropp " + atom(args[0]), kApplication}
                                    : Text{"- " + at(kApplication, args[0]), kSign};
    case Op::Add:
      return infix(*e, "+", kSum, kSum, kProduct);
    case Op::Sub:
      return infix(*e, "-", kSum, kSum, kProduct);
    case Op::Mul:
      return infix(*e, "*", kProduct, kProduct, kPower);
    case Op::Div:
      return infix(*e, "/", kProduct, kProduct, kPower);
    case Op::Reciprocal:
      return {"/ " + at(kApplication, args[0]), kSign};
    case Op::Pow:
      if (args[1]->sort == Sort::Real) return {"rpow" + atoms(args), kApplication};
      if (args[1]->value && *args[1]->value <= kSmallNat)
        return {at(kApplication, args[0]) + " ^ " + args[1]->value->get_str(), kPower};
      return infix(*e, "^", kPower, kApplication, kAtom);
    case Op::If:
      return {fmt::format("if {} then {} else {}", decision(args[0]), at(kSum, args[1]),
                          at(kSum, args[2])),
              kBinder};
    case Op::Ref:
    case Op::Call:
    case Op::MatMul:
      return named(e, {});
    case Op::Index:
      return named(args[0], {args.begin() + 1, args.end()});
    case Op::Sum:
    case Op::Prod:
    case Op::Forall:
      return binder(e);
    case Op::Le:
      return infix(*e, "<=", kRelation, kSum, kSum);
    case Op::Lt:
      return infix(*e, "<", kRelation, kSum, kSum);
    case Op::Eq:
      return infix(*e, "=", kRelation, kSum, kSum);
    case Op::Within:
      return {fmt::format("Rabs {} <= Rabs {}", atom(args[0]), atom(args[1])), kRelation};
    case Op::Iff:
      return infix(*e, "<->", kBinder, kOr, kOr);
    case Op::Every:
    case Op::Lambda: {
      const Names::Nest nest(names_);
      const std::string head = binders(bound_symbols(*e));
      return {e->op == Op::Every ? fmt::format("forall{}, {}", head, term(args.back()))
                                 : fmt::format("fun{} => {}", head, term(args.back())),
              kBinder};
    }
    case Op::Not:
      return {"~ " + atom(args[0]), kNot};
    case Op::And:
      return infix(*e, "/\\", kAnd, kNot, kAnd);
    case Op::Or:
      return infix(*e, "\\/", kOr, kAnd, kOr);
    case Op::Implies:
      return infix(*e, "->", kBinder, kOr, kBinder);
    case Op::ZeroCone:
    case Op::PosOrthCone:
    case Op::ExpCone:
    case Op::PowCone:
    case Op::SoCone:
    case Op::RotatedSoCone:
    case Op::PsdCone:
    case Op::PosSemidef:
    case Op::PosDef:
    case Op::Symmetric:

      return {std::string(row_of(e->op).name) + atoms(args), kApplication};
    case Op::Mod:
    case Op::Transpose:
    case Op::Range:
    case Op::List:
    case Op::Tabulate:
      break;
  }
  fail_unexpected(e->op, "a scalar in Coq");
}

std::string StatementPrinter::binders(const Symbols& symbols) {
  std::string text;
  for (std::size_t k = 0; k < symbols.size(); ++k) {
    const std::string type = coq_type(*symbols[k]);
    text += k == 0 || coq_type(*symbols[k - 1]) != type ? " (" : " ";
    text += names_.bind(symbols[k].get(), symbols[k]->name);
    if (k + 1 == symbols.size() || coq_type(*symbols[k + 1]) != type) text += " : " + type + ")";
  }
  return text;
}

std::string StatementPrinter::task(const Problem& problem) {
  const std::string variables = binders(problem.variables);
  const std::string objective = atom(problem.objective);
  std::vector<std::string> constraints;
  for (const Constraint& c : problem.constraints) {
    constraints.push_back(fmt::format("(* {} *) {}", coq_identifier(c.name), term(c.statement)));
  }
  return fmt::format("fun{} =>\n    {} {}\n      [ {} ]", variables,
                     problem.maximize ? "maximize" : "minimize", objective,
                     join(constraints, ";\n        "));
}

std::string StatementPrinter::task_definition(const std::string& name, const Problem& problem) {
  if (tasks_.contains(name)) return "";
  tasks_[name] = names_.global(name + "_task");
  const Names::Nest nest(names_);
  const std::string parameters = binders(problem.parameters);
  return fmt::format("Definition {}{} :=\n  {}.\n\n", task_of(name), parameters, task(problem));
}

// Coq needs quadratic time to read a function of many variables whose type it is told.
std::string StatementPrinter::definition(const std::string& name, const Problem& problem) {
  const std::string before = is_large(problem) ? task_definition(name, problem) : "";
  const Names::Nest nest(names_);
  const std::string parameters = binders(problem.parameters);
  return fmt::format(
      "{}Definition {}{} :=\n  optimization {} ({}).\n\n", before, name, parameters,
      coq_types(problem.variables),
      is_large(problem) ? task_of(name) + atoms(refs(problem.parameters)) : task(problem));
}

}  // namespace vericone::coq
