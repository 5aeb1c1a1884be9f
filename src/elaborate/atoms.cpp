// `declare_atom`.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "elaborate/declarations.hpp"
#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

void append(Constraints& constraints, const Constraints& more) {
  constraints.insert(constraints.end(), more.begin(), more.end());
}

// `declare_atom log … : log(x)` gives a graph to a function that exists; any other atom defines
// one.
bool names_its_expression(const Atom& atom) {
  const Node& e = *atom.expression;
  return e.op == Op::Call && e.function->name == atom.name &&
         std::ranges::equal(e.args, atom.formals, {}, &Node::symbol, &Formal::symbol);
}

// The library's domains are closed where convex analysis closes them, as for rel_entr(0, 0).
void leave_edges_to_domain(Function& function) {
  std::erase_if(function.definedness, [&function](const Constraint& condition) {
    return std::ranges::any_of(function.formals, [&condition](const Formal& formal) {
      return formal.monotonicity != Monotonicity::Auxiliary &&
             condition.statement->mentions(*formal.symbol);
    });
  });
}

void check_background(const Atom& atom) {
  for (const Constraint& condition : atom.background) {
    for (const Formal& formal : atom.formals) {
      if (formal.monotonicity == Monotonicity::Auxiliary ||
          !condition.statement->mentions(*formal.symbol))
        continue;
      fail_at(condition.span,
              fmt::format("a background condition cannot mention `{}`, which may hold variables",
                          formal.symbol->name),
              {"mark that argument with &, or move the condition to `conditions`"});
    }
  }
}

Exprs elaborate_solution(const syntax::Atom& source, const Atom& atom, Elaborator& elaborator) {
  for (const auto& [name, term] : source.solution) {
    if (std::ranges::count(atom.variables, name.text, &Symbol::name) > 0) continue;
    fail_at(name.span, fmt::format("`{}` is not one of the implementationVars", name.text));
  }
  Exprs solution;
  for (const SymbolPtr& variable : atom.variables) {
    const auto given = std::ranges::find(source.solution, variable->name,
                                         [](const syntax::Statement& s) { return s.name.text; });
    if (given == source.solution.end()) {
      fail_at(variable->span, fmt::format("`{}` has no solution", variable->name),
              {fmt::format("add solution ({} := …): its value at the optimum of the graph",
                           variable->name)});
    }
    solution.push_back(elaborator.real(given->term));
    refuse_float_functions(solution.back());
    if (!same_shape(solution.back()->shape, variable->shape)) {
      fail_at(given->term.span, fmt::format("`{}` is {}, but {}", variable->name,
                                            type_text(*variable), described(solution.back())));
    }
  }
  return solution;
}

void elaborate_graph(const syntax::Atom& source, const Elaborator& arguments, Atom& atom) {
  Elaborator graph = arguments;
  for (const syntax::Binding& binding : source.variables) {
    const auto* type = std::get_if<syntax::Type>(&binding.meaning);
    if (type == nullptr || type->base == syntax::Base::Nat)
      fail_at(binding.name.span, "an implementation variable must be real");
    atom.variables.push_back(graph.declare(binding.name, *type, SymbolKind::Formal));
  }
  if (!source.objective)
    fail_at(source.name.span, fmt::format("`{}` has no implementationObjective", atom.name));
  atom.objective = graph.scalar(*source.objective, "the implementationObjective");
  refuse_float_functions(atom.objective);
  atom.constraints = symmetry_of(atom.variables);
  append(atom.constraints, elaborate_conditions(source.constraints, graph));
  Elaborator outside = arguments;
  atom.solution = elaborate_solution(source, atom, outside);
}

