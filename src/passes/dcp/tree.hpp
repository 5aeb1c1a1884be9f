// The witness of a reduction to conic form: the paper's atom trees. Each node pairs an original
// expression with an affine one, and its role says which bounds the other. A role passes down as it
// is through what increases, and flipped through what decreases.
//
//   exp(x) - sqrt(y)    Sub, Convex      exp(x) - sqrt(y) ≤ t - v
//   ├─ exp(x)           Atom, Convex     exp(x) ≤ t
//   └─ sqrt(y)          Atom, Concave    v ≤ sqrt(y)
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "passes/conditions/evidence.hpp"

namespace vericone::passes {

/// How an original expression `o` stands to its reduced form `r` at each point of the conic
/// problem.
enum class Role {
  Convex,    ///< o ≤ r
  Concave,   ///< r ≤ o
  Affine,    ///< o = r
  Magnitude  ///< |o| ≤ |r|
};

Role flip(Role role);
std::string_view role_name(Role role);

inline Role role_of(const Atom& atom) {
  return atom.curvature == Curvature::Convex ? Role::Convex : Role::Concave;
}

/// The role of an atom's argument.
Role argument_role(Curvature curvature, Monotonicity monotonicity);

struct AtomUse;

struct Tree {
  enum class Rule {
    Leaf,
    Add,
    Sub,
    Neg,
    ScaleLeft,   ///< factor * child
    ScaleRight,  ///< child * factor, or child / c with the factor 1/c
    Sum,
    If,
    Pick,     ///< an entry of a literal; one child an entry
    Signed,   ///< a magnitude, bounded through a child of known sign
    Entries,  ///< an array, through the child at `guards`
    Atom
  };
  Rule rule = Rule::Leaf;
  Role role = Role::Affine;
  Expr original;
  Expr reduced;
  std::vector<Tree> children;
  Scope guards;  ///< what this node binds; for If, one guard a child
  Expr factor;
  EvidencePtr sign;  ///< of the factor or the child; the child's role says which sign
  std::shared_ptr<const AtomUse> use;
};

/// A constraint of a problem or of a graph, and what becomes of it.
struct Component {
  enum class Treatment {
    Kept,
    Closed,  ///< it is strict, and its closure is kept
    Implied
  };
  Constraint constraint;
  FactPtr fact;  ///< the constraint, for all of the enclosing scope
  Treatment treatment = Treatment::Kept;
  Clause clause;
  /// For a comparison: the tree of its right side less its left side.
  std::shared_ptr<const Tree> gap;
  Expr conic;
  EvidencePtr implied_by;

  /// Whether the gap is the last argument alone: in `0 ≤ e`, `0 < e` and the linear cones.
  bool has_plain_gap() const;
};

/// An objective with constraints: a whole problem, or the graph of one use of an atom.
struct Block {
  Tree objective;
  std::vector<Component> components;
  /// The kept components, each after those whose constraints its side conditions lean on.
  std::vector<std::size_t> order;
};

struct AtomUse {
  AtomPtr atom;
  Scope scope;
  std::vector<Tree> arguments;  ///< one a formal
  std::vector<std::shared_ptr<Symbol>> variables;
  Exprs instances;  ///< each variable at the indices of `scope`
  Exprs witnesses;  ///< each variable's value under the forward map, for all of `scope`
  Evidences background;
  Evidences curvature;
  Evidences conditions;  ///< from the original constraints
  Facts implied;         ///< the conditions again, as the graph implies them
  Block graph;
};

/// Calls `visit` on the outermost uses of atoms in `tree`.
void for_each_use(const Tree& tree, const std::function<void(const AtomUse&)>& visit);

}  // namespace vericone::passes
