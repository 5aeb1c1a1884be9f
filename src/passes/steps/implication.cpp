#include "passes/steps/implication.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/interrupt.hpp"
#include "ir/build.hpp"
#include "ir/match.hpp"

namespace vericone::passes {
namespace {

Facts rest_of(const Facts& facts) { return {facts.begin() + 1, facts.end()}; }

}  // namespace

EvidencePtr by_fact(const FactPtr& fact) { return in_scope(fact, {}); }

Expr conjunction(const Facts& facts) {
  return facts.size() == 1 ? facts[0]->statement
                           : operation(Op::And, {facts[0]->statement, conjunction(rest_of(facts))});
}

EvidencePtr by_facts(const Facts& facts) {
  if (facts.size() == 1) return by_fact(facts[0]);
  return by_rule("both", conjunction(facts)->args, {by_fact(facts[0]), by_facts(rest_of(facts))});
}

ImplicationBuilder::ImplicationBuilder(const LemmaIndex& lemma_index, const Command& command,
                                       Step& step, Symbols variables, Facts given)
    : lemma_index_(lemma_index),
      command_(command),
      step_(step),
      implication_{std::move(variables), given},
      visible_(std::move(given)) {}

EvidencePtr ImplicationBuilder::search(const Expr& statement) const {
  stop_if_interrupted();
  Facts all = step_.hypotheses;
  if (EvidencePtr proof = Prover(lemma_index_, all).prove(statement, {})) return proof;
  all.insert(all.end(), visible_.begin(), visible_.end());
  if (EvidencePtr proof = Prover(lemma_index_, all).prove(statement, {})) return proof;
  const bool is_equation =
      statement->op == Op::Iff ||
      (statement->op == Op::Eq && statement->rank() == 0 && statement->args[0]->sort == Sort::Real);
  return is_equation ? congruent(statement->args[0], statement->args[1], visible_) : nullptr;
}

EvidencePtr ImplicationBuilder::congruent(const Expr& a, const Expr& b,
                                          const Facts& equations) const {
  Facts all = step_.hypotheses;
  all.insert(all.end(), equations.begin(), equations.end());
  Prover prover(lemma_index_, all);
  return prove_congruent(a, b, {}, prover);
}

FactPtr ImplicationBuilder::define(FactPtr fact, const EvidencePtr& proof) {
  implication_.lets.emplace_back(fact, proof);
  return fact;
}

void ImplicationBuilder::split(const Facts& parts, EvidencePtr whole) {
  for (Facts rest = parts; rest.size() > 1; rest = rest_of(rest)) {
    const Expr both = conjunction(rest);
    const EvidencePtr named = by_fact(define(new_fact("both", both), whole));
    define(rest[0], by_rule("Congruence.first", both->args, {named}));
    whole = by_rule("Congruence.second", both->args, {named});
  }
  define(parts.back(), whole);
}

EvidencePtr ImplicationBuilder::oblige(const Expr& statement, const std::string& what) {
  // Among many constraints, the automation would drown in those that have no bearing.
  constexpr std::size_t kFew = 24;
  const Problem& before = step_.source->problem;
  const auto& proofs = command_.proofs;
  Lemma lemma{
      .name = "step",
      .variables = before.parameters,
      .conclusion = statement,
      .step = fmt::format("{}the step `{}`", what.empty() ? "" : what + " for ", step_.text),
      .before = {step_.source, &before},
      .proof = proofs.empty() ? syntax::Proof{}
                              : proofs[std::min(step_.obligations.size(), proofs.size() - 1)],
      .site = {"", command_.span}};
  lemma.variables.insert(lemma.variables.end(), implication_.variables.begin(),
                         implication_.variables.end());
  Evidence use{.kind = Evidence::Kind::Lemma, .arguments = refs(lemma.variables)};
  for (const Facts* facts : {&std::as_const(step_.hypotheses), &std::as_const(visible_)}) {
    for (const FactPtr& fact : *facts) {
      if (facts == &visible_ && visible_.size() > kFew && proofs.empty() &&
          !shares_a_variable(fact->statement, statement))
        continue;
      lemma.premises.push_back({unused_name(fact->name, lemma.premises), fact->statement});
      use.premises.push_back(by_fact(fact));
    }
  }
  use.lemma = step_.obligations.emplace_back(std::make_shared<const Lemma>(std::move(lemma)));
  return share(std::move(use));
}

void ImplicationBuilder::settle(const Facts& goals, const std::string& what) {
  Facts open;
  for (const FactPtr& goal : goals) {
    const auto known = std::ranges::find_if(
        visible_, [&goal](const FactPtr& fact) { return same(fact->statement, goal->statement); });
    const Node& e = *goal->statement;
    const bool is_reflexive =
        e.op == Op::Le && e.args[0]->sort == Sort::Real && same(e.args[0], e.args[1]);
    const EvidencePtr proof = known != visible_.end()                ? by_fact(*known)
                              : has_written_proof() && !is_reflexive ? nullptr
                                                                     : search(goal->statement);
    if (proof) {
      define(goal, proof);
    } else {
      open.push_back(goal);
    }
  }
  if (!open.empty()) split(open, oblige(conjunction(open), what));
}

void ImplicationBuilder::finish(Facts results) {
  implication_.results = std::move(results);
  step_.implications.push_back(std::move(implication_));
}

}  // namespace vericone::passes
