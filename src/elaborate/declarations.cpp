// Functions, lemmas and problems.
#include "elaborate/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/rewrite.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

using syntax::Binding;

Monotonicity monotonicity_of(const std::string& mark) {
  if (mark == "+") return Monotonicity::Increasing;
  if (mark == "-") return Monotonicity::Decreasing;
  if (mark == "±") return Monotonicity::Magnitude;
  return mark == "&" ? Monotonicity::Auxiliary : Monotonicity::Neither;
}

void append_links(Constraints& constraints, const syntax::Name& name, const Expr& statement) {
  for (const Expr& link : conjuncts(statement)) {
    constraints.push_back({name.text, link, Origin::Written, statement->span});
  }
}

void append_distinct(Constraints& constraints, const syntax::Name& name, const Expr& statement) {
  if (unused_name(name.text, constraints) != name.text) {
    fail_at(name.span, fmt::format("`{}` is declared twice", name.text));
  }
  for (const Expr& link : conjuncts(statement)) {
    constraints.push_back(
        {unused_name(name.text, constraints), link, Origin::Written, statement->span});
  }
}

Function start_function(const syntax::Name& name, const std::vector<Binding>& bindings,
                        const std::string& module, Elaborator& elaborator) {
  Arguments arguments = elaborate_arguments(bindings, elaborator);
  for (const Constraint& requirement : arguments.hypotheses) {
    const Node& test = *requirement.statement;
    if (is_comparison(test.op) && test.args[0]->sort == Sort::Nat) continue;
    fail_at(requirement.span, "a function's hypotheses may only compare sizes",
            {"state where it is defined with `domainConditions (h : …)` after its body"});
  }
  return {.name = name.text,
          .formals = arguments.formals,
          .requirements = arguments.hypotheses,
          .site = {module, name.span}};
}

void finish_domain(Function& function, const std::vector<syntax::Statement>& domain,
                   Elaborator& elaborator) {
  function.domain = symmetry_of(symbols_of(function.formals));
  for (const Constraint& condition : elaborate_conditions(domain, elaborator))
    function.domain.push_back(condition);
}

SymbolPtr declare_in_problem(const Binding& binding, SymbolKind kind, Elaborator& elaborator) {
  const auto& type = std::get<syntax::Type>(binding.meaning);
  if (!binding.mark.empty() || type.flattens) {
    fail_at(binding.name.span, "only a function's arguments take a mark or a `*`");
  }
  if (kind == SymbolKind::Variable && type.base == syntax::Base::Nat) {
    fail_at(binding.name.span, "a variable cannot be an integer: the problem would not be convex");
  }
  return elaborator.declare(binding.name, type, kind);
}

void declare_parameters(const syntax::Problem& source, Elaborator& elaborator, Problem& problem) {
  for (const Binding& binding : source.parameters) {
    if (const auto* term = std::get_if<syntax::Term>(&binding.meaning)) {
      append_distinct(problem.hypotheses, binding.name, elaborator.statement(*term));
    } else {
      problem.parameters.push_back(declare_in_problem(binding, SymbolKind::Parameter, elaborator));
    }
  }
  for (const Constraint& symmetry : symmetry_of(problem.parameters))
    problem.hypotheses.push_back(symmetry);
}

void elaborate_constraints(const syntax::Problem& source, Elaborator& elaborator,
                           Problem& problem) {
  std::set<std::string> names;
  for (const auto& [name, term] : source.constraints) {
    if (name.text.empty() || names.insert(name.text).second) continue;
    fail_at(name.span, fmt::format("two constraints are named `{}`", name.text));
  }
  problem.constraints = symmetry_of(problem.variables);
  for (std::size_t k = 0; k < source.constraints.size(); ++k) {
    syntax::Name name = source.constraints[k].name;
    if (name.text.empty()) {
      for (name.text = fmt::format("c{}", k + 1); !names.insert(name.text).second;)
        name.text += "'";
    }
    append_links(problem.constraints, name, elaborator.statement(source.constraints[k].term));
  }
}

