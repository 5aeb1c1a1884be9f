#include "passes/conditions/evidence.hpp"

#include <algorithm>
#include <utility>

#include "passes/conditions/linear.hpp"

namespace vericone::passes {

FactPtr new_fact(std::string name, const Expr& statement) {
  // A sum of thousands of terms bounds none of them usefully, and would slow every search.
  constexpr std::size_t kMaxTriggers = 64;
  Fact fact{std::move(name), statement, open_clause(statement), {}};
  if (const auto sides = real_comparison(fact.clause.statement)) {
    Terms terms;
    terms.linearize(sides->left);
    terms.linearize(sides->right);
    for (std::size_t k = 0; k < terms.size() && terms.size() <= kMaxTriggers; ++k)
      terms.look_inside(k);
    if (terms.size() <= kMaxTriggers) fact.triggers = terms.all();
  }
  return std::make_shared<const Fact>(std::move(fact));
}

EvidencePtr share(Evidence evidence) {
  if (std::ranges::count(evidence.premises, nullptr) > 0) return nullptr;
  return std::make_shared<const Evidence>(std::move(evidence));
}

EvidencePtr by_rule(std::string rule, Exprs arguments, Evidences premises, Evidence::Kind kind) {
  return share({.kind = kind,
                .arguments = std::move(arguments),
                .premises = std::move(premises),
                .rule = std::move(rule)});
}

EvidencePtr for_all(const Scope& scope, const EvidencePtr& inner) {
  if (scope.empty()) return inner;
  return share({.kind = Evidence::Kind::All, .premises = {inner}, .scope = scope});
}

void add_users_lemmas(const Evidence& evidence, std::vector<LemmaPtr>& lemmas) {
  const LemmaPtr& lemma = evidence.lemma;
  if (lemma && lemma->site.module.empty() && std::ranges::count(lemmas, lemma) == 0)
    lemmas.push_back(lemma);
  for (const EvidencePtr& premise : evidence.premises) add_users_lemmas(*premise, lemmas);
}

void for_each_fact(const EvidencePtr& evidence, const std::function<void(const FactPtr&)>& visit) {
  if (!evidence) return;
  if (evidence->fact) visit(evidence->fact);
  for (const EvidencePtr& premise : evidence->premises) for_each_fact(premise, visit);
}

}  // namespace vericone::passes
