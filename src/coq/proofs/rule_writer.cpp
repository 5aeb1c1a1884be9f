#include "coq/proofs/rule_writer.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "base/text.hpp"
#include "ir/build.hpp"

namespace vericone::coq {

void RuleWriter::offer(const Symbols& symbols) {
  for (const SymbolPtr& symbol : symbols) symbols_[symbol.get()] = symbol.get();
}

void RuleWriter::offer(const void* key, const std::string& name, const Expr& statement) {
  if (!writer_.names.has(key)) writer_.names.bind(key, name);
  statements_[key] = statement;
}

void RuleWriter::offer(const passes::Facts& facts) {
  for (const passes::FactPtr& fact : facts) offer(fact.get(), fact->name, fact->statement);
}

void RuleWriter::offer(const passes::Component& component) {
  offer(passes::Facts{component.fact});
  if (component.conic) offer(&component, component.fact->name + "'", component.conic);
  offer(passes::Graphs(component.gap.get()));
}

void RuleWriter::offer(const passes::Graphs& graphs) {
  for (const auto& [variable, value] : graphs.variables) {
    if (!writer_.names.has(variable.get())) writer_.names.bind(variable.get(), variable->name);
    offer(Symbols{variable});
  }
  for (const auto& [cone, statement] : graphs.cones) offer(cone, cone->fact->name + "'", statement);
  offer(graphs.implied);
}

ProofKeys RuleWriter::conclusions_of(const passes::Graphs& graphs, bool forward) {
  ProofKeys keys;
  if (forward) {
    for (const auto& [cone, statement] : graphs.cones) keys.push_back(cone);
  } else {
    for (const passes::FactPtr& fact : graphs.implied) keys.push_back(fact.get());
  }
  return keys;
}

Exprs RuleWriter::statements(const ProofKeys& keys) const {
  Exprs all;
  for (const void* key : keys) all.push_back(statements_.at(key));
  return all;
}

std::string RuleWriter::arguments(const ProofKeys& keys) const {
  std::string text;
  for (const void* key : keys) text += " " + writer_.names.of(key);
  return text;
}

std::string RuleWriter::list(const Exprs& statements) {
  std::vector<std::string> items;
  for (const Expr& statement : statements) items.push_back(writer_.print.term(statement));
  return "[ " + join(items, ";\n      ") + " ]";
}

void RuleWriter::define_values(const passes::Graphs& graphs) {
  for (const auto& [variable, value] : graphs.variables) out_.add(values_.define(variable, value));
}

ProofRule RuleWriter::write(const std::string& hint, const ProofKeys& conclusions,
                            const Exprs& results, bool forward,
                            const std::function<std::string(const std::string&)>& prove) {
  Names& names = writer_.names;
  ProofRule rule{{names.global(hint)}, {}, conclusions};
  const std::string goal = names.bind(&rule.conclusions, "G");
  const std::string finish = names.bind(&rule, "finish");
  std::string proof;
  ProofKeys named = names.named_by([&] { proof = prove(finish); });
  for (const void* key : named) {
    if (statements_.contains(key) && !names.is_rebound(key)) rule.premises.push_back(key);
  }
  std::string lists;
  for (const void* key : names.named_by([&] {
         lists = list(statements(rule.premises));
         lists += "\n    " + list(results);
       }))
    named.push_back(key);

  std::set<const Symbol*> seen;
  for (const void* key : named) {
    const auto symbol = symbols_.find(key);
    if (symbol == symbols_.end()) continue;
    const Abstraction* value = forward ? values_.find(symbol->second) : nullptr;
    for (const Symbol* input : value == nullptr ? std::vector{symbol->second} : value->inputs) {
      if (seen.insert(input).second) rule.constant.inputs.push_back(input);
    }
  }
  out_.add(std::exchange(writer_.side_lemmas, {}));
  out_.add(fmt::format("Definition {}{} :=\n  Rules.Rule\n    {}\n    (fun{} {} {} =>\n{}).\n\n",
                       rule.constant.name, rule.constant.binders(names), lists,
                       arguments(rule.premises), goal, finish, proof));
  return rule;
}

ProofRule RuleWriter::component(const passes::Component& component, bool forward) {
  const Names::Nest nest(writer_.names);
  const passes::Graphs graphs(component.gap.get());
  if (forward) define_values(graphs);
  ProofKeys conclusions = conclusions_of(graphs, forward);
  if (forward) {
    conclusions.insert(conclusions.begin(), &component);
  } else if (component.treatment == passes::Component::Treatment::Kept) {
    conclusions.insert(conclusions.begin(), component.fact.get());
  }
  return write(component.fact->name + (forward ? "_forward" : "_backward"), conclusions,
               statements(conclusions), forward, [&](const std::string& finish) {
                 TreeWriter trees(writer_, forward);
                 trees.component(component, {});
                 return trees.lets() + "    " + finish + arguments(conclusions);
               });
}

ProofRule RuleWriter::term(const passes::Tree& term, bool forward) {
  const Names::Nest nest(writer_.names);
  const passes::Graphs graphs(&term);
  if (forward) define_values(graphs);
  const ProofKeys others = conclusions_of(graphs, forward);
  ProofKeys conclusions = others;
  conclusions.insert(conclusions.begin(), &term);
  const bool maximize = term.role == passes::Role::Concave;
  const auto cost = [maximize](const Expr& e) { return maximize ? operation(Op::Neg, {e}) : e; };
  Exprs results = statements(others);
  results.insert(results.begin(), forward ? le(cost(term.reduced), cost(term.original))
                                          : le(cost(term.original), cost(term.reduced)));
  return write(forward ? "term_forward" : "term_backward", conclusions, results, forward,
               [&](const std::string& finish) {
                 TreeWriter trees(writer_, forward);
                 trees.graphs(term);
                 return fmt::format("{}    {} {}{}", trees.lets(), finish,
                                    trees.no_worse(term, maximize), arguments(others));
               });
}

ProofRule RuleWriter::side_condition(const Expr& statement, const passes::Evidence& evidence) {
  const Names::Nest nest(writer_.names);
  return write("side_rule", {&evidence}, {statement}, false, [&](const std::string& finish) {
    return "    " + finish + " " + writer_.evidence(evidence);
  });
}

}  // namespace vericone::coq
