// Side conditions: signs, intervals, index ranges and linear arithmetic, each with its evidence.
//
//   facts, guards in scope, instances of lemmas  ⊢  goal
//
// The search knows linear arithmetic and the structure of sums. What it knows of products, roots
// and every other function comes from `lemma`s, the library's and the user's alike. For the goal
// `0 < exp(x) + y` and the fact `0 ≤ y`, the term exp(x) triggers the lemma `0 < exp(x)`, and the
// rest is linear. The search is incomplete: a failure does not make the goal false.
#pragma once

#include <vector>

#include "passes/conditions/evidence.hpp"
#include "passes/conditions/lemma_index.hpp"

namespace vericone::passes {

/// One search: what is known, and how much work is left. It gives up rather than run long.
class Prover {
 public:
  Prover(const LemmaIndex& lemma_index, const Facts& facts)
      : lemma_index_(lemma_index), facts_(facts) {}
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover() { lemma_index_.effort() += kBudget - budget_; }

  /// Null if no proof was found, here and below.
  EvidencePtr prove(const Expr& statement, const Scope& scope);

  /// A scalar statement that is a guard, or an instance of a fact.
  EvidencePtr recall(const Expr& goal, const Scope& scope);

  /// `fact` at the indices in `values`, if they are in range; completes `values`.
  EvidencePtr instantiate(const FactPtr& fact, Substitution& values, const Scope& scope);

  const LemmaIndex& lemma_index() const { return lemma_index_; }
  const Facts& facts() const { return facts_; }
  long& budget() { return budget_; }

 private:
  EvidencePtr prove_scalar(const Expr& goal, const Scope& scope);
  EvidencePtr by_lemma(const std::vector<LemmaPtr>& lemmas, const Expr& goal, const Scope& scope);

  static constexpr long kBudget = 400'000;

  const LemmaIndex& lemma_index_;
  const Facts& facts_;
  long budget_ = kBudget;
  int depth_ = 0;
};

/// A comparison of naturals, from the guards of `scope` and the facts about naturals.
EvidencePtr prove_on_indices(const Expr& goal, const Scope& scope, Prover& prover);

/// A comparison of reals.
EvidencePtr prove_on_reals(const Expr& goal, const Scope& scope, Prover& prover);

/// `a = b`, or `a ↔ b` for statements, where the two differ only by equations among the facts.
EvidencePtr prove_congruent(const Expr& a, const Expr& b, const Scope& scope, Prover& prover);

/// `a = b` by the laws of a field, where each divisor has a known sign.
EvidencePtr prove_in_field(const Expr& a, const Expr& b, const Scope& scope, Prover& prover);

struct Proved {
  Expr statement;
  EvidencePtr evidence;
};

/// Bounds on a sum, a product, a choice, an entry of a literal or a natural, from its parts.
std::vector<Proved> bound_aggregate(const Expr& term, const Scope& scope, Prover& prover);

/// `symmetric`, `posSemidef` or `posDef` of a literal matrix, by exact elimination.
EvidencePtr prove_of_literal_matrix(const Expr& goal);
bool fails_of_literal_matrix(const Expr& statement);

}  // namespace vericone::passes
