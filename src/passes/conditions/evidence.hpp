// Proofs of side conditions, as small trees. Nothing here is trusted: Coq checks each one.
//
// A node stands for the Coq term `head arguments… premises…`, and its kind says what the head is.
// `0 < exp(x) + y` is an Arithmetic node, `∀ a b, 0 < a → 0 ≤ b → 0 < a + b`, at the arguments
// exp(x) and y, with a Lemma and a Fact as its premises.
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
    IfRule,      ///< likewise, but `arguments[0]` is a choice, of which it takes the test
    ListRule,    ///< likewise, but it takes a literal as the list of its entries
    All,         ///< `premises[0]` throughout `scope`
    Each,        ///< the premises, one for each entry of a literal
    Arithmetic,  ///< `steps` ends in a linear consequence of the rest, for all `unknowns`;
                 ///< applied to `arguments` and `premises`
    Field,       ///< likewise, by the laws of a field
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
EvidencePtr by_rule(std::string rule, Exprs arguments, Evidences premises = {},
                    Evidence::Kind kind = Evidence::Kind::Rule);
EvidencePtr for_all(const Scope& scope, const EvidencePtr& inner);

/// Adds the model's own lemmas that `evidence` uses, each once.
void add_users_lemmas(const Evidence& evidence, std::vector<LemmaPtr>& lemmas);

void for_each_fact(const EvidencePtr& evidence, const std::function<void(const FactPtr&)>& visit);

}  // namespace vericone::passes