void attach_proofs(const syntax::Atom& source, Atom& atom) {
  std::vector<std::string> obligations{"solutionEqualsAtom", "optimality"};
  for (const Constraint& c : atom.constraints) obligations.push_back("feasibility " + c.name);
  for (const Constraint& c : atom.conditions)
    obligations.push_back("conditionElimination " + c.name);
  for (const auto& [name, proof] : source.proofs) {
    if (std::ranges::count(obligations, name.text) == 0) {
      fail_at(name.span, fmt::format("`{}` has no obligation `{}`", atom.name, name.text),
              {"it has: " + join(obligations, ", ")});
    }
    if (!atom.proofs.emplace(name.text, proof).second)
      fail_at(name.span, fmt::format("`{}` is proved twice", name.text));
  }
}

// An affine atom is its own graph, so it is a definition; that it is affine needs no proof.
void check_affine(const syntax::Atom& source, const Function& function) {
  Exprs args;
  for (const Formal& formal : function.formals) {
    Symbol symbol = *formal.symbol;
    if (formal.monotonicity != Monotonicity::Auxiliary) symbol.kind = SymbolKind::Variable;
    args.push_back(ref_to(new_symbol(symbol)));
  }
  if (call(std::make_shared<const Function>(function), args)->is_affine()) return;
  fail_at(source.expression.span, "an [affine] atom's expression must be affine as written");
}

}  // namespace

void elaborate(const syntax::Atom& source, const std::string& module, Environment& into) {
  const std::string& curvature = source.curvature.text;
  if (curvature != "convex" && curvature != "concave" && curvature != "affine") {
    fail_at(source.curvature.span, "the curvature is `convex`, `concave` or `affine`");
  }
  Elaborator elaborator(into);
  const Arguments arguments = elaborate_arguments(source.arguments, elaborator);
  elaborator.record_definedness();
  Atom atom{.name = source.name.text,
            .curvature = curvature == "convex" ? Curvature::Convex : Curvature::Concave,
            .formals = arguments.formals,
            .expression = curvature == "affine"
                              ? elaborator.real(source.expression)
                              : elaborator.scalar(source.expression, "an atom's expression"),
            .background = arguments.hypotheses,
            .site = {module, source.name.span}};
  refuse_float_functions(atom.expression);
  if (atom.expression->mentions(SymbolKind::Parameter)) {
    fail_at(source.expression.span, "a literal this large cannot stand in an atom",
            {"pass it as an argument marked &"});
  }
  Function function{.name = atom.name,
                    .formals = atom.formals,
                    .shape = atom.expression->shape,
                    .folds = source.folds,
                    .body = atom.expression,
                    .definedness = elaborator.take_definedness(),
                    .site = atom.site};
  if (curvature == "affine") {
    check_affine(source, function);
    into.declare(std::move(function));
    return;
  }

  atom.conditions = symmetry_of(symbols_of(atom.formals));
  append(atom.conditions, elaborate_conditions(source.domain, elaborator));
  function.domain = atom.conditions;
  append(atom.conditions, elaborate_conditions(source.conditions, elaborator));
  if (!module.empty() && !source.domain.empty()) leave_edges_to_domain(function);
  // Among a library atom's arguments, a hypothesis says where it has a meaning, of constants too.
  for (const Constraint& range : module.empty() ? Constraints{} : arguments.hypotheses) {
    function.definedness.insert(function.definedness.begin(),
                                {"", range.statement, Origin::Definedness, range.span,
                                 to_text(range.statement) + " fails"});
  }
  atom.curvature_conditions = elaborate_conditions(source.curvature_conditions, elaborator);
  append(atom.background, elaborate_conditions(source.background, elaborator));
  check_background(atom);
  for (const Constraint& condition : atom.background) {
    const Node& test = *condition.statement;
    if (is_comparison(test.op) && test.args[0]->sort == Sort::Nat)
      function.requirements.push_back(condition);
  }
  elaborate_graph(source, elaborator, atom);
  attach_proofs(source, atom);
  atom.value = names_its_expression(atom)
                   ? atom.expression
                   : call(into.declare(std::move(function)), refs(symbols_of(atom.formals)));
  into.declare(std::move(atom));
}

}  // namespace vericone::elaborate
