// Bounds on a mapped objective, taken back through the map.
#pragma once

#include <optional>

#include "numeric/evaluate/evaluator.hpp"
#include "passes/conditions/prover.hpp"
#include "passes/steps/step.hpp"

namespace vericone::certify {

/// What a step `map_objective` did, and what is known of the objective before it.
struct ObjectiveMap {
  passes::StagePtr before;
  SymbolPtr argument;
  Expr image;  ///< of `argument`
  bool maximize = false;
  /// `0 < objective` or `0 ≤ objective` from the step's constraints; null if neither was found.
  Expr sign;
  passes::EvidencePtr sign_proof;
  passes::Facts hypotheses;  ///< those that the proof uses
};

ObjectiveMap map_of(const passes::Step& step, const passes::LemmaIndex& lemma_index);

/// From a lower or an upper bound on the cost after the step, one on the cost before it. Nothing if
/// the map's range leaves none.
std::optional<Rational> unmapped(const ObjectiveMap& map, const Rational& bound, bool is_lower,
                                 const numeric::Values& parameters);

}  // namespace vericone::certify