// The one place that reads a lemma's name.
LemmaRole role_of(const Lemma& lemma) {
  if (lemma.conclusion->op != Op::Eq && lemma.conclusion->op != Op::Iff) return LemmaRole::Property;
  if (lemma.name.ends_with("_congruent")) return LemmaRole::Congruence;
  return lemma.name.starts_with("form_") ? LemmaRole::Form : LemmaRole::Identity;
}

void adopt_literals(const Expr& e, Problem& problem) {
  refuse_float_functions(e);
  for_each_part(e, [&problem](const Expr& part) {
    if (part->op != Op::Ref || !part->symbol->literal) return;
    if (std::ranges::count(problem.parameters, part->symbol) == 0)
      problem.parameters.push_back(part->symbol);
  });
}

}  // namespace

Arguments elaborate_arguments(const std::vector<Binding>& bindings, Elaborator& elaborator) {
  Arguments arguments;
  auto& formals = arguments.formals;
  for (const Binding& binding : bindings) {
    const auto* type = std::get_if<syntax::Type>(&binding.meaning);
    if (type == nullptr) {
      append_distinct(arguments.hypotheses, binding.name,
                      elaborator.statement(std::get<syntax::Term>(binding.meaning)));
      continue;
    }
    for (const syntax::Term& size : type->sizes) {
      if (size.kind != syntax::TermKind::Name || elaborator.knows(size.text)) continue;
      formals.push_back(
          {elaborator.declare({size.text, {}}, {syntax::Base::Nat}, SymbolKind::Formal),
           Monotonicity::Auxiliary});
    }
    const SymbolPtr symbol = elaborator.declare(binding.name, *type, SymbolKind::Formal);
    for (Formal& formal : formals) {
      formal.implicit =
          formal.implicit || std::ranges::count(symbol->shape, formal.symbol, &Node::symbol) > 0;
    }
    const bool is_size = symbol->sort == Sort::Nat;
    formals.push_back({symbol, is_size ? Monotonicity::Auxiliary : monotonicity_of(binding.mark),
                       false, type->flattens});
  }
  return arguments;
}

Constraints elaborate_conditions(const std::vector<syntax::Statement>& statements,
                                 Elaborator& elaborator) {
  Constraints conditions;
  for (const auto& [name, term] : statements)
    append_distinct(conditions, name, elaborator.statement(term));
  for (const Constraint& condition : conditions) refuse_float_functions(condition.statement);
  return conditions;
}

Symbols elaborate_variables(const std::vector<Binding>& bindings, Elaborator& elaborator) {
  Symbols variables;
  for (const Binding& binding : bindings) {
    if (std::holds_alternative<syntax::Term>(binding.meaning)) {
      fail_at(binding.name.span, "a statement about the variables goes under `subject to`");
    }
    variables.push_back(declare_in_problem(binding, SymbolKind::Variable, elaborator));
  }
  return variables;
}

void elaborate_optimization(const syntax::Problem& source, Elaborator& elaborator,
                            Problem& problem) {
  problem.variables = elaborate_variables(source.variables, elaborator);
  problem.maximize = source.maximize;
  problem.objective = elaborator.scalar(source.objective, "the objective");
  elaborate_constraints(source, elaborator, problem);
}

Constraints symmetry_of(const Symbols& symbols) {
  Constraints constraints;
  for (const SymbolPtr& symbol : symbols) {
    if (!symbol->symmetric) continue;
    constraints.push_back({symbol->name + "_symmetric",
                           operation(Op::Symmetric, {symbol->shape[0], ref_to(symbol)}),
                           Origin::Type, symbol->span});
  }
  return constraints;
}

void refuse_float_functions(const Expr& e) {
  for_each_part(e, [](const Expr& part) {
    if (part->op != Op::Call || part->function->primitive == FloatFunction::None) return;
    fail_at(part->span, fmt::format("`{}` may only stand in addRealToFloat", part->function->name));
  });
}

