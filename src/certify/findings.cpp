#include "certify/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vericone::certify {
namespace {

PlainProblem plain_problem(const passes::Canonicalization& canonical) {
  const Problem& conic = canonical.target;
  PlainProblem problem{.variables = conic.variables, .cost = plain_term(passes::cost_of(conic))};
  for (std::size_t k = 0; k < conic.constraints.size(); ++k) {
    const bool is_cone = k < canonical.provenance.size();
    (is_cone ? problem.cones : problem.strict)
        .push_back(plain_claim(conic.constraints[k].statement));
    if (!is_cone) continue;
    const passes::Provenance& from = canonical.provenance[k];
    problem.is_closure.push_back(from.is_own &&
                                 std::ranges::count(canonical.closed, *from.constraint) > 0);
  }
  return problem;
}

std::vector<ObjectiveMap> maps_of(const passes::Route& route, const Environment& environment) {
  const passes::LemmaIndex lemma_index(environment);
  std::vector<ObjectiveMap> maps;
  for (const passes::DerivationPtr& derivation : route.derivations) {
    for (const passes::Step& step : derivation->steps) {
      if (step.relation == passes::Relation::Equivalence)
        maps.insert(maps.begin(), map_of(step, lemma_index));
      if (step.relation != passes::Relation::Reduction) continue;
      throw Error(ErrorKind::NotCertified,
                  fmt::format("nothing is certified, because the step `{}` holds only at an "
                              "optimum, so it carries no bound back",
                              step.text),
                  step.source->problem.span.place(),
                  {fmt::format("`vericone certify FILE {}` bounds the problem after it",
                               derivation->name)});
    }
  }
  return maps;
}

// A dual point whose bound on the cost 0 is positive.
Search search_for_contradiction(ExactProgram program, solver::ConeSolver& solver) {
  program.cost = {};
  ExactProgram dual = dual_of(program);
  AffineForm at_most_one = dual.cost;
  at_most_one.constant = at_most_one.constant + Number{1};
  dual.cones.push_back({cones::ConeKind::Nonnegative, {std::move(at_most_one)}});
  Search found = search(dual, solver);
  if (found.witness && found.witness->cost >= 0) {
    found.witness.reset();
    found.obstacle = "it is so nearly feasible that no exact contradiction was found";
  }
  return found;
}

void take_back(const Findings& findings, const numeric::Values& parameters, bool is_lower,
               Side& side) {
  if (!side.witness) return;
  side.bounds = {is_lower ? Rational(-side.witness->cost) : side.witness->cost};
  for (const ObjectiveMap& map : findings.maps) {
    const std::optional<Rational> bound = unmapped(map, side.bounds.back(), is_lower, parameters);
    if (!bound) {
      side = {.obstacle = "the bound on the mapped objective gives none on the objective itself"};
      return;
    }
    side.bounds.push_back(*bound);
  }
}

}  // namespace

Findings find_certificates(passes::Route route, const Environment& environment,
                           numeric::Evaluator& evaluator, solver::ConeSolver& solver) {
  if (!route.conic->closed.empty())
    route.conic = passes::reduce_to_conic(route.conic->source, environment, {.carry_strict = true});
  Findings findings{route, plain_problem(*route.conic), maps_of(route, environment)};
  const ExactProgram program = flatten(findings.problem, evaluator);

  Search primal = search(program, solver);
  findings.outcome = primal.outcome;
  findings.upper = {std::move(primal.witness),
                    {},
                    "no feasible point of the conic problem was confirmed: " + primal.obstacle};
  if (primal.outcome == solver::Outcome::Infeasible) {
    Search contradiction = search_for_contradiction(program, solver);
    findings.lower = {
        std::move(contradiction.witness),
        {},
        "the solver finds the problem infeasible, but of its dual, " + contradiction.obstacle};
    return findings;
  }
  if (primal.outcome == solver::Outcome::Unbounded) {
    findings.lower.obstacle = "the solver finds the problem unbounded";
  } else {
    Search dual = search(dual_of(program), solver);
    findings.lower = {std::move(dual.witness),
                      {},
                      "no feasible point of the dual problem was confirmed: " + dual.obstacle};
  }
  take_back(findings, evaluator.values(), true, findings.lower);
  take_back(findings, evaluator.values(), false, findings.upper);
  return findings;
}

}  // namespace vericone::certify
