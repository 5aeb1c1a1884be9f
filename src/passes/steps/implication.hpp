// Builds one implication of a step's proof. What the search for side conditions cannot settle
// becomes an obligation, for the user's proof or the default automation.
#pragma once

#include <string>
#include <vector>

#include "passes/conditions/assumptions.hpp"
#include "passes/steps/command.hpp"
#include "passes/steps/step.hpp"

namespace vericone::passes {

class ImplicationBuilder {
 public:
  /// Obligations are added to `step`, and take the proofs of `command` in turn.
  ImplicationBuilder(const LemmaIndex& lemma_index, const Command& command, Step& step,
                     Symbols variables, Facts given);

  /// From now on, proves only from `facts`.
  void see_only(Facts facts) { visible_ = std::move(facts); }

  /// Proves each of `goals`. With a written proof, only what is already a fact is left out of the
  /// obligation, so that a stronger search can never break that proof.
  void settle(const Facts& goals, const std::string& what = "");
  /// Null if the search fails, here and below.
  EvidencePtr search(const Expr& statement) const;
  EvidencePtr congruent(const Expr& a, const Expr& b, const Facts& equations) const;

  /// An obligation of its own, applied to the variables and the visible facts.
  EvidencePtr oblige(const Expr& statement, const std::string& what);
  FactPtr define(FactPtr fact, const EvidencePtr& proof);
  /// Proves each of `parts` from `whole`, which proves their conjunction.
  void split(const Facts& parts, EvidencePtr whole);

  /// Takes over what `other` has defined so far.
  void repeat(const ImplicationBuilder& other) { implication_.lets = other.implication_.lets; }

  bool has_written_proof() const { return !command_.proofs.empty(); }
  /// Adds the implication to the step.
  void finish(Facts results);

 private:
  const LemmaIndex& lemma_index_;
  const Command& command_;
  Step& step_;
  Implication implication_;
  Facts visible_;
};

EvidencePtr by_fact(const FactPtr& fact);
Expr conjunction(const Facts& facts);
/// The conjunction of `facts`, from their names.
EvidencePtr by_facts(const Facts& facts);

}  // namespace vericone::passes
