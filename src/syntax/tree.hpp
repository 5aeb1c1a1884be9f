// The syntax tree: what a file says, before any name is resolved or shape is known.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "base/source.hpp"

namespace vericone::syntax {

enum class TermKind {
  Number,
  Name,
  Call,       ///< text(parts…)
  Keyword,    ///< text=parts[0], as an argument
  Negate,     ///< -parts[0]
  Terms,      ///< a sum, kept flat so that a long one is not deep; text holds each part's sign
  Infix,      ///< parts[0] text parts[1]
  Relations,  ///< a chain: operands, with a Name for each relation between them
  Transpose,
  List,
  Binder,  ///< text is ∑, ∏, ∀ or `for`; parts are the index's Name, the bound and the body.
           ///< In `∑ i j < n`, the bound of j is Omitted: it is that of i, read before i is bound.
  Subscript,  ///< parts[0][parts[1], …]
  Slice,      ///< parts[0]:parts[1]
  Omitted,    ///< an end of a slice that was left out
  Conditional
};

struct Term {
  TermKind kind = TermKind::Omitted;
  std::string text;
  std::vector<Term> parts;
  Span span;
  Span brackets;  ///< from `(` to `)`, if it stands in a pair of its own
};

/// `Library.inv` is the library's `inv`, whatever the model has given that name. Operators and
/// spelled-out calls go by such names.
inline constexpr std::string_view kLibrary = "Library.";
inline std::string in_library(std::string_view name) { return std::string(kLibrary).append(name); }
inline std::string unqualified(const std::string& name) {
  return name.starts_with(kLibrary) ? name.substr(kLibrary.size()) : name;
}

/// The Calls that `x⁻¹` is: an inverse or a reciprocal, or, under a further power, only the first.
inline constexpr const char* kInverseSign = "⁻¹";
inline constexpr const char* kRaisedInverseSign = "⁻¹^";

struct Name {
  std::string text;
  Span span;
};

enum class Base { Real, Nat, Symmetric };

struct Type {
  Base base = Base::Real;
  std::vector<Term> sizes;
  bool flattens = false;  ///< `ℝ[*n]`: any shape, read by rows as its n entries
};

/// `(x : ℝ[n])`, or a hypothesis `(h : 0 < x)`. An atom's argument ends in a monotonicity mark.
struct Binding {
  Name name;
  std::variant<Type, Term> meaning;
  std::string mark;
};

/// A constraint or a condition; the name may be empty.
struct Statement {
  Name name;
  Term term;
};

/// `by { tactics }` or `by trust`; neither means the default automation.
struct Proof {
  std::optional<Span> tactics;
  bool trusted = false;
};

struct Import {
  Name path;
};

struct Definition {
  Name name;
  std::vector<Binding> arguments;
  bool folds = false;  ///< `...`: further arguments are taken in from the left
  std::vector<Statement> domain;
  Term body;
};

struct CoqFunction {
  Name name;
  std::vector<Binding> arguments;
  bool folds = false;
  Type result;
  std::vector<Statement> domain;
  Span body;
};

struct FloatCounterpart {
  Name name;
  Term body;
};

/// What the equations after `for rewrite:` or `for convexify:` are for, to the end of their file.
enum class Purpose { General, Rewrite, Convexify };

struct Lemma {
  Name name;
  std::vector<Binding> arguments;
  Term conclusion;
  Proof proof;
  Purpose purpose = Purpose::General;
};

struct Atom {
  Name name;
  Name curvature;
  std::vector<Binding> arguments;
  bool folds = false;
  Term expression;
  std::vector<Statement> conditions;
  std::vector<Statement> domain;
  std::vector<Statement> curvature_conditions;
  std::vector<Statement> background;
  std::vector<Binding> variables;
  std::optional<Term> objective;
  std::vector<Statement> constraints;
  std::vector<Statement> solution;
  /// By obligation: `optimality`, `feasibility c_exp`, ….
  std::vector<std::pair<Name, Proof>> proofs;
};

struct Problem {
  Name name;
  std::vector<Binding> parameters;
  std::vector<Binding> variables;
  bool maximize = false;
  Term objective;
  std::vector<Statement> constraints;
};

enum class StepKind {
  Rewrite,
  MapObjective,
  ChangeVariables,
  AddConstraint,
  RemoveConstraint,
  Eliminate,
  AddSlack,
  Epigraph,
  Rename,
  Relax,
  Into,
  Convexify,
  Dcp
};

struct Step {
  StepKind kind = StepKind::Rewrite;
  Span span;          ///< without its proofs
  Name subject;       ///< the first name in the step
  Name other;         ///< the second
  bool flag = false;  ///< `using ←`, or `at optimum`
  std::optional<Term> term;
  Problem problem;  ///< the new variables; for `into`, the whole problem
  std::vector<Statement> backward;
  std::vector<Statement> forward;
  std::vector<Proof> proofs;  ///< one an obligation; the last serves for any that remain
};

enum class DerivationKind { Equivalence, Reduction, Relaxation };

std::string keyword_of(DerivationKind kind);

struct Derivation {
  DerivationKind kind = DerivationKind::Equivalence;
  Name theorem;
  Name name;
  Name source;
  std::vector<Step> steps;
};

using Declaration = std::variant<Import, Definition, CoqFunction, FloatCounterpart, Lemma, Atom,
                                 Problem, Derivation>;

}  // namespace vericone::syntax
