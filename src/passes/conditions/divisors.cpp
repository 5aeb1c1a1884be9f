#include "passes/conditions/divisors.hpp"

#include <functional>

#include "ir/build.hpp"
#include "passes/conditions/assumptions.hpp"
#include "passes/conditions/fact_index.hpp"
#include "passes/steps/identity.hpp"

namespace vericone::passes {
namespace {

bool is_division(const Node& e) { return e.op == Op::Div || e.op == Op::Reciprocal; }

}  // namespace

Exprs unsigned_divisors(const Problem& problem, const LemmaIndex& lemma_index) {
  std::vector<std::pair<Expr, Scope>> divisions;
  const std::function<void(const Expr&, const Scope&)> gather = [&](const Expr& e,
                                                                    const Scope& outer) {
    if (e->is_affine() || !has_written_part(e, is_division)) return;
    rewrite_parts(e, false, [&](const Expr& part, const Scope& inner) {
      const Node& whole = part->op == Op::Index ? *part->args[0] : *part;
      if (is_users_definition(whole)) gather(unfold(part), extend(outer, inner));
      if (is_division(*part) && !part->args.back()->is_constant())
        divisions.emplace_back(part, extend(outer, inner));
      return nullptr;
    });
  };
  gather(problem.objective, {});
  for (const Constraint& c : problem.constraints) gather(c.statement, {});
  if (divisions.empty()) return {};

  const Assumptions assumptions(lemma_index, problem.hypotheses);
  FactIndex facts;
  for (const Constraint& c : problem.constraints) facts.push_back(new_fact(c.name, c.statement));
  Exprs divisors;
  for (const auto& [division, scope] : divisions) {
    const Expr& divisor = division->args.back();
    // x^2/y and its like are closed at 0/0, as their atoms say.
    const Op op = division->op == Op::Div && !division->args[0]->is_constant() ? Op::Le : Op::Lt;
    const auto holds = [&, &guards = scope](const Expr& sign) {
      return assumptions.prove(sign, guards, facts.near(sign)) ||
             (facts.has_many() && assumptions.prove(sign, guards, facts.all()));
    };
    if (!holds(operation(op, {number(0), divisor})) && !holds(lt(divisor, number(0))))
      divisors.push_back(with_span(divisor, division->span));
  }
  return divisors;
}

}  // namespace vericone::passes
