// The plan of the conic link: a pair of rules for each pattern, and for each constraint or term
// that has none. A long sum is taken term by term.
#pragma once

#include <map>
#include <string>

#include "coq/proofs/plan.hpp"
#include "passes/dcp/conic.hpp"

namespace vericone::coq {

class PlanWriter {
 public:
  /// The parameters, the hypotheses and the target's variables must be named. Rules go to `out`.
  PlanWriter(const passes::Canonicalization& canonical, Writer& writer, Document& out);

  /// The plan, as a term.
  std::string write();
  /// The value of each graph variable under the forward map, once the plan is written.
  const std::map<const Symbol*, std::string>& values() const { return values_; }

 private:
  struct PatternRules {
    Abstraction pair;
    ProofRule forward;
    ProofRule backward;
  };

  void objective(const passes::Tree& tree);
  void constraint(const passes::Component& c);
  /// Plans its terms and adds them to `parts`; returns it as a sum of Sums.v.
  std::string sum(const passes::Tree& tree, ProofKeys& parts);
  /// `tree` is the gap of `c` or, if that is null, a term.
  void whole(const passes::Tree* tree, const passes::Component* c);
  ProofRule rule(const passes::Tree* tree, const passes::Component* c, bool forward);
  const PatternRules& rules_of(const passes::Pattern& pattern);
  void use_pattern(const passes::PatternInstance& instance, const ProofKeys& own);

  const passes::Canonicalization& canonical_;
  Writer& writer_;
  Document& out_;
  passes::PatternFinder patterns_;
  RuleWriter rules_;
  Plan plan_;
  std::map<const passes::Pattern*, PatternRules> pattern_rules_;
  std::map<const Symbol*, std::string> values_;
};

}  // namespace vericone::coq
