#include "passes/conditions/domain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"
#include "passes/conditions/assumptions.hpp"
#include "passes/conditions/fact_index.hpp"

namespace vericone::passes {
namespace {

struct Need {
  Expr statement;
  Expr site;
};
using Needs = std::vector<Need>;

/// Lists what expressions need in order to be defined, inner needs first.
class DomainFinder {
 public:
  DomainFinder(const Environment& environment, const LemmaIndex& lemma_index)
      : atoms_(environment.atoms()), lemma_index_(lemma_index) {}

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
      for (const Expr& statement : own_needs(e, scope, assumptions)) {
        const Scope guards = needed_guards(scope, statement);
        const bool is_plain =
            !guards.empty() && statement->rank() == 0 && guards.size() == indices_of(guards).size();
        const Expr whole = is_plain ? on_whole_arrays(statement, guards) : nullptr;
        needs.push_back({whole ? whole : quantify(guards, statement), e});
      }
    }
  }

 private:
  Exprs own_needs(const Expr& e, const Scope& scope, const Assumptions& assumptions) {
    if (e->op == Op::Call) return substitute(domain_of(e->function), arguments_of(*e), e->span);
    if (e->op != Op::Pow || e->args[1]->sort == Sort::Nat) return {};
    // The graph that is chosen for an exponent of unknown sign assumes that it is positive.
    const Expr& exponent = e->args[1];
    const bool defined_at_zero =
        exponent->is_constant() && !assumptions.prove(lt(exponent, number(0)), scope);
    return {operation(defined_at_zero ? Op::Le : Op::Lt, {number(0), e->args[0]})};
  }

  const Exprs& domain_of(const FunctionPtr& function) {
    if (const auto known = domains_.find(function.get()); known != domains_.end())
      return known->second;
    Exprs domain;
    for (const Constraint& condition : function->domain) domain.push_back(condition.statement);
    if (domain.empty() && function->body) domain = domain_of_body(function);
    return domains_[function.get()] = domain;
  }

  // An atom's conditions stand for its expression's domain if they ask no more: so a user's
  // entropy, with the condition 0 ≤ x, is closed at 0.
  Exprs domain_of_body(const FunctionPtr& function) {
    const auto found = std::ranges::find_if(
        atoms_, [&](const AtomPtr& a) { return a->value->function == function; });
    const Atom* atom = found == atoms_.end() ? nullptr : found->get();
    Assumptions assumptions(lemma_index_,
                            atom != nullptr ? atom->background : function->requirements);
    Needs needs;
    visit(function->body, {}, assumptions, needs);
    Exprs domain;
    for (const Need& need : needs) {
      if (assumptions.prove(need.statement, {})) continue;
      assumptions.assume(domain.emplace_back(need.statement), {}, {});
    }
    if (atom == nullptr || atom->conditions.empty() || domain.empty()) return domain;
    Exprs conditions;
    for (const Constraint& condition : atom->conditions) {
      if (!assumptions.prove(conditions.emplace_back(condition.statement), {})) return domain;
    }
    return conditions;
  }

  std::vector<AtomPtr> atoms_;
  const LemmaIndex& lemma_index_;
  std::map<const Function*, Exprs> domains_;
};

}  // namespace

Exprs domains_of(const Exprs& statements, const Environment& environment,
                 const LemmaIndex& lemma_index) {
  DomainFinder finder(environment, lemma_index);
  Needs needs;
  for (const Expr& statement : statements)
    finder.visit(statement, {}, Assumptions(lemma_index, {}), needs);
  Exprs domains;
  for (const Need& need : needs) domains.push_back(need.statement);
  return domains;
}

Problem with_domains(Problem problem, const Environment& environment,
                     const LemmaIndex& lemma_index) {
  Assumptions assumptions(lemma_index, problem.hypotheses);
  DomainFinder finder(environment, lemma_index);
  Needs needs;
  for (const Constraint& c : problem.hypotheses) finder.visit(c.statement, {}, assumptions, needs);
  finder.visit(problem.objective, {}, assumptions, needs);
  for (const Constraint& c : problem.constraints) finder.visit(c.statement, {}, assumptions, needs);
  if (needs.empty()) return problem;

  FactIndex facts;
  for (const Constraint& c : problem.constraints) facts.push_back(new_fact(c.name, c.statement));
  int added = 0;
  for (const auto& [statement, site] : needs) {
    if (assumptions.prove(statement, {}, facts.near(statement))) continue;
    if (!statement->is_constant()) {
      const std::string name = unused_name(fmt::format("domain{}", ++added), problem.constraints);
      problem.constraints.push_back({name, statement, Origin::Added, site->span});
      facts.push_back(new_fact(name, statement));
    } else if (assumptions.refutes(statement, {})) {
      fail_at(site->span,
              fmt::format("`{}` is undefined: it needs {}", to_text(site), to_text(statement)));
    } else {
      assumptions.assume(statement, {}, site->span);
    }
  }
  problem.hypotheses = assumptions.hypotheses();
  return problem;
}

}  // namespace vericone::passes
