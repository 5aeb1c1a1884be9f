// What must be proved of an atom, generated from its declaration.
#pragma once

#include <string>
#include <vector>

#include "ir/declarations.hpp"
#include "ir/rewrite.hpp"
#include "passes/dcp/tree.hpp"

namespace vericone::coq {

/// For all `variables`, given `hypotheses`: for all `others`, if `premises` then `goal`.
/// A proof starts with the variables and the hypotheses already named.
struct Obligation {
  std::string name;  ///< `optimality`, `feasibility c_exp`
  Symbols variables;
  Constraints hypotheses;
  Symbols others;
  Exprs premises;
  Expr goal;
  syntax::Proof proof;
  std::shared_ptr<const Problem> before;  ///< for a step

  /// As the paper shows a goal.
  std::string to_text() const;
};

/// A second value for each argument in which an atom is monotone.
struct OtherArguments {
  explicit OtherArguments(const Atom& atom);

  /// How each stands to the first value, entry by entry: as its role says, or else equal.
  Exprs relations(bool equal) const;

  Symbols firsts;
  Symbols others;
  std::vector<passes::Role> roles;
  Substitution to_others;
};

/// An atom's variables to its solution.
Substitution solution_of(const Atom& atom);

std::vector<Obligation> obligations_of(const Atom& atom);
Obligation obligation_of(const Lemma& lemma);

}  // namespace vericone::coq
