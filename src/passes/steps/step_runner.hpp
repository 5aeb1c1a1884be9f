// Runs one command on a problem, and builds the implications that prove the step.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "passes/steps/command.hpp"
#include "passes/steps/implication.hpp"

namespace vericone::passes {

/// The error for a step that does not apply to the problem at hand.
class StepRefused : public Error {
 public:
  StepRefused(const std::string& message, const Span& span, std::vector<std::string> hints = {})
      : Error(ErrorKind::NotReducible, message, span.place(), std::move(hints)) {}
};

class StepRunner {
 public:
  /// `declared` is the relation that the derivation promises.
  StepRunner(const Environment& environment, const LemmaIndex& lemma_index, const Command& command,
             StagePtr source, Relation declared);

  Step run();
  /// In place of the command: the step that states the domains which a derived problem leaves
  /// implicit; nothing if none.
  std::optional<Step> state_domains();

 private:
  using Links = std::pair<std::size_t, std::size_t>;

  // step.cpp
  ImplicationBuilder implication(Symbols variables, Facts given) {
    return {lemma_index_, command_, step_, std::move(variables), std::move(given)};
  }
  [[noreturn]] void refuse(const std::string& message, std::vector<std::string> hints = {}) const;
  [[noreturn]] void refuse_uncarried(const std::string& component) const;
  void require(Relation relation, const char* what) const;
  /// Where the constraint of that name stands.
  Links links(const std::string& name) const;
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

  // constraints.cpp
  void apply(const RewriteInto& step);
  void apply(const RewriteUsing& step);
  void apply(const AddConstraint& step);
  void apply(const RemoveConstraint& step);
  void apply(const RenameConstraint& step);
  void apply(const Relax& step);
  /// What a rewrite makes of a term, with the evidence that it is the same, if it has any.
  using Rewrite = std::function<std::pair<Expr, EvidencePtr>(const Expr&, ImplicationBuilder&)>;
  void rewrite(const Part& part, const Rewrite& rewritten);
  void finish_in_place(ImplicationBuilder& forward, ImplicationBuilder* backward,
                       const FactPtr& same_objective = nullptr);
  std::pair<Expr, EvidencePtr> using_lemma(const RewriteUsing& step, const Expr& e,
                                           ImplicationBuilder& implication);

  // objective.cpp
  void apply(const MapObjective& step);
  void rewrite_objective(const Rewrite& rewritten);

  // variables.cpp
  void apply(const ChangeVariables& step);
  void apply(const Eliminate& step);
  void apply(const AddSlack& step);
  void apply(const Epigraph& step);
  void apply(const RenameVariable& step);
  /// The target has further variables, with these values.
  void extend_with(const Substitution& values);
  void assume_indices_in_range(const Substitution& values);
  /// The target is the source at `values`, less the constraints at `dropped`.
  void substitute_variables(const Symbols& added, const Substitution& values,
                            const Substitution& inverse, Links dropped);

  // whole_problem.cpp
  void apply(const Into& step);
  void apply(const Dcp& step);
  /// One direction of a strong equivalence, proved goal by goal.
  void prove_map(const Stage& from, const Stage& to, const Substitution& values,
                 const std::string& what);
  void prove_reduction(const Substitution& backward, const std::optional<Substitution>& forward);

  const Environment& environment_;
  const LemmaIndex& lemma_index_;
  const Command& command_;
  Relation declared_;
  const Stage& source_;
  std::shared_ptr<Stage> target_;
  Step step_;
};

/// Primed copies of `symbols`, and the substitution to them.
std::pair<Symbols, Substitution> primed(const Symbols& symbols);

}  // namespace vericone::passes
