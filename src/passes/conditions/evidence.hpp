// Proofs of side conditions, as small trees. Nothing here is trusted: Coq checks each one.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "ir/declarations.hpp"
#include "ir/rewrite.hpp"

namespace vericone::passes {

/// Something known by name at some point of a proof: a hypothesis, a constraint, or a condition
/// that a graph has implied.
struct Fact {
  std::string name;
  Expr statement;
  Clause clause;
  /// The terms that it bounds, then those inside them. Meeting one makes the fact relevant.
  Exprs triggers;
};
using FactPtr = std::shared_ptr<const Fact>;
using Facts = std::vector<FactPtr>;

FactPtr new_fact(std::string name, const Expr& statement);

struct Evidence;
using EvidencePtr = std::shared_ptr<const Evidence>;
using Evidences = std::vector<EvidencePtr>;

struct Evidence {
  enum class Kind {
    Fact,        ///< `fact` at `arguments`, with a premise for each guard of its clause
    Instance,    ///< `fact` applied to `arguments`, then to `premises`
    Guard,       ///< the condition `arguments[0]` of an enclosing guard
    Lemma,       ///< `lemma` at `arguments` and `premises`
    Rule,        ///< the theorem `rule`, by default of Signs.v, at `arguments` and `premises`
    All,         ///< `premises[0]` throughout `scope`
    Each,        ///< the premises, one for each entry of a literal
    Arithmetic,  ///< `steps` ends in a consequence of the rest, for all `unknowns`: a linear one,
                 ///< or with a `rule`, one by the laws of a field;
                 ///< applied to `arguments` and `premises`
    Computed     ///< `arguments[0]` is about a matrix whose entries are those of `arguments[1]`
  };
  Kind kind = Kind::Rule;
  Exprs arguments;
  Evidences premises;
  std::string rule;
  FactPtr fact;
  LemmaPtr lemma;
  Scope scope;
  Symbols unknowns;
  Exprs steps;
};

EvidencePtr share(Evidence evidence);

/// Null if a premise is null, so that a failed search needs no test at each step.
EvidencePtr by_rule(std::string rule, Exprs arguments, Evidences premises = {});
EvidencePtr for_all(const Scope& scope, const EvidencePtr& inner);

void for_each_fact(const EvidencePtr& evidence, const std::function<void(const FactPtr&)>& visit);

}  // namespace vericone::passes
