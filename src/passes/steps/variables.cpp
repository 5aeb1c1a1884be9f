// The steps that replace, remove or add variables.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "elaborate/declarations.hpp"
#include "ir/build.hpp"
#include "ir/match.hpp"
#include "ir/print.hpp"
#include "passes/conditions/domain.hpp"
#include "passes/steps/identity.hpp"
#include "passes/steps/invert.hpp"
#include "passes/steps/step_runner.hpp"

namespace vericone::passes {
namespace {

Symbols without(Symbols symbols, const Substitution& values) {
  std::erase_if(symbols,
                [&values](const SymbolPtr& symbol) { return values.contains(symbol.get()); });
  return symbols;
}

bool is_inverse_of_variable(const Node& e) {
  return e.function && e.function->name == "inv" && !e.function->site.module.empty() &&
         e.args.back()->op == Op::Ref;
}

}  // namespace

// Arrays agree only within their sizes. The data is checked for an index out of range anyway, so
// the hypotheses that this adds cost nothing.
void StepRunner::assume_indices_in_range(const Substitution& values) {
  Assumptions assumptions(lemma_index_, source_.problem.hypotheses);
  const auto visit = [&](const Expr& e, const Scope& scope) {
    if (e->op != Op::Index || std::ranges::none_of(e->args[0]->free, [&values](const Symbol* s) {
          return values.contains(s) && !s->shape.empty();
        }))
      return nullptr;
    for (std::size_t k = 1; k < e->args.size(); ++k) {
      const Expr& size = e->args[0]->shape[k - 1];
      const Expr in_range =
          e->args[k]->op == Op::Range ? le(e->args[k]->args[1], size) : lt(e->args[k], size);
      if (!assumptions.prove(in_range, scope)) assumptions.assume(in_range, scope, e->span);
    }
    return nullptr;
  };
  rewrite_parts(source_.problem.objective, true, visit);
  for (const Constraint& c : source_.problem.constraints) rewrite_parts(c.statement, true, visit);
  target_->problem.hypotheses = assumptions.hypotheses();
  step_.hypotheses.insert(step_.hypotheses.end(),
                          assumptions.facts().begin() + std::ssize(step_.hypotheses),
                          assumptions.facts().end());
}

void StepRunner::substitute_variables(const Symbols& added, const Substitution& values,
                                      const Substitution& inverse, Links dropped) {
  assume_indices_in_range(values);
  const Problem& before = source_.problem;
  Problem after = target_->problem;
  after.variables = added;
  for (const SymbolPtr& kept : without(before.variables, values)) after.variables.push_back(kept);
  if (after.variables.empty()) refuse("this would leave no variable");
  after.objective = with_span(substitute(before.objective, values), before.objective->span);
  step_.forward = substitute(refs(after.variables), inverse);
  step_.backward = substitute(refs(before.variables), values);

  // The new variables range over their types, and over the domain of the map back.
  ImplicationBuilder forward = implication(before.variables, source_.facts);
  after.constraints = elaborate::symmetry_of(added);
  Exprs domains = domains_of(step_.backward, environment_, lemma_index_);
  for (const Expr& value : step_.backward) {
    if (!is_inverse_of_variable(*value)) continue;
    const auto definite = [&size = value->args[0]](const Expr& e) {
      return operation(Op::PosDef, {size, e});
    };
    if (forward.search(definite(substitute(value->args[1], inverse))))
      domains.push_back(definite(value->args[1]));
  }
  for (const Expr& domain : added.empty() ? Exprs{} : domains) {
    if (domain->is_constant() || Prover(lemma_index_, step_.hypotheses).prove(domain, {})) continue;
    const SymbolPtr& owner =
        *std::find_if(after.variables.begin(), after.variables.end(),
                      [&](const SymbolPtr& u) { return domain->mentions(*u); });
    after.constraints.push_back(
        {unused_name(unused_name(owner->name + "_domain", before.constraints), after.constraints),
         domain, Origin::Written, command_.span});
  }
  Facts results = facts_at(after, inverse);
  Facts equations;
  for (const SymbolPtr& old : before.variables) {
    if (values.contains(old.get()))
      equations.push_back(
          new_fact(old->name + "_again",
                   operation(Op::Eq, {substitute(values.at(old.get()), inverse), ref_to(old)})));
  }
  Facts goals = equations;
  goals.insert(goals.end(), results.begin(), results.end());
  forward.settle(goals);

  const auto carry = [&](const Expr& e, const std::string& component) {
    const Expr moved = substitute(substitute(e, values), inverse);
    const EvidencePtr proof = forward.congruent(e, moved, equations);
    if (!proof) refuse_uncarried(component);
    return std::pair{Exprs{e, moved}, proof};
  };
  for (std::size_t k = 0; k < before.constraints.size(); ++k) {
    if (k >= dropped.first && k < dropped.second) continue;
    Constraint& c = after.constraints.emplace_back(before.constraints[k]);
    const auto [sides, proof] = carry(c.statement, c.name);
    c.statement = substitute(c.statement, values);
    if (c.origin == Origin::Type && c.statement != before.constraints[k].statement)
      c.origin = Origin::Written;
    results.push_back(
        forward.define(new_fact(c.name, sides[1]),
                       by_rule("Congruence.onward", sides, {proof, by_fact(source_.facts[k])})));
  }
  const auto [sides, proof] = carry(before.objective, "the objective");
  results.push_back(
      forward.define(no_worse(after, inverse, before),
                     by_rule(before.maximize ? "Congruence.gain_after" : "Congruence.cost_after",
                             sides, {proof})));
  forward.finish(results);

  *target_ = *stage_of(after);
  target_->hypotheses = step_.hypotheses;
  prove_map(*target_, source_, values, "the backward map");
}

void StepRunner::apply(const ChangeVariables& step) {
  const Problem& before = source_.problem;
  const Symbols& added = step.added;
  const Substitution values = substitution_of(step.backward);
  Substitution inverse = substitution_of(step.inverse);
  std::vector<std::pair<Expr, Expr>> equations;
  for (const SymbolPtr& old : before.variables) {
    if (values.contains(old.get()))
      equations.emplace_back(substitute(values.at(old.get()), inverse), ref_to(old));
  }
  const auto found = solve_for(without(added, inverse), equations, *environment_.library());
  if (!found) {
    refuse("the inverse of this change of variables was not found",
           {fmt::format("give it: add `inverse ({} ↦ …)`, in terms of the old variables",
                        without(added, inverse).front()->name)});
  }
  inverse.insert(found->begin(), found->end());
  substitute_variables(added, values, inverse, {0, 0});
}

void StepRunner::apply(const Eliminate& step) {
  const SymbolPtr& x = step.variable;
  const Links where = links(step.equality);
  const Clause clause = open_clause(source_.problem.constraints[where.first].statement);
  const Expr whole = on_whole_arrays(clause.statement, clause.scope);
  const Expr& equation = whole ? whole : clause.statement;
  if (where.second != where.first + 1 || equation->op != Op::Eq)
    refuse(fmt::format("{} is not an equality", step.equality));
  const bool on_left = equation->args[0]->mentions(*x);
  const Expr& own = equation->args[on_left ? 0 : 1];
  const Expr& rest = equation->args[on_left ? 1 : 0];
  std::optional<Substitution> values;
  if (!whole && !rest->mentions(*x) &&
      std::ranges::equal(x->shape, clause.scope, same, {}, bound_of) &&
      same(own, entry(ref_to(x), refs(indices_of(clause.scope))))) {
    values = {{x.get(), tabulate(clause.scope, rest)}};
  } else if (whole) {
    const Expr spread = rest->rank() < own->rank() ? tabulate(scope_of(own->shape), rest) : rest;
    values = solve_for(
        {x}, {rest->mentions(*x) ? std::pair{sub(own, rest), number(0)} : std::pair{own, spread}},
        *environment_.library());
  }
  if (!values)
    refuse(fmt::format("{} cannot be solved for {}", step.equality, x->name),
           {fmt::format("first rewrite it into `{} = …`", x->name)});
  substitute_variables({}, *values, {}, where);
}

void StepRunner::apply(const AddSlack& step) {
  const Links where = links(step.inequality);
  const Clause clause = open_clause(source_.problem.constraints[where.first].statement);
  const Node& test = *clause.statement;
  Shape shape;
  for (const Guard& guard : clause.scope) shape.push_back(bound_of(guard));
  const bool is_rectangular =
      shape.size() <= 2 && std::ranges::none_of(shape, [](const Expr& size) {
        return size->mentions(SymbolKind::Index);
      });
  if (where.second != where.first + 1 || (test.op != Op::Le && test.op != Op::Lt) ||
      test.args[0]->sort != Sort::Real || !is_rectangular) {
    refuse(
        fmt::format("{} is not one inequality, of scalars, vectors or matrices", step.inequality));
  }
  const SymbolPtr slack = new_symbol({.name = step.slack.text,
                                      .kind = SymbolKind::Variable,
                                      .shape = shape,
                                      .span = step.slack.span});
  const Expr balance = operation(
      Op::Eq,
      {add(test.args[0], entry(ref_to(slack), refs(indices_of(clause.scope)))), test.args[1]});
  const Expr whole = on_whole_arrays(balance, clause.scope);
  target_->problem.variables.push_back(slack);
  replace(where, step.inequality, whole ? whole : quantify(clause.scope, balance));
  const std::size_t end = target_->facts.size();
  replace({end, end},
          unused_name(slack->name + (test.op == Op::Le ? "_nonneg" : "_positive"),
                      target_->problem.constraints),
          operation(test.op, {number(0), ref_to(slack)}));
  extend_with({{slack.get(), tabulate(clause.scope, sub(test.args[1], test.args[0]))}});
}

void StepRunner::apply(const Epigraph& step) {
  Problem& after = target_->problem;
  const SymbolPtr t = after.variables.emplace_back(
      new_symbol({.name = step.bound.text, .kind = SymbolKind::Variable, .span = step.bound.span}));
  const Expr objective = std::exchange(after.objective, with_span(ref_to(t), command_.span));
  const std::size_t end = target_->facts.size();
  replace({end, end}, unused_name(t->name + "_bound", after.constraints),
          after.maximize ? le(ref_to(t), objective) : le(objective, ref_to(t)));
  extend_with({{t.get(), objective}});
}

void StepRunner::extend_with(const Substitution& values) {
  step_.forward = substitute(refs(target_->problem.variables), values);
  step_.backward = refs(source_.problem.variables);
  prove_map(source_, *target_, values, "the forward map");
  prove_map(*target_, source_, {}, "the backward map");
}

void StepRunner::apply(const RenameVariable& step) {
  const Problem& before = source_.problem;
  const SymbolPtr& old = step.variable;
  Symbol copy = *old;
  copy.name = step.to;
  const SymbolPtr fresh = new_symbol(copy);
  const Substitution values{{old.get(), ref_to(fresh)}};
  Problem& after = target_->problem;
  std::ranges::replace(after.variables, old, fresh);
  after.objective = substitute(before.objective, values);
  for (Constraint& c : after.constraints) c.statement = substitute(c.statement, values);
  target_->facts = facts_at(after, {});
  step_.forward = refs(before.variables);
  step_.backward = refs(after.variables);
  prove_map(source_, *target_, {{fresh.get(), ref_to(old)}}, "the forward map");
  prove_map(*target_, source_, values, "the backward map");
}

}  // namespace vericone::passes
