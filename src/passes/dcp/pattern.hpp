// Constraints that differ only in their affine parts share one pattern, which is reduced, and
// proved, once: `exp(x[3] - 1) + y^2 ≤ 7` is `exp(a) + b^2 ≤ c`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ir/environment.hpp"
#include "passes/conditions/prover.hpp"
#include "passes/dcp/tree.hpp"

namespace vericone::passes {

/// What the graphs within a tree add to the conic problem, and what they imply.
struct Graphs {
  explicit Graphs(const Tree* tree);

  std::vector<std::pair<SymbolPtr, Expr>> variables;  ///< each with its value, inner ones first
  std::vector<std::pair<const Component*, Expr>> cones;
  Facts implied;
};

struct Pattern {
  Symbols holes;
  /// The side conditions that each instance must prove for itself.
  Facts premises;
  std::shared_ptr<const Tree> tree;
  /// The constraint of which the tree is the gap; nothing if it is a term of a sum.
  std::optional<Component> component;
};

/// A pattern whose statements and graphs, at `values`, are convertible with those of one tree.
struct PatternInstance {
  const Pattern* pattern = nullptr;
  Substitution values;  ///< of the holes and the graphs' variables
  std::vector<Proved> premises;
};

class PatternFinder {
 public:
  explicit PatternFinder(const Environment& environment)
      : environment_(environment), lemma_index_(environment) {}

  /// The pattern of `tree`, which is the gap of `component` or, if that is null, a term. Nothing
  /// if it has an atom under a binder. Patterns last as long as the finder.
  std::optional<PatternInstance> find(const Tree& tree, const Component* component);

 private:
  std::optional<PatternInstance> find(const Tree& tree, const Component* component,
                                      bool takes_signs);

  const Environment& environment_;
  LemmaIndex lemma_index_;
  std::map<std::string, std::optional<Pattern>> patterns_;  ///< by outline
};

}  // namespace vericone::passes
