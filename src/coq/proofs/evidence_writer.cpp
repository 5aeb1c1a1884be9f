#include <fmt/format.h>

#include "base/text.hpp"
#include "coq/proofs/writer.hpp"
#include "ir/build.hpp"

namespace vericone::coq {

std::string conjunction_proof(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text += "(Logic.conj " + part + " ";
  return text + "Logic.I" + std::string(parts.size(), ')');
}

std::string Writer::guards(const Scope& scope) {
  std::string text;
  for (const Guard& guard : scope) {
    if (guard.index) text += print.binders({guard.index});
    const std::string condition = print.term(guard.condition);
    text += fmt::format(" ({} : {})",
                        names.bind(guard.condition.get(),
                                   guard.index ? "H" + names.of(guard.index.get()) : "Hcase"),
                        condition);
  }
  return text;
}

std::string Writer::in(const Scope& scope) const {
  std::string text;
  for (const Guard& guard : scope) {
    if (guard.index) text += " " + names.of(guard.index.get());
    text += " " + names.of(guard.condition.get());
  }
  return text;
}

std::string Writer::under(const Scope& scope, const std::function<std::string()>& body) {
  if (scope.empty()) return body();
  const Names::Nest nest(names);
  const std::string head = guards(scope);
  return fmt::format("(fun{} => {})", head, body());
}

std::string Writer::let(const void* key, const std::string& hint, const std::string& proof) {
  if (proof.find(' ') != std::string::npos)
    return fmt::format("    let {} := {} in\n", names.bind(key, hint), proof);
  names.alias(key, proof);
  return "";
}

std::string Writer::theorem(const std::string& name, const std::string& binders,
                            const std::string& statement, const std::string& proof) {
  theorems.push_back(name);
  return fmt::format("Theorem {}{} :\n  {}.\nProof.\n{}Qed.\n\n", name, binders, statement, proof);
}

std::string Writer::lemma_of(const Atom& atom, const std::string& obligation) {
  use(atom);
  return fmt::format("{}'{}", names.of(&atom), coq_identifier(obligation));
}

std::string Writer::side_lemma(const std::string& statement, const std::string& tactic) {
  const auto [known, is_new] = side_lemma_names_.try_emplace(statement);
  if (is_new) {
    known->second = names.global(fmt::format("side_condition_{}", side_lemma_names_.size()));
    side_lemmas.add(
        fmt::format("Lemma {} : {}.\nProof. {}. Qed.\n\n", known->second, statement, tactic));
  }
  return known->second;
}

std::string Writer::arithmetic(const passes::Evidence& proof) {
  const Names::Nest nest(names);
  // Its own symbols, so that the lemma reads the same wherever it is needed.
  Symbols unknowns;
  Substitution renamed;
  for (const SymbolPtr& unknown : proof.unknowns) {
    unknowns.push_back(
        new_symbol({.name = fmt::format("a'{}", unknowns.size()), .sort = unknown->sort}));
    renamed[unknown.get()] = ref_to(unknowns.back());
  }
  const std::string quantifier = unknowns.empty() ? "" : "forall" + print.binders(unknowns) + ", ";
  std::vector<std::string> steps;
  for (const Expr& step : proof.steps) steps.push_back(print.term(substitute(step, renamed)));
  const Node& goal = *proof.steps.back();
  const bool in_field = proof.kind == passes::Evidence::Kind::Field;
  if (in_field) theories.insert("Automation");
  const bool on_naturals = goal.op == Op::Not || goal.args[0]->sort == Sort::Nat;
  return side_lemma(quantifier + join(steps, " -> "),
                    on_naturals ? "Signs.index_arithmetic"
                    : !in_field ? "Signs.real_arithmetic"
                                : "intros; first [ ring | field; repeat split; lra | automatic ]");
}

std::string Writer::evidence(const passes::Evidences& proofs) {
  std::string text;
  for (const passes::EvidencePtr& proof : proofs) text += " " + evidence(*proof);
  return text;
}

std::string Writer::evidence(const passes::Evidence& proof) {
  using Kind = passes::Evidence::Kind;
  std::string head;
  switch (proof.kind) {
    case Kind::Guard:
      return names.of(proof.arguments[0].get());
    case Kind::All:
      return under(proof.scope, [&] { return evidence(*proof.premises[0]); });
    case Kind::Each: {
      std::vector<std::string> parts;
      for (const passes::EvidencePtr& premise : proof.premises) parts.push_back(evidence(*premise));
      return conjunction_proof(parts);
    }
    case Kind::Computed: {
      const Expr& goal = proof.arguments[0];
      if (goal->op == Op::Symmetric) return side_lemma(print.term(goal), "Signs.each_entry");
      theories.insert("Linear.Literal");
      return side_lemma(
          print.term(goal),
          fmt::format(
              "apply (Quadratic.{}_ext _ {}); [Signs.each_entry | Literal.definite_literal]",
              goal->op == Op::PosDef ? "posDef" : "posSemidef", print.atom(proof.arguments[1])));
    }
    case Kind::Fact: {
      head = names.of(proof.fact.get());
      auto index = proof.arguments.begin();
      for (std::size_t k = 0; k < proof.premises.size(); ++k) {
        if (proof.fact->clause.scope[k].index) head += " " + print.atom(*index++);
        head += " " + evidence(*proof.premises[k]);
      }
      return "(" + head + ")";
    }
    case Kind::Instance:
      head = names.of(proof.fact.get()) + print.atoms(proof.arguments);
      break;
    case Kind::Lemma:
      use(*proof.lemma);
      head = names.of(proof.lemma.get()) + print.atoms(proof.arguments);
      break;
    case Kind::Arithmetic:
    case Kind::Field:
      head = arithmetic(proof) + print.atoms(proof.arguments);
      break;
    case Kind::Rule:
    case Kind::IfRule:
    case Kind::ListRule:
      head = (proof.rule.find('.') == std::string::npos ? "Signs." : "") + proof.rule +
             rule_arguments(proof);
  }
  return "(" + head + evidence(proof.premises) + ")";
}

// The rules about choices and literals take them apart.
std::string Writer::rule_arguments(const passes::Evidence& proof) {
  using Kind = passes::Evidence::Kind;
  if (proof.kind == Kind::IfRule)
    return choice(*proof.arguments[0]) +
           print.atoms({proof.arguments.begin() + 1, proof.arguments.end()});
  if (proof.kind == Kind::Rule) return print.atoms(proof.arguments);
  std::string text;
  for (const Expr& argument : proof.arguments)
    text += " " + (argument->op == Op::List ? entries(argument->args) : print.atom(argument));
  return text;
}

std::string Writer::choice(const Node& e) {
  return fmt::format(" {} ({})", print.atom(e.args[0]), print.decision(e.args[0]));
}

std::string Writer::entries(const Exprs& items) {
  std::vector<std::string> parts;
  for (const Expr& item : items) parts.push_back(print.atom(item));
  return "[" + join(parts, "; ") + "]%entries";
}

}  // namespace vericone::coq
