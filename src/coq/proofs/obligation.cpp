#include "coq/proofs/obligation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ir/build.hpp"
#include "ir/print.hpp"

namespace vericone::coq {
namespace {

template <class Items>
Items joined(Items first, const Items& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

OtherArguments::OtherArguments(const Atom& atom) {
  for (const Formal& formal : atom.formals) {
    const passes::Role role = passes::argument_role(atom.curvature, formal.monotonicity);
    if (role == passes::Role::Affine) continue;
    firsts.push_back(formal.symbol);
    roles.push_back(role);
  }
  const Symbols taken = joined(symbols_of(atom.formals), atom.variables);
  for (const SymbolPtr& first : firsts) {
    Symbol other = *first;
    other.name = firsts.size() == 1 && std::ranges::count(taken, "y", &Symbol::name) == 0
                     ? "y"
                     : first->name + "'";
    to_others[first.get()] = ref_to(others.emplace_back(new_symbol(other)));
  }
}

Exprs OtherArguments::relations(bool equal) const {
  Exprs statements;
  for (std::size_t k = 0; k < firsts.size(); ++k) {
    const Expr x = ref_to(firsts[k]);
    const Expr y = ref_to(others[k]);
    statements.push_back(equal                               ? operation(Op::Eq, {y, x})
                         : roles[k] == passes::Role::Convex  ? le(y, x)
                         : roles[k] == passes::Role::Concave ? le(x, y)
                                                             : operation(Op::Within, {y, x}));
  }
  return statements;
}

Substitution solution_of(const Atom& atom) {
  Substitution values;
  for (std::size_t k = 0; k < atom.variables.size(); ++k)
    values[atom.variables[k].get()] = atom.solution[k];
  return values;
}

std::vector<Obligation> obligations_of(const Atom& atom) {
  std::vector<Obligation> obligations;
  const auto add = [&](Obligation obligation, const std::string& name, const Expr& goal) {
    obligation.name = name;
    obligation.goal = goal;
    if (atom.proofs.contains(name)) obligation.proof = atom.proofs.at(name);
    obligations.push_back(std::move(obligation));
  };
  const Symbols formals = symbols_of(atom.formals);
  const Substitution solution = solution_of(atom);
  const Obligation forward{
      .variables = formals,
      .hypotheses = joined(joined(atom.background, atom.curvature_conditions), atom.conditions)};
  add(forward, "solutionEqualsAtom",
      operation(Op::Eq, {substitute(atom.objective, solution), atom.expression}));
  for (const Constraint& c : atom.constraints)
    add(forward, "feasibility " + c.name, substitute(c.statement, solution));

  const OtherArguments other(atom);
  Obligation backward{.variables = joined(formals, atom.variables),
                      .hypotheses = joined(atom.background, atom.constraints),
                      .others = other.others,
                      .premises = other.relations(false)};
  for (const Constraint& c : atom.curvature_conditions)
    backward.premises.push_back(substitute(c.statement, other.to_others));
  const Expr value = substitute(atom.expression, other.to_others);
  add(backward, "optimality",
      atom.curvature == Curvature::Convex ? le(value, atom.objective) : le(atom.objective, value));
  for (const Constraint& c : atom.conditions)
    add(backward, "conditionElimination " + c.name, substitute(c.statement, other.to_others));
  return obligations;
}

Obligation obligation_of(const Lemma& lemma) {
  return {.variables = lemma.variables,
          .hypotheses = lemma.premises,
          .goal = lemma.conclusion,
          .proof = lemma.proof,
          .before = lemma.before};
}

std::string Obligation::to_text() const {
  std::string text;
  for (std::size_t k = 0; k < variables.size(); ++k) {
    const std::string type = type_text(*variables[k]);
    text += variables[k]->name + " ";
    if (k + 1 == variables.size() || type_text(*variables[k + 1]) != type)
      text += ": " + type + "\n";
  }
  for (const Constraint& c : hypotheses)
    text += fmt::format("{} : {}\n", c.name, vericone::to_text(c.statement));
  text += others.empty() ? "⊢ " : fmt::format("⊢ ∀ {}, ", groups_text(others));
  for (const Expr& premise : premises) {
    text += premise->op == Op::Forall ? "(" + vericone::to_text(premise) + ") → "
                                      : vericone::to_text(premise) + " → ";
  }
  return text + vericone::to_text(goal);
}

}  // namespace vericone::coq
