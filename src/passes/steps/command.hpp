// What a step is asked to do, with every name resolved and every shape checked.
//
//   syntax::Step ──elaborate_step──┐
//                                  ├─→ Command ──StepRunner──→ Step
//                       convexify ─┘
//
// `rewrite c1 into x ≤ 2` is `RewriteInto{"c1", le(x, number(2))}`.
#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "ir/environment.hpp"
#include "ir/print.hpp"
#include "ir/rewrite.hpp"

namespace vericone::passes {

/// The part of a problem that a step rewrites: the name of a constraint, or `kObjective`.
using Part = std::string;
inline constexpr const char* kObjective = "";

/// A value for each of some variables, in written order.
using VariableMap = std::vector<std::pair<SymbolPtr, Expr>>;

struct RewriteInto {
  Part part;
  Expr result;
};
struct RewriteUsing {
  Part part;
  LemmaPtr lemma;
  bool reversed = false;
};
struct MapObjective {
  SymbolPtr argument;
  Expr image;
};
struct ChangeVariables {
  Symbols added;
  VariableMap backward;
  VariableMap inverse;  ///< what it leaves out is worked out
};
struct AddConstraint {
  std::string name;
  Expr statement;
};
struct RemoveConstraint {
  std::string name;
  bool at_optimum = false;
};
struct Eliminate {
  SymbolPtr variable;
  std::string equality;
};
struct AddSlack {
  syntax::Name slack;
  std::string inequality;
};
struct Epigraph {
  syntax::Name bound;
};
struct RenameConstraint {
  std::string name;
  std::string to;
};
struct RenameVariable {
  SymbolPtr variable;
  std::string to;
};
struct Relax {
  std::string name;
  Expr weaker;  ///< null drops the constraint
};
struct Into {
  Problem problem;
  VariableMap backward;
  VariableMap forward;
};
struct Dcp {};

using Action = std::variant<RewriteInto, RewriteUsing, MapObjective, ChangeVariables, AddConstraint,
                            RemoveConstraint, Eliminate, AddSlack, Epigraph, RenameConstraint,
                            RenameVariable, Relax, Into, Dcp>;

struct Command {
  Action action;
  std::string text;  ///< on one line, for people
  Span span;         ///< empty if the compiler found it
  std::vector<syntax::Proof> proofs;
};

/// `written`, read among the names of `problem`. It is not `convexify`, which is many steps.
Command elaborate_step(const syntax::Step& written, const Problem& problem,
                       const Environment& environment);

/// A step that the compiler found, as a user would write it among the names `own`.
std::string step_text(const Action& action, const OwnNames& own);

inline Substitution substitution_of(const VariableMap& map) {
  Substitution values;
  for (const auto& [variable, value] : map) values[variable.get()] = value;
  return values;
}

}  // namespace vericone::passes
