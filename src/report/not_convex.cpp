#include "report/not_convex.hpp"

#include <fmt/format.h>

#include "ir/build.hpp"
#include "numeric/check/counterexample.hpp"
#include "passes/dcp/refusal.hpp"
#include "passes/steps/step_runner.hpp"

namespace vericone::report {
namespace {

std::vector<std::string> evidence_against(const Problem& problem) {
  const auto [others, to_others] = passes::primed(problem.variables);
  Symbols symbols = problem.parameters;
  Substitution to_middle;
  for (const SymbolPtr& x : problem.variables) {
    symbols.insert(symbols.end(), {x, to_others.at(x.get())->symbol});
    to_middle[x.get()] = operation(Op::Div, {add(ref_to(x), to_others.at(x.get())), number(2)});
  }
  Exprs premises;
  for (const Constraint& c : problem.hypotheses) premises.push_back(c.statement);
  const Expr cost = passes::cost_of(problem);
  Constraints claims{
      {"", le(substitute(cost, to_middle),
              operation(Op::Div, {add(cost, substitute(cost, to_others)), number(2)}))}};
  for (const Constraint& c : problem.constraints) {
    premises.insert(premises.end(), {c.statement, substitute(c.statement, to_others)});
    if (!c.statement->is_affine() || c.statement->op == Op::Or)
      claims.insert(claims.begin(), {c.name, substitute(c.statement, to_middle)});
  }
  const auto found = numeric::find_counterexample(symbols, premises, claims);
  if (!found) return {};

  numeric::Evaluator evaluator(found->point);
  const auto point = [&, &variables = problem.variables](const Substitution& at) {
    numeric::Values values;
    for (const SymbolPtr& x : variables)
      values[x.get()] = evaluator.array(substitute(ref_to(x), at)).copy();
    return numeric::point_text(variables, values);
  };
  const std::string data = numeric::point_text(problem.parameters, found->point);
  const std::string& broken = claims[found->goal].name;
  return {
      fmt::format("the problem is not convex{}: these two points are feasible,",
                  data.empty() ? "" : " for " + data),
      "  " + point({}), "  " + point(to_others),
      fmt::format("but at their midpoint, {}, {}", point(to_middle),
                  !broken.empty()
                      ? broken + " fails"
                      : fmt::format("the objective is {:g}, worse than the mean of {:g} and {:g}",
                                    evaluator.scalar(substitute(problem.objective, to_middle)),
                                    evaluator.scalar(problem.objective),
                                    evaluator.scalar(substitute(problem.objective, to_others))))};
}

}  // namespace

Error with_verdict(const Error& refusal, const passes::Route& route) {
  if (dynamic_cast<const passes::NotDcp*>(&refusal) == nullptr) return refusal;
  std::vector<std::string> hints = refusal.hints();
  if (!route.derivations.empty() && route.derivations.back()->is_automatic) {
    hints.emplace_back("that is in the closest form that convexify reached, by");
    for (const passes::Step& step : route.derivations.back()->steps)
      hints.push_back("  " + step.text);
  }
  const std::vector<std::string> evidence = evidence_against(route.statement);
  hints.insert(hints.end(), evidence.begin(), evidence.end());
  if (evidence.empty())
    hints.emplace_back(
        "convexify found no way; the problem may still be convex, and a derivation can show it");
  return {refusal.kind(), refusal.what(), refusal.place(), hints};
}

}  // namespace vericone::report
