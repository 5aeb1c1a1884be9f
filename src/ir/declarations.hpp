// What a file declares, with every name resolved and every shape checked.
//
// A problem is "minimize f(x) subject to cᵢ(x)", for all parameters that meet its hypotheses. An
// atom is a function with its graph implementation, a conic problem whose optimum it is:
//
//     f(a) = min { objective(a, v) : constraints(a, v) }       (max, if it is concave)
//
// For `abs`, v is one variable t, the objective is t, and the constraints are a ≤ t and -a ≤ t.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "ir/expr.hpp"
#include "ir/float_functions.hpp"
#include "syntax/tree.hpp"

namespace vericone {
inline namespace ir {

enum class Origin {
  Written,
  Type,     ///< the symmetry of a `Sym`
  Added,    ///< a domain or a hypothesis that was missing
  Literal,  ///< a fact about a large literal, which the data cannot change
  Graph,
  Definedness,  ///< without it the text has no meaning, as when a divisor is 0
  Shortcut      ///< true of nearly all data, and it makes the statement plainer; see route.hpp
};

/// One statement, with no ∧ in it. The links of a chain are neighbours that share a name.
struct Constraint {
  std::string name;
  Expr statement;
  Origin origin = Origin::Written;
  Span span;
  /// For definedness: what is wrong where it fails, as "division by zero: `d` is 0".
  std::string fault;
};
using Constraints = std::vector<Constraint>;

struct Lemma;

struct Problem {
  std::string name;
  Symbols parameters;
  Constraints hypotheses;
  Symbols variables;
  bool maximize = false;
  Expr objective;
  Constraints constraints;
  Span span;
  /// What the data must meet besides. A route proves each, or makes it a hypothesis.
  Constraints definedness;
  /// The user's lemmas by which a domain was left unstated. A result rests on them too.
  std::vector<std::shared_ptr<const Lemma>> domain_lemmas;
};

enum class Monotonicity {
  Neither,
  Increasing,
  Decreasing,
  Magnitude,  ///< increasing in the argument's absolute value
  Auxiliary   ///< the argument holds no variable
};

struct Formal {
  SymbolPtr symbol;
  Monotonicity monotonicity = Monotonicity::Neither;
  bool implicit = false;  ///< a size that the shapes of the other arguments give
  bool flattens = false;
};

/// Where a declaration stands.
struct DeclarationSite {
  std::string module;  ///< the library file's stem; empty for a user's declaration
  Span span;
  /// Tells overloads of one name apart; empty for the first.
  std::string overload;
};

struct Function {
  std::string name;
  std::vector<Formal> formals;
  Shape shape;
  bool folds = false;
  Expr body;  ///< null for a function that Coq text defines
  Span coq_body;
  Expr float_body;
  FloatFunction primitive = FloatFunction::None;
  double (*scalar)(double) = nullptr;
  Constraints requirements;  ///< on sizes; checked wherever the function is evaluated
  /// Where it is defined. If empty, wherever its body is.
  Constraints domain;
  /// What its body asks of constant arguments. Unlike a domain, it is never made a constraint.
  Constraints definedness;
  DeclarationSite site;

  bool is_scalar() const;
};

enum class Curvature { Convex, Concave };

/// A function with its graph implementation: the conic problem whose optimum it is.
struct Atom {
  std::string name;
  Curvature curvature = Curvature::Convex;
  std::vector<Formal> formals;
  Expr expression;
  Expr value;                        ///< the atom by name, applied to its formals
  Constraints conditions;            ///< must hold, and the graph implies them
  Constraints curvature_conditions;  ///< must follow from the other constraints
  Constraints background;
  Symbols variables;
  Expr objective;
  Constraints constraints;
  Exprs solution;
  std::map<std::string, syntax::Proof> proofs;  ///< by obligation
  DeclarationSite site;
};
using AtomPtr = std::shared_ptr<const Atom>;

enum class LemmaRole {
  Property,    ///< neither an equation nor an equivalence, as the rest are
  Congruence,  ///< `f(A) = f(B)` or `p(A) ↔ p(B)`, where the arrays agree
  Form,        ///< writes a term in a wanted form, such as `exp(u)`
  Identity
};

struct Lemma {
  std::string name;
  Symbols variables;
  Symbols constants;  ///< those marked &, which only a constant may match
  Constraints premises;
  Expr conclusion;
  LemmaRole role = LemmaRole::Property;
  syntax::Purpose purpose = syntax::Purpose::General;
  /// If it is the obligation of a step: that step, and the problem before it.
  std::string step;
  std::shared_ptr<const Problem> before;
  syntax::Proof proof;
  DeclarationSite site;
};
using LemmaPtr = std::shared_ptr<const Lemma>;

Symbols symbols_of(const std::vector<Formal>& formals);

/// The first of each set of conditions that say the same.
Constraints without_repeats(const Constraints& conditions);

/// `stem`, with primes added until no constraint has that name.
std::string unused_name(std::string stem, const Constraints& constraints);

}  // namespace ir
}  // namespace vericone
