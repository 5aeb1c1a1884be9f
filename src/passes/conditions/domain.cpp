#include "passes/conditions/domain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>

#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"
#include "passes/conditions/assumptions.hpp"
#include "passes/conditions/fact_index.hpp"
#include "passes/filing.hpp"

namespace vericone::passes {
namespace {

// Under `∀ i < n`, `sqrt(x)` needs 0 ≤ x unless n is 0.
struct Need {
  Expr hoisted;    ///< out of the binders whose indices it does not use
  Exprs nonempty;  ///< what must hold for the text to need that much
  Expr in_place;   ///< under all of its binders
  Expr site;
};

Need plain_need(const Expr& statement) { return {statement, {}, statement}; }

// `need`, of the term `site`, which stands in `scope`.
Need within(const Scope& scope, Need need, const Expr& site) {
  const Scope guards = needed_guards(scope, need.hoisted);
  const bool is_plain =
      !guards.empty() && need.hoisted->rank() == 0 && guards.size() == indices_of(guards).size();
  const Expr whole = is_plain ? on_whole_arrays(need.hoisted, guards) : nullptr;
  for (Expr& condition : need.nonempty)
    condition = quantify(needed_guards(scope, condition), condition);
  std::ranges::copy(nonempty_conditions(scope, guards), std::back_inserter(need.nonempty));
  return {whole ? whole : quantify(guards, need.hoisted), need.nonempty,
          quantify(scope, need.in_place), site};
}
using Needs = std::vector<Need>;

/// Lists what expressions need in order to be defined, inner needs first.
class DomainFinder {
 public:
  DomainFinder(const Environment& environment, const LemmaIndex& lemma_index)
      : environment_(environment), lemma_index_(lemma_index) {}

  void visit(const Expr& given, const Scope& scope, const Assumptions& assumptions, Needs& needs) {
    if (given->sort == Sort::Nat || given->args.empty()) return;
    if (given->rank() > 0) {
      const Scope axes = scope_of(given->shape);
      visit(entry(given, refs(indices_of(axes))), extend(scope, axes), assumptions, needs);
      return;
    }
    const Expr exposed = expose(given);
    const Expr& e = exposed->op == Op::Index ? exposed->args[0] : exposed;
    if (is_binder(e->op)) {
      const SymbolPtr index = new_index(e->symbol->name);
      visit(body_at(e, ref_to(index)), extend(scope, {guard_of(index, e->bound())}), assumptions,
            needs);
    } else if (e->op == Op::If) {
      visit(e->args[1], extend(scope, {{nullptr, e->args[0]}}), assumptions, needs);
      visit(e->args[2], extend(scope, {{nullptr, operation(Op::Not, {e->args[0]})}}), assumptions,
            needs);
    } else {
      for (const Expr& arg : e->args) visit(arg, scope, assumptions, needs);
      for (const Need& need : own_needs(e, scope, assumptions))
        needs.push_back(within(scope, need, e));
    }
  }

  /// Whether there is a `proof` that a need is met. Coq never sees it, so its lemmas are kept.
  bool accepts(const EvidencePtr& proof) {
    if (proof) add_users_lemmas(*proof, lemmas_);
    return proof != nullptr;
  }
  const std::vector<LemmaPtr>& lemmas() const { return lemmas_; }

 private:
  Needs own_needs(const Expr& e, const Scope& scope, const Assumptions& assumptions) {
    if (e->op == Op::Call) {
      Needs needs = domain_of(e->function);
      if (needs.empty()) return needs;
      const Substitution arguments = arguments_of(*e);
      for (Need& need : needs) {
        need = {substitute(need.hoisted, arguments, e->span), substitute(need.nonempty, arguments),
                substitute(need.in_place, arguments, e->span)};
      }
      return needs;
    }
    if (e->op != Op::Pow || e->args[1]->sort == Sort::Nat) return {};
    // The graph that is chosen for an exponent of unknown sign assumes that it is positive.
    const Expr& exponent = e->args[1];
    const bool defined_at_zero =
        exponent->is_constant() && !assumptions.prove(lt(exponent, number(0)), scope);
    return {plain_need(operation(defined_at_zero ? Op::Le : Op::Lt, {number(0), e->args[0]}))};
  }

  const Needs& domain_of(const FunctionPtr& function) {
    if (const auto known = domains_.find(function.get()); known != domains_.end())
      return known->second;
    Needs domain;
    for (const Constraint& condition : function->domain)
      domain.push_back(plain_need(condition.statement));
    if (domain.empty() && function->body) domain = domain_of_body(function);
    return domains_[function.get()] = domain;
  }

