#include "coq/proofs/plan.hpp"

#include <fmt/format.h>

#include "ir/build.hpp"

namespace vericone::coq {
namespace {

// The library's rule for `0 ≤ 3`, `0 ≤ /3` or `-3 ≤ 0`; empty for any other statement.
std::string sign_rule(const Node& statement) {
  if (statement.op != Op::Le || statement.rank() > 0 || statement.args[0]->sort != Sort::Real)
    return "";
  const bool is_negative = !is_number(statement.args[0], 0);
  const Expr& factor = statement.args[is_negative ? 0 : 1];
  const bool divides = !is_negative && factor->op == Op::Reciprocal;
  const Expr& numeral = divides ? factor->args[0] : factor;
  if (numeral->op != Op::Number || (is_negative && !is_number(statement.args[1], 0))) return "";
  const Rational size = is_negative ? Rational(-*numeral->value) : *numeral->value;
  if (size <= 0) return "";
  return fmt::format("(Rules.{}{}_{} {}{})", is_negative ? "negative_" : "",
                     is_integer(size) ? "whole" : "ratio", divides ? "divisor" : "factor",
                     size.get_num().get_str(),
                     is_integer(size) ? "" : " " + size.get_den().get_str());
}

const char* direction(bool forward) { return forward ? "Forth" : "Back"; }

}  // namespace

Plan::Plan(Writer& writer, RuleWriter& rules, const passes::Facts& hypotheses)
    : writer_(writer), rules_(rules) {
  for (const passes::FactPtr& fact : hypotheses) hypotheses_[fact.get()] = fact->statement;
}

void Plan::learn(const ProofKeys& keys, bool forward) {
  for (const void* key : keys) numbering(forward).numbers[key] = ++numbering(forward).count;
}

void Plan::step(const std::string& text) {
  text_ += "\n    (Rules." + text;
  ++steps_;
}

std::size_t Plan::state(const std::string& rule, bool forward) {
  step(fmt::format("{} {} Rules.Stop", direction(forward), rule));
  return ++numbering(forward).count;
}

// A hypothesis gets its number when it is first needed.
std::size_t Plan::number_of(const void* key, bool forward) {
  auto& numbers = numbering(forward).numbers;
  if (const auto known = numbers.find(key); known != numbers.end()) return known->second;
  return numbers[key] =
             state(fmt::format("(Rules.fact {} {})", writer_.print.atom(hypotheses_.at(key)),
                               writer_.names.of(key)),
                   forward);
}

std::string Plan::numbers(const ProofKeys& keys, bool forward) {
  std::string text;
  for (const void* key : keys) text += fmt::format("(Rules.At {} ", number_of(key, forward));
  return text + "Rules.Stop" + std::string(keys.size(), ')');
}

void Plan::use(const ProofRule& rule, bool forward) {
  step(fmt::format("{} {} {}", direction(forward), rule.constant.applied(writer_),
                   numbers(rule.premises, forward)));
  learn(rule.conclusions, forward);
}

void Plan::use_both(const std::string& rules, const ProofKeys& forward, const ProofKeys& backward) {
  const std::string first = numbers(forward, true);
  step(fmt::format("Both {} {} {}", rules, first, numbers(backward, false)));
}

std::size_t Plan::side_condition(const passes::Proved& proved, bool forward) {
  const passes::Evidence& evidence = *proved.evidence;
  if (evidence.kind == passes::Evidence::Kind::Fact && evidence.premises.empty())
    return number_of(evidence.fact.get(), forward);
  const auto [known, is_new] =
      numbering(forward).side_conditions.try_emplace(writer_.print.term(proved.statement));
  if (!is_new) return known->second;
  if (const std::string rule = sign_rule(*proved.statement); !rule.empty())
    return known->second = state(rule, forward);
  use(rules_.side_condition(proved.statement, evidence), forward);
  return known->second = numbering(forward).count;
}

void Plan::prove(const void* key, const passes::Proved& proved, bool forward) {
  const std::size_t number = side_condition(proved, forward);
  numbering(forward).numbers[key] = number;
}

std::string Plan::finish(const ProofKeys& forward, const ProofKeys& backward) {
  const std::string first = numbers(forward, true);
  step(fmt::format("Finish\n      {}\n      {}", first, numbers(backward, false)));
  return text_ + std::string(steps_, ')');
}

}  // namespace vericone::coq
