// The lemmas that a search may use, sorted by use. Each sort is looked up when it is first needed.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "ir/environment.hpp"

namespace vericone::passes {

/// A lemma that bounds the terms that match `trigger`.
struct BoundingLemma {
  LemmaPtr lemma;
  Expr trigger;
};

class LemmaIndex {
 public:
  /// `environment` must outlive it.
  explicit LemmaIndex(const Environment& environment) : environment_(environment) {}

  /// Those whose trigger has the operator and the function of `term`.
  const std::vector<BoundingLemma>& bounds_on(const Node& term) const;
  const std::vector<LemmaPtr>& predicates() const;
  /// `f(A) = f(B)` or `p(A) ↔ p(B)`, where the arrays agree.
  const std::vector<LemmaPtr>& congruences() const;
  /// Rules, tried in order, that write a term in a wanted form such as `exp(u)`.
  const std::vector<LemmaPtr>& forms() const;
  /// The other equations and equivalences.
  const std::vector<LemmaPtr>& identities() const;

  /// See filing.hpp.
  static std::vector<std::string> keys_of(const LemmaPtr& lemma);

  /// What all provers have spent so far, so that a search which makes many can limit the sum.
  long& effort() const { return effort_; }

 private:
  const std::vector<LemmaPtr>& of_role(LemmaRole role) const;

  const Environment& environment_;
  mutable std::map<LemmaPtr, Expr> triggers_;
  mutable std::map<std::pair<Op, FunctionPtr>, std::vector<BoundingLemma>> bounds_;
  mutable std::map<LemmaRole, std::vector<LemmaPtr>> by_role_;
  mutable long effort_ = 0;
};

}  // namespace vericone::passes
