// Builds atom trees from the root down, passing each part the role that its place demands.
// A reading that fails throws a Refusal and leaves no trace.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "ir/environment.hpp"
#include "passes/conditions/assumptions.hpp"
#include "passes/conditions/fact_index.hpp"
#include "passes/dcp/refusal.hpp"
#include "passes/dcp/tree.hpp"

namespace vericone::passes {

class TreeBuilder {
 public:
  TreeBuilder(const Environment& environment, Assumptions& assumptions, bool keep_implied)
      : environment_(environment), assumptions_(assumptions), keep_implied_(keep_implied) {}

  /// Throws an Error if the problem is not DCP.
  Block reduce(const Problem& problem);

  /// One constraint or term by itself, where its atoms' `conditions` hold; nothing if it is
  /// refused.
  std::optional<Component> reduce_alone(const Constraint& constraint, const Facts& conditions);
  std::optional<Tree> reduce_alone(const Expr& term, Role role, const Facts& conditions);

  /// For judging parts one at a time: these constraints hold, and the affine ones may be leant on.
  void take_as_known(const Facts& constraints);
  /// The smallest part of `e` that keeps it from having `role`; null if it has it.
  Expr fault_in(const Expr& e, Role role, const Scope& scope);

 private:
  /// A reason on the stack for as long as the part that it explains is being built.
  class ScopedReason {
   public:
    ScopedReason(TreeBuilder& builder, Sentence reason) : reasons_(builder.reasons_) {
      reasons_.push_back(std::move(reason));
    }
    ScopedReason(const ScopedReason&) = delete;
    ScopedReason& operator=(const ScopedReason&) = delete;
    ~ScopedReason() { reasons_.pop_back(); }

   private:
    std::vector<Sentence>& reasons_;
  };

  /// Runs `build`; if it is refused, undoes it, and keeps the refusal if it is the first.
  template <class Build>
  auto attempt(std::optional<Refusal>& first, const Build& build)
      -> std::optional<decltype(build())> {
    const std::size_t hypotheses = assumptions_.facts().size();
    const std::array sizes{feasible_.size(), established_.size(), implied_.size(),
                           leaned_on_.size(), expanding_.size()};
    try {
      return build();
    } catch (Refusal& refusal) {
      if (!first) first = std::move(refusal);
    }
    assumptions_.keep_first(hypotheses);
    feasible_.resize(sizes[0]);
    established_.resize(sizes[1]);
    implied_.resize(sizes[2]);
    leaned_on_.resize(sizes[3]);
    expanding_.resize(sizes[4]);
    return std::nullopt;
  }

  [[noreturn]] void refuse(const Expr& at, Sentence cause, Sentence fix = {}) const;

  // tree_affine.cpp
  Tree tree(const Expr& given, Role role, const Scope& scope);
  Tree entries(const Expr& array, const Shape& shape, Role role, const Scope& scope);
  std::optional<Tree> through_primitive(const Expr& e, Role role, const Scope& scope);
  Tree scaled(const Expr& e, std::size_t varying, const Expr& factor, Role role,
              const Scope& scope);
  Tree by_sign(const Expr& e, const Scope& scope);
  [[noreturn]] void refuse_unknown(const Expr& e, Role role) const;
  /// From `more` and the nearest of `facts`, or failing that, all of them.
  EvidencePtr prove_from(FactIndex& facts, const Expr& statement, const Scope& scope,
                         const Facts& more = {}) const;
  /// From what the conic problem is known to imply so far, and the conditions since
  /// `first_implied`.
  EvidencePtr prove_established(const Expr& statement, const Scope& scope,
                                std::size_t first_implied);

  // tree_atom.cpp
  struct Reading {
    AtomPtr atom;
    Substitution arguments;
    bool is_ready = false;  ///< its background conditions hold with no new hypothesis
  };
  std::vector<Reading> readings(const Expr& e, const Scope& scope) const;
  Tree through_atom(const Expr& e, const Reading& reading, Role role, const Scope& scope);
  Tree graph_in(const Expr& e, const Reading& reading, Role role, const Scope& scope);
  void settle_conditions(const Expr& e, const Substitution& arguments, std::size_t first_implied,
                         AtomUse& use);
  Tree argument(const Expr& e, const Reading& reading, const Formal& formal, const Scope& scope);
  void build_graph(const Expr& e, Role role, AtomUse& use);

  // tree_block.cpp
  struct Draft;
  Draft draft_block(const Expr& objective, Role role, const Constraints& constraints,
                    const Scope& scope, bool is_problem);
  Component component(Component stated, const Scope& scope);
  Tree gap_of(const Component& stated, const Scope& scope);
  void drop_implied(Draft& draft, const Scope& scope);
  Block graph_block(const Expr& objective, Role role, const Constraints& constraints,
                    const Scope& scope);

  const Environment& environment_;
  Assumptions& assumptions_;
  bool keep_implied_;
  std::vector<Sentence> reasons_;
  std::vector<AtomPtr>
      expanding_;          ///< whose graphs are being built; a graph cannot use its own atom
  FactIndex feasible_;     ///< what holds at a point of the original problem
  FactIndex established_;  ///< the constraints that the trees built so far give back
  Facts implied_;          ///< the conditions that the graphs built so far imply
  Facts leaned_on_;        ///< the established facts that side conditions have used
};

}  // namespace vericone::passes
