// Rules (theories/Rules.v): small proofs, each closed over just the names that it uses.
#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "coq/proofs/tree_writer.hpp"
#include "coq/proofs/value_writer.hpp"
#include "passes/dcp/pattern.hpp"

namespace vericone::coq {

/// Facts and cones are told apart by address, as they are in Names.
using ProofKeys = std::vector<const void*>;

struct ProofRule {
  Abstraction constant;
  ProofKeys premises;
  ProofKeys conclusions;
};

/// Forward rules lead from facts to cones, and backward rules from cones to facts.
class RuleWriter {
 public:
  RuleWriter(Writer& writer, Document& out) : writer_(writer), out_(out), values_(writer) {}

  /// Rules may use these from now on. Each is named until the caller's Nest ends.
  void offer(const Symbols& symbols);
  void offer(const passes::Facts& facts);
  /// A component's fact and cone, and all that is in its graphs.
  void offer(const passes::Component& component);
  void offer(const passes::Graphs& graphs);

  /// A forward rule defines the values of its graphs' variables.
  ProofRule component(const passes::Component& component, bool forward);
  /// Its first conclusion is `&term`: that as a cost, negated if it is concave, it is no worse.
  ProofRule term(const passes::Tree& term, bool forward);
  ProofRule side_condition(const Expr& statement, const passes::Evidence& evidence);

  const Abstraction& value_of(const Symbol* variable) const { return *values_.find(variable); }

  /// The conclusions of a tree's rule, besides its own statement.
  static ProofKeys conclusions_of(const passes::Graphs& graphs, bool forward);

 private:
  void offer(const void* key, const std::string& name, const Expr& statement);
  void define_values(const passes::Graphs& graphs);
  /// `prove` returns a term that applies `finish` to a proof of each of `results`.
  ProofRule write(const std::string& hint, const ProofKeys& conclusions, const Exprs& results,
                  bool forward, const std::function<std::string(const std::string& finish)>& prove);
  Exprs statements(const ProofKeys& keys) const;
  std::string arguments(const ProofKeys& keys) const;
  std::string list(const Exprs& statements);

  Writer& writer_;
  Document& out_;
  ValueWriter values_;
  std::unordered_map<const void*, const Symbol*> symbols_;
  std::unordered_map<const void*, Expr> statements_;
};

}  // namespace vericone::coq
