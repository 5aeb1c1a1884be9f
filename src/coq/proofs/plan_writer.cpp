#include "coq/proofs/plan_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ir/build.hpp"

namespace vericone::coq {
namespace {

using Treatment = passes::Component::Treatment;
using Rule = passes::Tree::Rule;

/// All that the rules of a tree, or of the component whose gap it is, may conclude or assume of
/// their own.
ProofKeys things_of(const passes::Tree* tree, const passes::Component* c) {
  ProofKeys keys = c == nullptr ? ProofKeys{tree} : ProofKeys{c->fact.get(), c};
  const passes::Graphs graphs(tree);
  for (const bool forward : {true, false}) {
    for (const void* key : RuleWriter::conclusions_of(graphs, forward)) keys.push_back(key);
  }
  return keys;
}

/// How many terms a sum of Sums.v could make of it, counted no further than `limit`.
int count_terms(const passes::Tree& tree, int limit) {
  const bool is_multiple = tree.rule == Rule::ScaleLeft || tree.rule == Rule::ScaleRight;
  const bool opens = tree.rule == Rule::Add || tree.rule == Rule::Sub || tree.rule == Rule::Neg ||
                     (is_multiple && tree.children[0].role == tree.role);
  if (!opens) return 1;
  int count = 0;
  for (auto child = tree.children.rbegin(); child != tree.children.rend() && count < limit; ++child)
    count += count_terms(*child, limit - count);
  return count;
}

bool is_long(const passes::Tree& tree) {
  constexpr int kMany = 8;
  return tree.role != passes::Role::Affine && count_terms(tree, kMany) >= kMany;
}

const passes::Component* component_of(const passes::Pattern& pattern) {
  return pattern.component ? &*pattern.component : nullptr;
}

}  // namespace

PlanWriter::PlanWriter(const passes::Canonicalization& canonical, Writer& writer, Document& out)
    : canonical_(canonical),
      writer_(writer),
      out_(out),
      patterns_(writer.environment),
      rules_(writer, out),
      plan_(writer, rules_, canonical.hypotheses) {}

std::string PlanWriter::write() {
  const passes::Block& block = canonical_.witness;
  rules_.offer(canonical_.source.parameters);
  rules_.offer(canonical_.source.variables);
  rules_.offer(canonical_.hypotheses);
  rules_.offer(passes::Graphs(&block.objective));
  ProofKeys facts;
  for (const passes::Component& c : block.components) {
    rules_.offer(c);
    facts.push_back(c.fact.get());
  }
  ProofKeys cones(canonical_.cones.begin(), canonical_.cones.end());
  ProofKeys strict;
  for (const std::size_t k : canonical_.closed) strict.push_back(facts[k]);
  plan_.learn(facts, true);
  plan_.learn(cones, false);
  plan_.learn(strict, false);

  for (const std::size_t k : block.order) constraint(block.components[k]);
  objective(block.objective);
  for (const passes::Component& c : block.components) {
    if (c.treatment == Treatment::Implied)
      plan_.prove(c.fact.get(), {c.fact->statement, c.implied_by}, false);
  }

  if (canonical_.carries_strict) cones.insert(cones.end(), strict.begin(), strict.end());
  for (ProofKeys* results : {&cones, &facts}) results->insert(results->begin(), &block.objective);
  return plan_.finish(cones, facts);
}

void PlanWriter::objective(const passes::Tree& tree) {
  if (!is_long(tree)) {
    whole(&tree, nullptr);
    return;
  }
  ProofKeys parts;
  const std::string terms = sum(tree, parts);
  plan_.use_both(
      fmt::format("(Sums.objective Datatypes.{} {})", tree.role == passes::Role::Concave, terms),
      parts, parts);
  for (const bool forward : {true, false}) plan_.learn({&tree}, forward);
}

void PlanWriter::constraint(const passes::Component& c) {
  if (!c.gap || c.treatment != Treatment::Kept || !c.clause.scope.empty() || !is_long(*c.gap)) {
    whole(c.gap.get(), &c);
    return;
  }
  ProofKeys forward{c.fact.get()};
  std::string rules = c.has_plain_gap() ? "nonneg" : "below " + sum(c.gap->children[1], forward);
  rules += " " + sum(c.has_plain_gap() ? *c.gap : c.gap->children[0], forward);
  ProofKeys backward = forward;
  backward[0] = &c;
  plan_.use_both("(Sums." + rules + ")", forward, backward);
  plan_.learn({&c}, true);
  plan_.learn({c.fact.get()}, false);
}

std::string PlanWriter::sum(const passes::Tree& tree, ProofKeys& parts) {
  writer_.theories.insert("Sums");
  if (!is_long(tree)) {
    whole(&tree, nullptr);
    parts.push_back(&tree);
    return "\n      (Sums.Term" + writer_.print.atoms({tree.original, tree.reduced}) + ")";
  }
  if (tree.factor) {
    for (const bool forward : {true, false})
      plan_.prove(&tree.factor, {le(number(0), tree.factor), tree.sign}, forward);
    parts.push_back(&tree.factor);
    const std::string factor = writer_.print.atom(tree.factor);
    const std::string inner = sum(tree.children[0], parts);
    return tree.rule == Rule::ScaleLeft ? fmt::format("(Sums.Times {} {})", factor, inner)
                                        : fmt::format("(Sums.Scaled {} {})", inner, factor);
  }
  std::string text = tree.rule == Rule::Add   ? "(Sums.Plus"
                     : tree.rule == Rule::Sub ? "(Sums.Minus"
                                              : "(Sums.Opposite";
  for (const passes::Tree& child : tree.children) text += " " + sum(child, parts);
  return text + ")";
}

ProofRule PlanWriter::rule(const passes::Tree* tree, const passes::Component* c, bool forward) {
  return c == nullptr ? rules_.term(*tree, forward) : rules_.component(*c, forward);
}

void PlanWriter::whole(const passes::Tree* tree, const passes::Component* c) {
  if (const auto instance = tree == nullptr ? std::nullopt : patterns_.find(*tree, c)) {
    use_pattern(*instance, things_of(tree, c));
    return;
  }
  for (const bool forward : {true, false}) plan_.use(rule(tree, c, forward), forward);
  for (const auto& [variable, value] : passes::Graphs(tree).variables)
    values_[variable.get()] = rules_.value_of(variable.get()).applied(writer_);
}

const PlanWriter::PatternRules& PlanWriter::rules_of(const passes::Pattern& pattern) {
  const auto [known, is_new] = pattern_rules_.try_emplace(&pattern);
  PatternRules& rules = known->second;
  if (!is_new) return rules;
  Names& names = writer_.names;
  const Names::Nest nest(names);
  writer_.print.binders(pattern.holes);
  rules_.offer(pattern.holes);
  rules_.offer(pattern.premises);
  if (pattern.component) {
    rules_.offer(*pattern.component);
  } else {
    rules_.offer(passes::Graphs(pattern.tree.get()));
  }
  rules.forward = rule(pattern.tree.get(), component_of(pattern), true);
  rules.backward = rule(pattern.tree.get(), component_of(pattern), false);
  rules.pair = {names.global(fmt::format("pattern_{}", pattern_rules_.size())),
                rules.forward.constant.inputs};
  for (const Symbol* input : rules.backward.constant.inputs) {
    if (std::ranges::count(rules.pair.inputs, input) == 0) rules.pair.inputs.push_back(input);
  }
  out_.add(fmt::format("Definition {}{} :=\n  Rules.Pair {} {}.\n\n", rules.pair.name,
                       rules.pair.binders(names), rules.forward.constant.applied(writer_),
                       rules.backward.constant.applied(writer_)));
  return rules;
}

void PlanWriter::use_pattern(const passes::PatternInstance& instance, const ProofKeys& own) {
  const passes::Pattern& pattern = *instance.pattern;
  const PatternRules& rules = rules_of(pattern);
  std::map<const void*, const void*> counterparts;
  auto counterpart = own.begin();
  for (const void* key : things_of(pattern.tree.get(), component_of(pattern)))
    counterparts[key] = *counterpart++;
  // A premise stands for this instance's, until the next.
  for (std::size_t k = 0; k < pattern.premises.size(); ++k) {
    const passes::Fact* premise = pattern.premises[k].get();
    counterparts[premise] = premise;
    for (const bool forward : {true, false}) {
      if (std::ranges::count((forward ? rules.forward : rules.backward).premises, premise) > 0)
        plan_.prove(premise, instance.premises[k], forward);
    }
  }
  const auto here = [&counterparts](ProofKeys keys) {
    for (const void*& key : keys) key = counterparts.at(key);
    return keys;
  };
  plan_.use_both(rules.pair.applied(writer_, instance.values), here(rules.forward.premises),
                 here(rules.backward.premises));
  plan_.learn(here(rules.forward.conclusions), true);
  plan_.learn(here(rules.backward.conclusions), false);
  for (const auto& [variable, value] : passes::Graphs(pattern.tree.get()).variables) {
    values_[instance.values.at(variable.get())->symbol.get()] =
        rules_.value_of(variable.get()).applied(writer_, instance.values);
  }
}

}  // namespace vericone::coq