void elaborate(const syntax::Definition& definition, const std::string& module, Environment& into) {
  Elaborator elaborator(into);
  elaborator.name_literals(definition.name.text);
  Function function = start_function(definition.name, definition.arguments, module, elaborator);
  function.folds = definition.folds;
  elaborator.record_definedness();
  function.body = elaborator.any(definition.body);
  function.definedness = elaborator.take_definedness();
  refuse_float_functions(function.body);
  if (function.body->sort == Sort::Real) function.shape = function.body->shape;
  finish_domain(function, definition.domain, elaborator);
  into.declare(std::move(function));
}

void elaborate(const syntax::CoqFunction& source, const std::string& module, Environment& into) {
  Elaborator elaborator(into);
  Function function = start_function(source.name, source.arguments, module, elaborator);
  if (source.result.base == syntax::Base::Nat)
    fail_at(source.name.span, "a declared function's value must be real");
  elaborator.record_definedness();
  function.shape = elaborator.shape(source.result);
  function.definedness = elaborator.take_definedness();
  function.folds = source.folds;
  function.coq_body = source.body;
  finish_domain(function, source.domain, elaborator);
  into.declare(std::move(function));
}

void elaborate(const syntax::FloatCounterpart& counterpart, const std::string& /*module*/,
               Environment& into) {
  Function* function = into.own_function(counterpart.name.text);
  if (function == nullptr) {
    fail_at(counterpart.name.span,
            fmt::format("this file declares no function `{}`", counterpart.name.text));
  }
  Elaborator elaborator(into);
  for (const Formal& formal : function->formals) elaborator.reveal(formal.symbol);
  const Expr body = elaborator.real(counterpart.body);
  if (!same_shape(body->shape, function->shape)) {
    fail_at(body->span, fmt::format("`{}` is {}, but {}", function->name,
                                    type_text(function->shape), described(body)));
  }
  for_each_part(body, [function](const Expr& part) {
    if (!part->function || part->function->site.span.source != function->site.span.source) return;
    if (part->function->site.span.begin < function->site.span.begin) return;
    fail_at(part->span,
            fmt::format("this may only use functions declared before `{}`", function->name));
  });
  function->float_body = body;
}

void elaborate(const syntax::Lemma& source, const std::string& module, Environment& into) {
  Elaborator elaborator(into);
  const Arguments arguments = elaborate_arguments(source.arguments, elaborator);
  Lemma lemma{.name = source.name.text,
              .variables = symbols_of(arguments.formals),
              .conclusion = elaborator.statement(source.conclusion, true),
              .purpose = source.purpose,
              .proof = source.proof,
              .site = {module, source.name.span}};
  lemma.role = role_of(lemma);
  for (const Formal& formal : arguments.formals) {
    if (formal.monotonicity == Monotonicity::Auxiliary) lemma.constants.push_back(formal.symbol);
  }
  lemma.premises = symmetry_of(lemma.variables);
  lemma.premises.insert(lemma.premises.end(), arguments.hypotheses.begin(),
                        arguments.hypotheses.end());
  refuse_float_functions(lemma.conclusion);
  for (const Constraint& premise : lemma.premises) refuse_float_functions(premise.statement);
  into.declare(std::move(lemma));
}

void elaborate(const syntax::Problem& source, const std::string& /*module*/, Environment& into) {
  Elaborator elaborator(into);
  Problem problem{.name = source.name.text, .span = source.name.span};
  elaborator.record_definedness();
  declare_parameters(source, elaborator, problem);
  elaborate_optimization(source, elaborator, problem);
  problem.definedness = elaborator.take_definedness();
  adopt_literals(problem.objective, problem);
  for (const Constraints* statements :
       {&problem.hypotheses, &problem.constraints, &problem.definedness}) {
    for (const Constraint& constraint : *statements) adopt_literals(constraint.statement, problem);
  }
  into.declare(std::move(problem));
}

}  // namespace vericone::elaborate
