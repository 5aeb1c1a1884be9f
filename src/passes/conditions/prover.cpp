#include "passes/conditions/prover.hpp"

#include <algorithm>

#include "ir/build.hpp"
#include "ir/match.hpp"
#include "passes/conditions/linear.hpp"

namespace vericone::passes {

EvidencePtr Prover::prove(const Expr& statement, const Scope& scope) {
  constexpr int kMaxDepth = 12;
  constexpr long kStepCost = 50;
  if (depth_ >= kMaxDepth || (budget_ -= kStepCost) <= 0) return nullptr;
  const Clause goal = open_clause(statement);
  ++depth_;
  const bool is_of_function = statement->op == Op::Eq && statement->args[0]->op == Op::Call;
  EvidencePtr proof =
      is_of_function ? by_lemma(lemma_index_.identities(), statement, scope) : nullptr;
  if (!proof) proof = for_all(goal.scope, prove_scalar(goal.statement, extend(scope, goal.scope)));
  --depth_;
  return proof;
}

EvidencePtr Prover::prove_scalar(const Expr& goal, const Scope& scope) {
  if (EvidencePtr known = recall(goal, scope)) return known;
  const Exprs& parts = goal->args;
  if (real_comparison(goal)) return prove_on_reals(goal, scope, *this);
  if (is_comparison(goal->op) || goal->op == Op::Not) return prove_on_indices(goal, scope, *this);
  if (goal->op == Op::Iff || goal->op == Op::Every) return nullptr;
  if (goal->op == Op::And)
    return by_rule("both", parts, {prove(parts[0], scope), prove(parts[1], scope)});
  if (goal->op == Op::Or) {
    const EvidencePtr right = by_rule("either_right", parts, {prove(parts[1], scope)});
    return right ? right : by_rule("either_left", parts, {prove(parts[0], scope)});
  }
  const EvidencePtr computed = prove_of_literal_matrix(goal);
  return computed ? computed : by_lemma(lemma_index_.predicates(), goal, scope);
}

EvidencePtr Prover::recall(const Expr& goal, const Scope& scope) {
  for (const Guard& guard : scope) {
    if (same(guard.condition, goal))
      return share({.kind = Evidence::Kind::Guard, .arguments = {guard.condition}});
  }
  for (const FactPtr& fact : facts_) {
    if (fact->clause.statement->op != goal->op) continue;
    auto values = match(fact->clause.statement, goal, indices_of(fact->clause.scope));
    if (EvidencePtr instance = values ? instantiate(fact, *values, scope) : nullptr)
      return instance;
  }
  return nullptr;
}

EvidencePtr Prover::instantiate(const FactPtr& fact, Substitution& values, const Scope& scope) {
  Evidence instance{.kind = Evidence::Kind::Fact, .fact = fact};
  for (const Guard& guard : fact->clause.scope) {
    if (guard.index && !values.contains(guard.index.get())) {
      // The match left this index open; one in scope with the same range is the natural guess.
      const Expr bound = substitute(bound_of(guard), values);
      const auto alike = std::ranges::find_if(
          scope, [&](const Guard& f) { return f.index && same(bound_of(f), bound); });
      values[guard.index.get()] = alike == scope.end() ? nat(0) : ref_to(alike->index);
    }
    if (guard.index) instance.arguments.push_back(values.at(guard.index.get()));
    instance.premises.push_back(prove(substitute(guard.condition, values), scope));
    if (!instance.premises.back()) return nullptr;
  }
  return share(std::move(instance));
}

EvidencePtr Prover::by_lemma(const std::vector<LemmaPtr>& lemmas, const Expr& goal,
                             const Scope& scope) {
  for (const LemmaPtr& lemma : lemmas) {
    const auto values = match(lemma->conclusion, goal, lemma->variables);
    if (!values || values->size() != lemma->variables.size()) continue;
    Evidence use{.kind = Evidence::Kind::Lemma,
                 .arguments = substitute(refs(lemma->variables), *values),
                 .lemma = lemma};
    for (const Constraint& premise : lemma->premises) {
      use.premises.push_back(prove(substitute(premise.statement, *values), scope));
      if (!use.premises.back()) break;
    }
    if (EvidencePtr proof = share(std::move(use))) return proof;
  }
  return nullptr;
}

}  // namespace vericone::passes
