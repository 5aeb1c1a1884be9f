#include "api/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "api/contents.hpp"
#include "model/print.hpp"
#include "numeric/duals.hpp"
#include "numeric/measure.hpp"

namespace vericone {
namespace {

// Errors for the size of the terms involved. Up to the first an answer is optimal, up to the second
// it is inaccurate, and past that it is no answer. The objective gets more room: at the edge of a
// root's domain, an error of ε in the point is one of √ε in the value.
constexpr double kFeasible = 1e-6;
constexpr double kNearlyFeasible = 1e-3;
constexpr double kSameValue = 1e-4;
constexpr double kNearValue = 1e-2;

// A strict constraint counts as holding with more slack than the first, and is looked at again
// with less than the second.
constexpr double kInside = 1e-7;
constexpr double kWellInside = 3e-2;

double strict_margin(const Instance& instance, std::size_t constraint,
                     const std::vector<double>& x) {
  Evaluator evaluator(instance.assembly.layout.at_point(instance.parameters, x));
  return measure(instance.reduction.source.constraints[constraint].statement, evaluator, 1)
      .relative;
}

// A point that only nears the boundary, as for (x - 1)^2 with x > 1, nears it further when the
// tolerance is tightened; a point that is truly inside stays.
void check_strict_constraints(const Instance& instance, const ConeProgram& program,
                              const ConeSolution& solution) {
  std::optional<ConeSolution> tighter;
  for (const std::size_t k : instance.reduction.closed) {
    const double margin = strict_margin(instance, k, solution.x);
    bool is_inside = margin > kInside;
    if (is_inside && margin < kWellInside && solution.outcome == Outcome::Optimal) {
      if (!tighter) tighter = solve_cone_program(program, {.tolerance = 1e-13});
      is_inside = tighter->outcome != Outcome::Optimal ||
                  strict_margin(instance, k, tighter->x) > margin / 2;
    }
    if (is_inside) continue;
    const Constraint& c = instance.reduction.source.constraints[k];
    const std::string text = fmt::format("{} : {}", c.name, to_text(c.statement));
    throw Error(
        ErrorKind::NotReducible,
        solution.outcome == Outcome::Optimal
            ? fmt::format(
                  "there is no optimum: the best points lie on the boundary that {} excludes", text)
            : fmt::format("no point was found strictly inside {}", text),
        c.span.place(), {"fix: allow the boundary, with ≤ or ⪰, or keep away from it by a margin"});
  }
}

std::vector<Dual> duals_of(const Instance& instance, const std::vector<double>& z,
                           Evaluator& evaluator) {
  const Reduction& reduction = instance.reduction;
  const auto& first_rows = instance.assembly.first_rows;
  std::vector<std::span<const double>> rows(reduction.source.constraints.size());
  for (std::size_t k = 0; k < reduction.provenance.size(); ++k) {
    const Provenance& from = reduction.provenance[k];
    if (from.is_own)
      rows[*from.constraint] =
          std::span(z).subspan(first_rows[k], first_rows[k + 1] - first_rows[k]);
  }
  std::vector<Dual> duals;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Constraint& c = reduction.source.constraints[k];
    if (c.origin == Origin::Type) continue;
    if (duals.empty() || duals.back().name != c.name) duals.push_back({c.name, {}});
    duals.back().links.push_back(shaped_dual(c.statement, rows[k], evaluator));
  }
  return duals;
}

void take_back(const Instance& instance, const Selection& solved, const ConeSolution& solution,
               Result& result) {
  const Problem& problem = instance.reduction.source;
  Evaluator evaluator(instance.assembly.layout.at_point(instance.parameters, solution.x));
  check_point(problem, evaluator, evaluator.scalar(instance.reduction.target.objective), result);
  for (const SymbolPtr& variable : problem.variables)
    result.variables.push_back({variable->name, *evaluator.values().at(variable.get())});
  std::vector<double> z(instance.assembly.program.h.size());
  for (std::size_t k = 0; k < solved.rows.size(); ++k) z[solved.rows[k]] = solution.z[k];
  result.duals = duals_of(instance, z, evaluator);
}

}  // namespace

void check_point(const Problem& problem, Evaluator& evaluator, double expected, Result& result) {
  result.max_violation = 0;
  for (const Constraint& c : problem.constraints) {
    const Measure found = measure(c.statement, evaluator, 1);
    result.max_violation = std::max(*result.max_violation, found.violation);
    if (found.relative >= -kFeasible) continue;
    const std::string fault =
        fmt::format("the solver's point violates {} by {:.3g}", c.name, -found.worst.value);
    if (found.relative < -kNearlyFeasible)
      throw Error(ErrorKind::Environment, fault + ", so no answer is given", c.span.place(),
                  {"try scaling the variables and data to be nearer 1"});
    result.accurate = false;
    result.notes.push_back(fault);
  }
  result.value = evaluator.scalar(problem.objective) + 0.0;
  const double error =
      std::abs(*result.value - expected) / (1 + size_of_terms(problem.objective, evaluator));
  if (error <= kSameValue) return;
  const std::string fault =
      fmt::format("the objective is {:.9g} at the solver's point, but its reduced form is {:.9g}",
                  *result.value, expected);
  if (!(error <= kNearValue))
    throw Error(ErrorKind::Environment, fault + ", so no answer is given",
                problem.objective->span.place(),
                {"try scaling the variables and data to be nearer 1"});
  result.accurate = false;
  result.notes.push_back(fault);
}

void answer(const Instance& instance, Result& result) {
  Stopwatch stopwatch;
  const Problem& conic = instance.reduction.target;
  cross_check(instance.assembly, conic, instance.parameters);
  const Selection selection =
      select_rows(instance.assembly, std::vector<bool>(conic.constraints.size(), true));
  result.seconds.compile += stopwatch.lap();

  const ConeSolution solution = solve_cone_program(selection.program);
  result.accurate = solution.accurate;
  switch (solution.outcome) {
    case Outcome::Optimal:
      check_strict_constraints(instance, selection.program, solution);
      take_back(instance, selection, solution, result);
      break;
    case Outcome::Unbounded:
      check_strict_constraints(instance, selection.program, solution);
      result.status = Status::Unbounded;
      break;
    case Outcome::Infeasible:
      result.status = Status::Infeasible;
      break;
    case Outcome::Limit:
      result.status = Status::Limit;
      result.notes.push_back(solution.detail);
      break;
    case Outcome::Failed:
      throw Error(ErrorKind::Environment, "the solver failed: " + solution.detail,
                  conic.span.place());
  }
  result.seconds.solve = stopwatch.lap();
}

}  // namespace vericone
