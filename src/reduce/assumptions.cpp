#include "reduce/assumptions.hpp"

#include <algorithm>

#include "base/interrupt.hpp"
#include "model/build.hpp"
#include "model/size.hpp"

namespace vericone {

namespace {

// Tries each entry of a short statement about literals.
bool fails_somewhere(const Expr& statement) {
  if (!statement->free.empty()) return false;
  const auto [frames, test] = open_clause(statement);
  if (frames.empty()) return exact_truth(test) == false;
  const auto count = frames[0].index ? exact_value(bound_of(frames[0])) : std::nullopt;
  const Expr rest = quantify({frames.begin() + 1, frames.end()}, test);
  for (long k = 0; count && *count <= kSmallNat && k < *count; ++k) {
    if (fails_somewhere(substitute(rest, {{frames[0].index.get(), nat(k)}}))) return true;
  }
  return false;
}

}  // namespace

Assumptions::Assumptions(const Knowledge& knowledge, const Constraints& written)
    : knowledge_(knowledge), hypotheses_(written) {
  for (const Constraint& hypothesis : written)
    facts_.push_back(new_fact(hypothesis.name, hypothesis.statement));
}

EvidencePtr Assumptions::prove(const Expr& statement, const Scope& scope, const Facts& more) const {
  stop_if_interrupted();
  if (EvidencePtr proof = Prover(knowledge_, facts_).prove(statement, scope)) return proof;
  if (more.empty() || statement->is_constant()) return nullptr;
  Facts all = facts_;
  all.insert(all.end(), more.begin(), more.end());
  return Prover(knowledge_, all).prove(statement, scope);
}

bool Assumptions::refutes(const Expr& statement, const Scope& scope) const {
  const auto [inner, test] = open_clause(statement);
  if (!is_comparison(test->op)) return fails_of_literal_matrix(test);
  if (fails_somewhere(quantify(needed_frames(scope, statement), statement))) return true;
  const auto holds = [&, all = extend(scope, inner)](const Expr& e) {
    return prove(e, all) != nullptr;
  };
  const Expr& left = test->args[0];
  const Expr& right = test->args[1];
  if (test->op == Op::Lt) return holds(le(right, left));
  return holds(lt(right, left)) || (test->op == Op::Eq && holds(lt(left, right)));
}

EvidencePtr Assumptions::assume(const Expr& statement, const Scope& scope, const Span& needed_at) {
  const Scope frames = needed_frames(scope, statement);
  const Expr whole = quantify(frames, statement);
  const bool data_can_change_it =
      std::ranges::any_of(whole->free, [](const Symbol* s) { return !s->literal; });
  const std::string name = unused_name("h" + std::to_string(hypotheses_.size() + 1), hypotheses_);
  hypotheses_.push_back(
      {name, whole, data_can_change_it ? Origin::Added : Origin::Literal, needed_at});
  return in_scope(facts_.emplace_back(new_fact(name, whole)), frames);
}

void Assumptions::keep_first(std::size_t count) {
  hypotheses_.resize(count);
  facts_.resize(count);
}

EvidencePtr in_scope(const FactPtr& fact, const Scope& scope) {
  Evidence instance{
      .kind = Evidence::Kind::Fact, .arguments = refs(indices_of(scope)), .fact = fact};
  for (const Frame& frame : scope) {
    instance.premises.push_back(
        share({.kind = Evidence::Kind::Frame, .arguments = {frame.condition}}));
  }
  return share(std::move(instance));
}

}  // namespace vericone
