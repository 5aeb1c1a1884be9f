// Runs one written step on a problem.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "elaborate/elaborator.hpp"
#include "passes/steps/implication.hpp"

namespace vericone::passes {

class StepRunner {
 public:
  /// `declared` is the relation that the derivation promises.
  StepRunner(const Environment& environment, const LemmaIndex& lemma_index,
             const syntax::Step& written, StagePtr source, Relation declared);

  Step run();
  /// The step that states the domains which a derived problem leaves implicit; nothing if none.
  std::optional<Step> state_domains();

 private:
  using Links = std::pair<std::size_t, std::size_t>;

  // step.cpp
  ImplicationBuilder implication(Symbols variables, Facts given) {
    return {lemma_index_, written_, step_, std::move(variables), std::move(given)};
  }
  [[noreturn]] void refuse(const std::string& message, std::vector<std::string> hints = {}) const;
  [[noreturn]] void refuse_uncarried(const std::string& component) const;
  void require(Relation relation, const char* what) const;
  /// With the parameters and `variables` in scope.
  elaborate::Elaborator elaborator(const Symbols& variables) const;
  Expr checked(const Expr& e) const;
  /// Where the constraint of that name stands.
  Links links(const syntax::Name& name) const;
  std::size_t variable(const syntax::Name& name) const;
  void expect_new(const syntax::Name& name) const;
  Facts facts(Links where) const;
  Facts facts_without(Links where) const;
  /// Puts `statement`, or nothing, in the place of `where` in the target; returns the new facts.
  Facts replace(Links where, const std::string& name, const Expr& statement);
  void keep_variables();
  /// `problem`'s constraints at the point `values`, with their names.
  static Facts facts_at(const Problem& problem, const Substitution& values,
                        const std::string& suffix = "");
  /// `to` at `values` costs at most `from`.
  static FactPtr no_worse(const Problem& to, const Substitution& values, const Problem& from);

  // step_constraints.cpp
  void rewrite_constraint();
  void add_constraint();
  void remove_constraint();
  void relax();
  void finish_in_place(ImplicationBuilder& forward, ImplicationBuilder* backward,
                       const FactPtr& same_objective = nullptr);
  /// What the step's lemma makes of `e`, with the evidence that it is the same.
  std::pair<Expr, EvidencePtr> using_lemma(const Expr& e, ImplicationBuilder& implication);

  // step_objective.cpp
  void rewrite_objective();
  void map_objective();

  // step_variables.cpp
  void change_variables();
  void eliminate();
  void add_slack();
  void epigraph();
  void rename();
  /// The target has further variables, with these values.
  void extend_with(const Substitution& values);
  void assume_indices_in_range(const Substitution& values);
  /// The target is the source at `values`, less the constraints at `dropped`.
  void substitute_variables(const Symbols& added, const Substitution& values,
                            const Substitution& inverse, Links dropped);

  // step_general.cpp
  void into();
  void dcp();
  Substitution written_map(const std::vector<syntax::Statement>& map, const Symbols& of,
                           const Symbols& in_terms_of) const;
  /// One half of a strong equivalence, proved goal by goal.
  void prove_map(const Stage& from, const Stage& to, const Substitution& values,
                 const std::string& what);
  void prove_reduction(const Substitution& backward, const std::optional<Substitution>& forward);

  const Environment& environment_;
  const LemmaIndex& lemma_index_;
  const syntax::Step& written_;
  Relation declared_;
  const Stage& source_;
  std::shared_ptr<Stage> target_;
  Step step_;
};

/// Primed copies of `symbols`, and the substitution to them.
std::pair<Symbols, Substitution> primed(const Symbols& symbols);

}  // namespace vericone::passes
