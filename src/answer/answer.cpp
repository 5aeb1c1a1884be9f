#include "answer/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "answer/program_names.hpp"
#include "base/background_task.hpp"
#include "base/stopwatch.hpp"
#include "cones/sparse.hpp"
#include "ir/print.hpp"
#include "numeric/assemble/duals.hpp"
#include "numeric/check/measure.hpp"

namespace vericone::answer {
namespace {

// As kFeasible and kNearlyFeasible, for the objective. It gets more room: at the edge of a root's
// domain, an error of ε in the point is one of √ε in the value.
constexpr double kSameValue = 1e-4;
constexpr double kNearValue = 1e-2;

// A strict constraint counts as holding with more slack than the first, and is looked at again
// with less than the second.
constexpr double kInside = 1e-7;
constexpr double kWellInside = 3e-2;

constexpr double kTighterTolerance = 1e-13;

double strict_margin(const BoundProblem& instance, std::size_t constraint,
                     const std::vector<double>& x) {
  instance.evaluator.move_to(instance.assembly.layout.point(x));
  return numeric::measure(instance.canonical.source.constraints[constraint].statement,
                          instance.evaluator, 1)
      .relative;
}

// A point that only nears the boundary, as for (x - 1)^2 with x > 1, nears it further when the
// tolerance is tightened; a point that is truly inside stays. Returns why not, if a limit leaves
// the question open.
std::optional<std::string> check_strict_constraints(const BoundProblem& instance,
                                                    const cones::ConeProgram& program,
                                                    const solver::ConeSolution& solution,
                                                    solver::ConeSolver& solver) {
  std::optional<solver::ConeSolution> tighter;
  for (const std::size_t k : instance.canonical.closed) {
    if (solution.cut_short) return solution.detail;
    const double margin = strict_margin(instance, k, solution.x);
    bool is_inside = margin > kInside;
    if (is_inside && margin < kWellInside && solution.outcome == solver::Outcome::Optimal) {
      if (!tighter) tighter = solver.solve_again(program, kTighterTolerance);
      if (tighter->cut_short) return tighter->detail;
      is_inside = tighter->outcome != solver::Outcome::Optimal ||
                  strict_margin(instance, k, tighter->x) > margin / 2;
    }
    if (is_inside) continue;
    const Constraint& c = instance.canonical.source.constraints[k];
    const std::string text = fmt::format("{} : {}", c.name, to_text(c.statement));
    throw Error(
        ErrorKind::NotReducible,
        solution.outcome == solver::Outcome::Optimal
            ? fmt::format(
                  "there is no optimum: the best points lie on the boundary that {} excludes", text)
            : fmt::format("no point was found strictly inside {}", text),
        c.span.place(), {"fix: allow the boundary, with ≤ or ⪰, or keep away from it by a margin"});
  }
  return std::nullopt;
}

std::vector<Dual> duals_of(const BoundProblem& instance, const std::vector<double>& z,
                           numeric::Evaluator& evaluator) {
  const passes::Canonicalization& canonical = instance.canonical;
  const auto& first_rows = instance.assembly.first_rows;
  std::vector<std::span<const double>> rows(canonical.source.constraints.size());
  for (std::size_t k = 0; k < canonical.provenance.size(); ++k) {
    const passes::Provenance& from = canonical.provenance[k];
    if (from.is_own)
      rows[*from.constraint] =
          std::span(z).subspan(first_rows[k], first_rows[k + 1] - first_rows[k]);
  }
  std::vector<Dual> duals;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Constraint& c = canonical.source.constraints[k];
    if (c.origin == Origin::Type) continue;
    if (duals.empty() || duals.back().name != c.name) duals.push_back({c.name, {}});
    duals.back().links.push_back(numeric::shaped_dual(c.statement, rows[k], evaluator));
  }
  return duals;
}

void take_back(const BoundProblem& instance, const numeric::Selection& solved,
               const solver::ConeSolution& solution, Result& result) {
  const Problem& problem = instance.canonical.source;
  numeric::Evaluator& evaluator = instance.evaluator;
  evaluator.move_to(instance.assembly.layout.point(solution.x));
  const double cost = cones::dot(solved.program.c, solution.x) + solved.program.offset;
  check_point(problem, evaluator, instance.canonical.target.maximize ? -cost : cost, result);
  for (const SymbolPtr& variable : problem.variables)
    result.variables.push_back({variable->name, evaluator.values().at(variable.get()).to_array()});
  std::vector<double> z(instance.assembly.first_rows.back());
  for (std::size_t k = 0; k < solved.rows.size(); ++k) z[solved.rows[k]] = solution.z[k];
  result.duals = duals_of(instance, z, evaluator);
}

Result stopped_at_limit(Result result, const std::string& why) {
  result.status = Status::Limit;
  result.notes.push_back(why);
  return result;
}

/// `result`, with what `solution` says of the problem.
Result interpret(const BoundProblem& instance, const numeric::Selection& solved,
                 const solver::ConeSolution& solution, solver::ConeSolver& solver, Result result) {
  if (solution.outcome == solver::Outcome::Limit)
    return stopped_at_limit(std::move(result), solution.detail);
  if (solution.outcome != solver::Outcome::Infeasible) {
    if (const auto open = check_strict_constraints(instance, solved.program, solution, solver))
      return stopped_at_limit(std::move(result),
                              *open + ", before the strict constraints were confirmed");
  }
  result.accurate = solution.accurate;
  if (!solution.detail.empty()) result.notes.push_back(solution.detail);
  result.status = solution.outcome == solver::Outcome::Optimal      ? Status::Optimal
                  : solution.outcome == solver::Outcome::Infeasible ? Status::Infeasible
                                                                    : Status::Unbounded;
  if (result.status == Status::Optimal) take_back(instance, solved, solution, result);
  return result;
}

// Whether the value may be rounding noise, as that of 1e16*x + x - 1e16*x is.
bool may_be_noise(const Problem& problem, numeric::Evaluator& evaluator, double expected) {
  constexpr double kSolverError = 1e-6;
  const double value = evaluator.scalar(problem.objective);
  const double noise = numeric::kRoundoff * numeric::size_of_terms(problem.objective, evaluator);
  return !(std::abs(value - expected) + noise <= kSolverError * (1 + std::abs(value)));
}

}  // namespace

