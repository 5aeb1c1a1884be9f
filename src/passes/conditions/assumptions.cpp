#include "passes/conditions/assumptions.hpp"

#include <algorithm>

#include "base/interrupt.hpp"
#include "ir/build.hpp"
#include "ir/size.hpp"

namespace vericone::passes {

namespace {

// Tries each entry of a short statement about literals.
bool fails_somewhere(const Expr& statement) {
  if (!statement->free.empty()) return false;
  const auto [guards, test] = open_clause(statement);
  if (guards.empty()) return exact_truth(test) == false;
  const auto count = guards[0].index ? exact_value(bound_of(guards[0])) : std::nullopt;
  const Expr rest = quantify({guards.begin() + 1, guards.end()}, test);
  for (long k = 0; count && *count <= kSmallNat && k < *count; ++k) {
    if (fails_somewhere(substitute(rest, {{guards[0].index.get(), nat(k)}}))) return true;
  }
  return false;
}

}  // namespace

Assumptions::Assumptions(const LemmaIndex& lemma_index, const Constraints& written)
    : lemma_index_(lemma_index), hypotheses_(written) {
  for (const Constraint& hypothesis : written)
    facts_.push_back(new_fact(hypothesis.name, hypothesis.statement));
}

EvidencePtr Assumptions::prove(const Expr& statement, const Scope& scope, const Facts& more) const {
  stop_if_interrupted();
  if (EvidencePtr proof = Prover(lemma_index_, facts_).prove(statement, scope)) return proof;
  if (more.empty() || statement->is_constant()) return nullptr;
  Facts all = facts_;
  all.insert(all.end(), more.begin(), more.end());
  return Prover(lemma_index_, all).prove(statement, scope);
}

bool Assumptions::refutes(const Expr& statement, const Scope& scope) const {
  const auto [inner, test] = open_clause(statement);
  if (!is_comparison(test->op)) return fails_of_literal_matrix(test);
  if (fails_somewhere(quantify(needed_guards(scope, statement), statement))) return true;
  const auto holds = [&, all = extend(scope, inner)](const Expr& e) {
    return prove(e, all) != nullptr;
  };
  const Expr& left = test->args[0];
  const Expr& right = test->args[1];
  if (test->op == Op::Lt) return holds(le(right, left));
  return holds(lt(right, left)) || (test->op == Op::Eq && holds(lt(left, right)));
}

EvidencePtr Assumptions::assume(const Expr& statement, const Scope& scope, const Span& needed_at) {
  const Scope guards = needed_guards(scope, statement);
  const Expr whole = quantify(guards, statement);
  const bool data_can_change_it =
      std::ranges::any_of(whole->free, [](const Symbol* s) { return !s->literal; });
  const std::string name = unused_name("h" + std::to_string(hypotheses_.size() + 1), hypotheses_);
  hypotheses_.push_back(
      {name, whole, data_can_change_it ? Origin::Added : Origin::Literal, needed_at});
  return in_scope(facts_.emplace_back(new_fact(name, whole)), guards);
}

void Assumptions::keep_first(std::size_t count) {
  hypotheses_.resize(count);
  facts_.resize(count);
}

EvidencePtr in_scope(const FactPtr& fact, const Scope& scope) {
  Evidence instance{
      .kind = Evidence::Kind::Fact, .arguments = refs(indices_of(scope)), .fact = fact};
  for (const Guard& guard : scope) {
    instance.premises.push_back(
        share({.kind = Evidence::Kind::Guard, .arguments = {guard.condition}}));
  }
  return share(std::move(instance));
}

}  // namespace vericone::passes
