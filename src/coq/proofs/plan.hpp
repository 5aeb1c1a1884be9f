// The proof of the conic link as data (theories/Rules.v): the rules of both directions in
// order, each with the numbers of its premises. Coq runs the plan in time that is linear in its
// length.
//
//   known statements 0 … k - 1,  rule : P → Q → S,  premises (i, j)   ⟹   S is statement k
//
// For `exp(x) ≤ y`, the forward rule takes the constraint's number and yields those of its cones.
#pragma once

#include <string>
#include <unordered_map>

#include "coq/proofs/rule_writer.hpp"

namespace vericone::coq {

class Plan {
 public:
  /// The hypotheses must be named where the plan stands.
  Plan(Writer& writer, RuleWriter& rules, const passes::Facts& hypotheses);

  /// Gives each the next number of its direction.
  void learn(const ProofKeys& keys, bool forward);
  /// Makes `key` known in one direction, as the statement of `proved`.
  void prove(const void* key, const passes::Proved& proved, bool forward);

  void use(const ProofRule& rule, bool forward);
  /// `rules` is a pair of them; the caller learns their conclusions.
  void use_both(const std::string& rules, const ProofKeys& forward, const ProofKeys& backward);

  std::string finish(const ProofKeys& forward, const ProofKeys& backward);

 private:
  struct Numbering {
    std::unordered_map<const void*, std::size_t> numbers;
    std::unordered_map<std::string, std::size_t> side_conditions;  ///< by statement
    std::size_t count = 0;
  };
  Numbering& numbering(bool forward) { return forward ? forward_ : backward_; }

  std::size_t number_of(const void* key, bool forward);
  std::string numbers(const ProofKeys& keys, bool forward);
  void step(const std::string& text);
  /// The number of the conclusion of `rule`, which has no premise.
  std::size_t state(const std::string& rule, bool forward);
  std::size_t side_condition(const passes::Proved& proved, bool forward);

  Writer& writer_;
  RuleWriter& rules_;
  std::unordered_map<const void*, Expr> hypotheses_;
  Numbering forward_;
  Numbering backward_;
  std::string text_;
  std::size_t steps_ = 0;
};

}  // namespace vericone::coq