  // An atom's conditions stand for its expression's domain if they ask no more: so a user's
  // entropy, with the condition 0 ≤ x, is closed at 0.
  Needs domain_of_body(const FunctionPtr& function) {
    const std::vector<AtomPtr> atoms = environment_.atoms(atom_key(Op::Call, function));
    const auto found = std::ranges::find_if(
        atoms, [&](const AtomPtr& a) { return a->value->function == function; });
    const Atom* atom = found == atoms.end() ? nullptr : found->get();
    Assumptions assumptions(lemma_index_,
                            atom != nullptr ? atom->background : function->requirements);
    Needs needs;
    visit(function->body, {}, assumptions, needs);
    Needs domain;
    for (const Need& need : needs) {
      if (accepts(assumptions.prove(need.hoisted, {}))) continue;
      domain.push_back(need);
      assumptions.assume(need.nonempty.empty() ? need.hoisted : need.in_place, {}, {});
    }
    if (atom == nullptr || atom->conditions.empty() || domain.empty()) return domain;
    Needs conditions;
    for (const Constraint& condition : atom->conditions) {
      if (!accepts(assumptions.prove(condition.statement, {}))) return domain;
      conditions.push_back(plain_need(condition.statement));
    }
    return conditions;
  }

  const Environment& environment_;
  const LemmaIndex& lemma_index_;
  std::map<const Function*, Needs> domains_;
  std::vector<LemmaPtr> lemmas_;
};

}  // namespace

Exprs domains_of(const Exprs& statements, const Environment& environment,
                 const LemmaIndex& lemma_index) {
  DomainFinder finder(environment, lemma_index);
  Needs needs;
  for (const Expr& statement : statements)
    finder.visit(statement, {}, Assumptions(lemma_index, {}), needs);
  Exprs domains;
  for (const Need& need : needs) domains.push_back(need.hoisted);
  return domains;
}

Problem with_domains(Problem problem, const Environment& environment, const LemmaIndex& lemma_index,
                     bool is_general) {
  Assumptions assumptions(lemma_index, problem.hypotheses);
  DomainFinder finder(environment, lemma_index);
  Needs needs;
  for (const Constraint& c : problem.hypotheses) finder.visit(c.statement, {}, assumptions, needs);
  finder.visit(problem.objective, {}, assumptions, needs);
  for (const Constraint& c : problem.constraints) finder.visit(c.statement, {}, assumptions, needs);
  problem.domain_lemmas = finder.lemmas();
  if (needs.empty()) return problem;

  FactIndex facts;
  for (const Constraint& c : problem.constraints) facts.push_back(new_fact(c.name, c.statement));
  int added = 0;
  const auto is_known = [&](const Expr& statement) {
    return finder.accepts(assumptions.prove(statement, {}, facts.near(statement)));
  };
  for (const auto& [hoisted, nonempty, in_place, site] : needs) {
    if (is_known(hoisted)) {
      if (hoisted->is_constant() && !exact_truth(hoisted))
        problem.definedness.push_back(
            {"", hoisted, Origin::Definedness, site->span, "this is undefined"});
      continue;
    }
    if (!nonempty.empty() && is_known(in_place)) continue;
    const auto is_false = [](const Expr& test) { return exact_truth(test) == false; };
    const bool stays =
        !nonempty.empty() && (is_general || std::ranges::any_of(nonempty, is_false) ||
                              (hoisted->is_constant() && assumptions.refutes(hoisted, {})));
    const Expr& statement = stays ? in_place : hoisted;
    for (const Expr& condition : stays ? Exprs{} : nonempty)
      problem.definedness.push_back(
          {"", condition, Origin::Shortcut, site->span, "a binder around this is empty"});
    if (!statement->is_constant()) {
      const std::string name = unused_name(fmt::format("domain{}", ++added), problem.constraints);
      problem.constraints.push_back({name, statement, Origin::Added, site->span});
      facts.push_back(new_fact(name, statement));
    } else if (!stays && assumptions.refutes(statement, {})) {
      fail_at(site->span,
              fmt::format("`{}` is undefined: it needs {}", to_text(site), to_text(statement)));
    } else {
      assumptions.assume(statement, {}, site->span);
    }
  }
  problem.hypotheses = assumptions.hypotheses();
  problem.domain_lemmas = finder.lemmas();
  return problem;
}

}  // namespace vericone::passes
