#include "passes/conditions/definedness.hpp"

#include <string>

#include "base/interrupt.hpp"

namespace vericone::passes {

std::vector<Proved> settle_definedness(const Constraints& conditions, Constraints& hypotheses,
                                       Facts& facts, const LemmaIndex& lemma_index) {
  std::vector<Proved> proved;
  Facts known = facts;
  int added = 0;
  for (const Constraint& condition : without_repeats(conditions)) {
    stop_if_interrupted();
    const Expr& statement = condition.statement;
    if (EvidencePtr proof = Prover(lemma_index, known).prove(statement, {})) {
      proved.push_back({statement, std::move(proof)});
      continue;
    }
    const std::string name = unused_name("defined" + std::to_string(++added), hypotheses);
    hypotheses.push_back({name, statement, condition.origin, condition.span, condition.fault});
    facts.push_back(new_fact(name, statement));
    // One about sizes often settles the next. Thousands about divisors would only slow the search.
    if (is_comparison(statement->op) && statement->args[0]->sort == Sort::Nat)
      known.push_back(facts.back());
  }
  return proved;
}

}  // namespace vericone::passes
