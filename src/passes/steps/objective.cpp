// The steps that change the objective.
#include <algorithm>

#include "ir/build.hpp"
#include "passes/steps/step_runner.hpp"

namespace vericone::passes {

void StepRunner::rewrite_objective(const Rewrite& rewritten) {
  const Problem& problem = source_.problem;
  ImplicationBuilder forward = implication(problem.variables, source_.facts);
  ImplicationBuilder backward = implication(problem.variables, source_.facts);
  const auto [objective, proof] = rewritten(problem.objective, forward);
  target_->problem.objective =
      command_.span.is_users() ? objective : with_span(objective, problem.objective->span);
  const FactPtr equal =
      new_fact("same_objective", operation(Op::Eq, {problem.objective, objective}));
  if (proof) {
    forward.define(equal, proof);
  } else {
    forward.settle({equal});
  }
  backward.repeat(forward);
  finish_in_place(forward, &backward, equal);
}

void StepRunner::apply(const MapObjective& step) {
  if (declared_ == Relation::Relaxation)
    refuse("`map_objective` changes the value, so it cannot stand in a relaxation");
  const Problem& problem = source_.problem;
  const SymbolPtr& t = step.argument;
  const Expr& map = step.image;
  const auto image = [&](const Expr& e) { return substitute(map, {{t.get(), e}}); };
  target_->problem.objective = with_span(image(problem.objective), map->span);
  keep_variables();
  step_.relation = Relation::Equivalence;

  const auto [others, to_others] = primed(problem.variables);
  const Expr a = problem.objective;
  const Expr b = substitute(a, to_others);
  Symbols variables = problem.variables;
  variables.insert(variables.end(), others.begin(), others.end());
  Facts here = source_.facts;
  Facts there = facts_at(problem, to_others, "'");
  const auto joined = [](Facts first, const Facts& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  };
  ImplicationBuilder order = implication(variables, joined(here, there));
  // The objective's sign is usually what makes the map increasing, and the search is good at signs.
  for (const Op op : {Op::Lt, Op::Le}) {
    const Exprs signs{operation(op, {number(0), a}), operation(op, {number(0), b})};
    const Evidences proofs{order.search(signs[0]), order.search(signs[1])};
    if (order.has_written_proof() || !proofs[0] || !proofs[1]) continue;
    here.push_back(order.define(new_fact("sign", signs[0]), proofs[0]));
    there.push_back(order.define(new_fact("sign'", signs[1]), proofs[1]));
    break;
  }
  order.see_only(joined(here, there));
  const EvidencePtr rising =
      order.oblige(operation(Op::Implies, {lt(a, b), lt(image(a), image(b))}), "");
  // The same lemma, with the two points exchanged.
  Evidence falling = *rising;
  for (Expr& argument : falling.arguments) {
    const auto at = std::ranges::find(variables, argument->symbol) - variables.begin();
    if (at < std::ssize(variables))
      argument = ref_to(variables[(at + others.size()) % variables.size()]);
  }
  const Facts both = joined(here, there);
  for (EvidencePtr& premise : falling.premises) {
    const auto at = std::ranges::find(both, premise->fact) - both.begin();
    if (at < std::ssize(both)) premise = by_fact(both[(at + here.size()) % both.size()]);
  }
  const Expr before = cost_of(problem);
  const Expr after = cost_of(target_->problem);
  const FactPtr kept =
      new_fact("order", operation(Op::Iff, {le(before, substitute(before, to_others)),
                                            le(after, substitute(after, to_others))}));
  order.define(
      kept, by_rule(problem.maximize ? "Congruence.keeps_order_of_gains" : "Congruence.keeps_order",
                    {operation(Op::Lambda, {ref_to(t), map}), a, b},
                    {rising, share(std::move(falling))}));
  order.finish({kept});
}

}  // namespace vericone::passes
