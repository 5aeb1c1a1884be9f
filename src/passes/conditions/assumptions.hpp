// A problem's hypotheses, with those that the reduction finds missing and adds.
#pragma once

#include <string>

#include "passes/conditions/prover.hpp"

namespace vericone::passes {

class Assumptions {
 public:
  Assumptions(const LemmaIndex& lemma_index, const Constraints& written);

  /// From the hypotheses alone, so that a proof leans on `more` only if it must.
  EvidencePtr prove(const Expr& statement, const Scope& scope, const Facts& more = {}) const;

  /// Whether the hypotheses show that a comparison fails.
  bool refutes(const Expr& statement, const Scope& scope) const;

  /// Adds `statement`, which holds no variable, for all of `scope`; returns its instance there.
  EvidencePtr assume(const Expr& statement, const Scope& scope, const Span& needed_at);

  /// Takes back all but the first `count` hypotheses.
  void keep_first(std::size_t count);

  const Constraints& hypotheses() const { return hypotheses_; }
  /// One for each hypothesis.
  const Facts& facts() const { return facts_; }

 private:
  const LemmaIndex& lemma_index_;
  Constraints hypotheses_;
  Facts facts_;
};

/// `fact`, stated for all of `scope`, at that scope's own indices.
EvidencePtr in_scope(const FactPtr& fact, const Scope& scope);

}  // namespace vericone::passes
