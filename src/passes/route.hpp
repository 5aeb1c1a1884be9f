// The way from a problem as stated to conic form. This is the one place that lists the passes:
//
//   statement ──the file's derivations──→ ──convexify, if not DCP──→ ──conic pass──→ conic problem
//
// Their theorems compose, and the whole is as strong as its weakest relation. For a file with
// `problem p` and `equivalence e/q : p`, `follow("p")` runs `e`, and `finish` reduces `q`.
//
// A statement may take shortcuts, as hypotheses that nearly all data meet. The domain of
// `∀ i < n, a[i] ≤ sqrt(x)` is 0 ≤ x given 0 < n. Data that miss one get the general route, where
// it is `∀ i < n, 0 ≤ x`; that has a theorem of its own, and a cone for each i.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "passes/conditions/definedness.hpp"
#include "passes/conditions/prover.hpp"
#include "passes/steps/step.hpp"

namespace vericone::passes {

struct Derivation;
using DerivationPtr = std::shared_ptr<const Derivation>;

struct Derivation {
  std::string theorem;
  std::string name;  ///< of the problem that it defines
  Relation declared = Relation::Equivalence;
  Relation relation = Relation::Strong;  ///< that of its steps, which may be stronger
  DerivationPtr origin;                  ///< the derivation that defines its source, if any
  StagePtr source;
  StagePtr result;
  std::vector<Step> steps;
  bool is_automatic = false;  ///< the compiler found it
};

struct Route {
  /// With every hypothesis that any pass needs.
  Problem statement;
  DerivationPtr origin;  ///< the derivation that defines the statement, if any
  std::vector<DerivationPtr> derivations;
  std::shared_ptr<const Canonicalization> conic;
  /// The conditions for the text to be defined that are no hypotheses, and what proves them.
  std::vector<Proved> defined;
  Exprs unsigned_divisors;  ///< of the statement; see divisors.hpp

  /// Those of all of `derivations`, in order.
  std::vector<const Step*> steps() const;
  /// Between the statement and the source of `conic`.
  Relation relation() const;
  /// The last relaxation on the way to the statement, if the statement's value bounds its source's.
  DerivationPtr relaxation() const;
};

struct RouteOptions {
  bool strict = false;
  bool convexify = true;
  bool is_general = false;  ///< take no shortcut
};

/// Runs each derivation at most once.
class Router {
 public:
  Router(const Environment& environment, RouteOptions options)
      : environment_(environment), lemma_index_(environment), options_(options) {}

  const Environment& environment() const { return environment_; }
  const RouteOptions& options() const { return options_; }

  /// The derivation that defines the problem `name`; null for a `problem`.
  DerivationPtr derivation(const std::string& name);

  /// Without the conic pass.
  Route follow(const std::string& name);
  /// Convexifies the last problem if need be. If that fails, it throws an error of kind
  /// NotReducible about the closest form, and the route ends in that form.
  void finish(Route& route);

 private:
  StagePtr stage(const std::string& name);
  void run(const std::vector<syntax::Step>& steps, Derivation& derivation);
  void add_convexify(Derivation& derivation);
  bool is_dcp(const Problem& problem) const;
  void state_domains(const Span& span, Derivation& derivation);

  const Environment& environment_;
  LemmaIndex lemma_index_;
  RouteOptions options_;
  std::map<std::string, StagePtr> stages_;
  std::map<std::string, DerivationPtr> derivations_;
};

}  // namespace vericone::passes
