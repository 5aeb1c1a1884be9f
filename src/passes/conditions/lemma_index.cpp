#include "passes/conditions/lemma_index.hpp"

#include <array>

#include "passes/conditions/linear.hpp"

namespace vericone::passes {
namespace {

// The first side of the conclusion, as written, that is a single term. Null for no bound.
Expr trigger_of(const Lemma& lemma) {
  const Expr& conclusion = lemma.conclusion;
  // Used as bounds, the identities for rewriting would only breed terms.
  const bool may_bound =
      lemma.role == LemmaRole::Property ||
      (lemma.role == LemmaRole::Identity && lemma.purpose == syntax::Purpose::General);
  const auto sides = may_bound ? real_comparison(conclusion) : std::nullopt;
  if (!sides || conclusion->rank() > 0) return nullptr;
  for (const bool left : {!conclusion->reversed, conclusion->reversed}) {
    const Expr& side = left ? sides->left : sides->right;
    Terms terms;
    if (side->op != Op::Ref && terms.linearize(side).skeleton->op == Op::Ref)
      return terms.all().back();
  }
  return nullptr;
}

std::string bound_key(const Node& term) { return "bound:" + head_name(term.op, term.function); }

// The other properties serve only as bounds.
bool is_sought_by_role(const Lemma& lemma) {
  return lemma.role != LemmaRole::Property || is_matrix_property(lemma.conclusion->op);
}

std::string role_key(LemmaRole role) {
  constexpr std::array kKeys{"predicate", "congruence", "form", "identity"};
  return kKeys.at(static_cast<std::size_t>(role));
}

}  // namespace

std::vector<std::string> LemmaIndex::keys_of(const LemmaPtr& lemma) {
  std::vector<std::string> keys;
  if (is_sought_by_role(*lemma)) keys.push_back(role_key(lemma->role));
  if (const Expr trigger = trigger_of(*lemma)) keys.push_back(bound_key(*trigger));
  return keys;
}

const std::vector<BoundingLemma>& LemmaIndex::bounds_on(const Node& term) const {
  const std::pair head(term.op, term.function);
  if (const auto known = bounds_.find(head); known != bounds_.end()) return known->second;
  std::vector<BoundingLemma> bounds;
  for (const LemmaPtr& lemma : environment_.lemmas(bound_key(term))) {
    if (!triggers_.contains(lemma)) triggers_.emplace(lemma, trigger_of(*lemma));
    const Expr& trigger = triggers_.at(lemma);
    if (trigger && trigger->op == term.op && trigger->function == term.function)
      bounds.push_back({lemma, trigger});
  }
  return bounds_[head] = std::move(bounds);
}

const std::vector<LemmaPtr>& LemmaIndex::of_role(LemmaRole role) const {
  if (const auto known = by_role_.find(role); known != by_role_.end()) return known->second;
  std::vector<LemmaPtr> lemmas = environment_.lemmas(role_key(role));
  std::erase_if(lemmas, [role](const LemmaPtr& lemma) {
    return lemma->role != role || !is_sought_by_role(*lemma);
  });
  return by_role_[role] = std::move(lemmas);
}

const std::vector<LemmaPtr>& LemmaIndex::predicates() const { return of_role(LemmaRole::Property); }

const std::vector<LemmaPtr>& LemmaIndex::congruences() const {
  return of_role(LemmaRole::Congruence);
}

const std::vector<LemmaPtr>& LemmaIndex::forms() const { return of_role(LemmaRole::Form); }

const std::vector<LemmaPtr>& LemmaIndex::identities() const { return of_role(LemmaRole::Identity); }

}  // namespace vericone::passes