void check_point(const Problem& problem, numeric::Evaluator& evaluator, double expected,
                 Result& result) {
  if (!evaluator.watches_variables() && may_be_noise(problem, evaluator, expected))
    evaluator.watch_variables();
  result.max_violation = 0;
  for (const Constraint& c : problem.constraints) {
    numeric::Measure found = numeric::measure(c.statement, evaluator, 1);
    if (found.relative < -kFeasible && !evaluator.watches_variables()) {
      evaluator.watch_variables();
      found = numeric::measure(c.statement, evaluator, 1);
    }
    result.max_violation = std::max(*result.max_violation, found.violation);
    if (found.relative >= -kFeasible) continue;
    const std::string fault =
        fmt::format("the solver's point violates {} by {:.3g}", c.name, -found.worst.value);
    if (found.relative < -kNearlyFeasible)
      throw NoAnswer(fault + ", so no answer is given", c.span.place());
    result.accurate = false;
    result.notes.push_back(fault);
  }
  result.value = evaluator.scalar(problem.objective) + 0.0;
  const double error = std::abs(*result.value - expected) /
                       (1 + numeric::size_of_terms(problem.objective, evaluator));
  if (error <= kSameValue) return;
  const std::string fault =
      fmt::format("the objective is {:.9g} at the solver's point, but its reduced form is {:.9g}",
                  *result.value, expected);
  if (!(error <= kNearValue))
    throw NoAnswer(fault + ", so no answer is given", problem.objective->span.place());
  result.accurate = false;
  result.notes.push_back(fault);
}

void answer(BoundProblem instance, Result& result, solver::ConeSolver solver,
            const std::function<void(Result&, solver::ConeSolver&)>& conclude) {
  Stopwatch stopwatch;
  const Problem& conic = instance.canonical.target;
  const numeric::Selection selection = numeric::take_all_rows(instance.assembly);
  result.seconds.compile += stopwatch.lap();

  const solver::ProgramNames names = names_in_model(instance, selection);
  double tolerance = solver.options().tolerance;
  // A rough point would seem to be inside a strict constraint that it only nears.
  if (!instance.canonical.closed.empty()) tolerance = std::min(tolerance, kDefaultTolerance);
  BackgroundTask check(
      is_worth_a_thread(static_cast<double>(selection.program.g.values.size())),
      [&] { numeric::cross_check(instance.assembly, selection, conic, instance.evaluator); });
  solver::ConeSolution solution =
      check.alongside([&] { return solver.solve(selection.program, tolerance, names); });
  const auto scaling = [&] {
    return solver::describe_scaling(selection.program, solution.x, names);
  };
  const auto with_scaling = [&](const Error& error) {
    std::vector<std::string> hints = error.hints();
    std::ranges::move(scaling(), std::back_inserter(hints));
    if (hints.empty()) {
      hints.emplace_back(
          "nothing is badly scaled; there may be no point strictly inside the constraints, or none "
          "that attains the optimum");
    }
    return Error(error.kind(), error.what(), error.place(), std::move(hints));
  };
  while (true) {
    try {
      if (solution.outcome == solver::Outcome::Failed)
        throw NoAnswer("the solver failed: " + solution.detail, conic.span.place());
      Result found = interpret(instance, selection, solution, solver, result);
      if (conclude) conclude(found, solver);
      result = std::move(found);
      break;
    } catch (const NoAnswer& fault) {
      if (solution.cut_short) {
        result = stopped_at_limit(std::move(result), solution.detail + "; " + fault.what());
        break;
      }
      if (tolerance <= kDefaultTolerance) throw with_scaling(fault);
      tolerance = kDefaultTolerance;
      solution = solver.solve_again(selection.program, tolerance);
    }
  }
  if (tolerance > kDefaultTolerance && result.status == Status::Optimal)
    result.notes.push_back(fmt::format("solved only to the tolerance {:g}", tolerance));
  if (!result.accurate && !solution.cut_short)
    std::ranges::move(scaling(), std::back_inserter(result.notes));
  result.seconds.solve = stopwatch.lap();
}

}  // namespace vericone::answer
