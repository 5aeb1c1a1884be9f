// The steps that replace the whole problem: by one that the user gives, or by its conic form.
#include <algorithm>

#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"
#include "passes/conditions/domain.hpp"
#include "passes/steps/invert.hpp"
#include "passes/steps/step_runner.hpp"

namespace vericone::passes {
namespace {

// A variable that a map leaves out goes to its namesake. False if one has none.
bool complete(Substitution& values, const Symbols& of, const Symbols& in_terms_of) {
  for (const SymbolPtr& symbol : of) {
    const auto namesake = std::ranges::find(in_terms_of, symbol->name, &Symbol::name);
    if (namesake != in_terms_of.end() && same_shape((*namesake)->shape, symbol->shape))
      values.try_emplace(symbol.get(), ref_to(*namesake));
  }
  return values.size() == of.size();
}

}  // namespace

void StepRunner::prove_map(const Stage& from, const Stage& to, const Substitution& values,
                           const std::string& what) {
  ImplicationBuilder builder = implication(from.problem.variables, from.facts);
  Facts goals = facts_at(to.problem, values);
  goals.push_back(no_worse(to.problem, values, from.problem));
  builder.settle(goals, what);
  builder.finish(goals);
}

void StepRunner::prove_reduction(const Substitution& backward,
                                 const std::optional<Substitution>& forward) {
  const Problem& p = source_.problem;
  const Problem& q = target_->problem;
  step_.relation = Relation::Reduction;
  step_.backward = substitute(refs(p.variables), backward);
  const auto optimal_among = [&q](const Substitution& rival) {
    Expr statement = le(cost_of(q), substitute(cost_of(q), rival));
    for (auto c = q.constraints.rbegin(); c != q.constraints.rend(); ++c)
      statement = operation(Op::Implies, {substitute(c->statement, rival), statement});
    return statement;
  };
  const auto [rivals, to_rivals] = primed(q.variables);
  Exprs parts = refs(rivals);
  parts.push_back(optimal_among(to_rivals));
  Facts given = target_->facts;
  const FactPtr optimal = given.emplace_back(new_fact("optimal", operation(Op::Every, parts)));

  ImplicationBuilder feasible = implication(q.variables, given);
  const Facts goals = facts_at(p, backward);
  feasible.settle(goals, "feasibility");
  feasible.finish(goals);

  const auto [others, to_others] = primed(p.variables);
  Symbols variables = q.variables;
  variables.insert(variables.end(), others.begin(), others.end());
  for (const FactPtr& fact : facts_at(p, to_others, "'")) given.push_back(fact);
  ImplicationBuilder best = implication(variables, given);
  const FactPtr goal =
      new_fact("cost", le(substitute(cost_of(p), backward), substitute(cost_of(p), to_others)));
  const bool drops_a_constraint = std::holds_alternative<RemoveConstraint>(command_.action);
  if (forward && (drops_a_constraint || !best.has_written_proof())) {
    Evidence instance{.kind = Evidence::Kind::Instance,
                      .arguments = substitute(substitute(refs(q.variables), *forward), to_others),
                      .fact = optimal};
    Substitution rival;
    for (std::size_t k = 0; k < q.variables.size(); ++k)
      rival[q.variables[k].get()] = instance.arguments[k];
    for (const FactPtr& fact : drops_a_constraint ? facts_at(q, rival) : Facts{})
      instance.premises.push_back(best.search(fact->statement));
    given.push_back(best.define(
        new_fact("optimal_here", drops_a_constraint ? goal->statement : optimal_among(rival)),
        share(std::move(instance))));
    std::erase(given, optimal);
    best.see_only(given);
  }
  best.settle({goal}, "optimality");
  best.finish({goal});
}

void StepRunner::apply(const Into& step) {
  const Problem& before = source_.problem;
  Problem after = step.problem;
  after.constraints = with_domains(after, environment_, lemma_index_).constraints;
  for (Constraint& c : after.constraints)
    c.origin = c.origin == Origin::Added ? Origin::Written : c.origin;
  *target_ = *stage_of(after);
  target_->hypotheses = source_.hypotheses;

  Substitution backward = substitution_of(step.backward);
  const bool has_backward = complete(backward, before.variables, after.variables);
  std::optional<Substitution> forward = substitution_of(step.forward);
  if (!step.forward.empty() || !has_backward) {
    if (!complete(*forward, after.variables, before.variables)) forward.reset();
  } else {
    std::vector<std::pair<Expr, Expr>> equations;
    for (const SymbolPtr& old : before.variables)
      equations.emplace_back(backward.at(old.get()), ref_to(old));
    forward = solve_for(after.variables, equations, *environment_.library());
  }
  if (!has_backward && declared_ != Relation::Relaxation)
    refuse("`backward` must give each of " + groups_text(before.variables));
  if (declared_ == Relation::Reduction && step.forward.empty())
    return prove_reduction(backward, forward);
  if (!forward)
    refuse("`forward` must give each of " + groups_text(after.variables),
           {"only a `reduction` can do without that map"});

  step_.forward = substitute(refs(after.variables), *forward);
  if (declared_ == Relation::Relaxation) {
    step_.relation = Relation::Relaxation;
    return prove_map(source_, *target_, *forward, "the forward map");
  }
  // In the order in which the maps are written, which is the order of their proofs.
  step_.backward = substitute(refs(before.variables), backward);
  prove_map(*target_, source_, backward, "the backward map");
  prove_map(source_, *target_, *forward, "the forward map");
  std::swap(step_.implications[0], step_.implications[1]);
}

void StepRunner::apply(const Dcp& /*step*/) {
  step_.conic = reduce_to_conic(source_.problem, environment_, {.carry_strict = true});
  Problem after = step_.conic->target;
  after.name = source_.problem.name;
  for (Constraint& c : after.constraints)
    c.origin = c.origin == Origin::Type ? c.origin : Origin::Written;
  *target_ = *stage_of(after);
  step_.backward = refs(source_.problem.variables);
}

}  // namespace vericone::passes
