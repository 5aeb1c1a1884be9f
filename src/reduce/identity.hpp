// Rewriting with a lemma `lhs = rhs` or `lhs ↔ rhs`, under binders and inside arrays.
#pragma once

#include <functional>
#include <vector>

#include "model/declarations.hpp"
#include "model/rewrite.hpp"

namespace vericone {

struct Occurrence {
  Scope scope;
  Substitution values;  ///< of the lemma's variables
};

struct Rewritten {
  Expr result;
  std::vector<Occurrence> occurrences;
};

/// Replaces each outermost match of the lemma's left side, or its right, that `accept` allows.
Rewritten rewrite_with(const Expr& e, const Lemma& lemma, bool reversed, const std::function<bool(const Occurrence&)>& accept);

}  // namespace vericone
