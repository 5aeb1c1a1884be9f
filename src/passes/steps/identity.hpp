// Rewriting with a lemma `lhs = rhs` or `lhs ↔ rhs`, under binders and inside arrays. With
// `log(exp(u)) = u`, the term `∑ i < n, log(exp(x[i]))` has one occurrence, for all i < n.
#pragma once

#include <functional>
#include <vector>

#include "passes/conditions/prover.hpp"

namespace vericone::passes {

/// Replaces each outermost part of `e` for which `replace` is not null. An operation on arrays is
/// offered whole if `whole_arrays`, and otherwise through its entries.
Expr rewrite_parts(const Expr& e, bool whole_arrays,
                   const std::function<Expr(const Expr&, const Scope&)>& replace);

struct Occurrence {
  Scope scope;
  Substitution values;  ///< of the lemma's variables
  Evidences premises;   ///< empty if they were not sought
};

struct Rewritten {
  Expr result;
  std::vector<Occurrence> occurrences;
};

/// Rewrites each outermost match of the lemma's left side, or its right.
Rewritten rewrite_everywhere(const Expr& e, const Lemma& lemma, bool reversed);

/// Likewise, but only where the match holds a variable and the premises follow from `facts`.
/// A variable of the lemma that the match leaves open is worked out from a premise such as
/// `a = exp(u)`, by the lemmas named `form_…`.
Rewritten rewrite_where_proved(const Expr& e, const LemmaPtr& lemma, bool reversed,
                               const LemmaIndex& lemma_index, const Facts& facts);

}  // namespace vericone::passes
