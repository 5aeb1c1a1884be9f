#include "answer/file/instance.hpp"

#include <fmt/format.h>

#include <cmath>

#include "answer/answer.hpp"
#include "answer/file/names.hpp"
#include "answer/file/point.hpp"
#include "answer/points.hpp"
#include "formats/problems/lower.hpp"
#include "solver/solver.hpp"
#include "solver/verdict/verdict.hpp"

namespace vericone::answer {
namespace {

void take_point(const formats::Instance& instance, const std::vector<double>& x, Result& result) {
  const Violation violation = measure_violation(instance, x);
  result.value = objective_at(instance, x);
  result.max_violation = violation.largest;
  result.variables = variables_in_file(instance, x);
  if (result.accurate || violation.relative <= solver::kAccurate) return;
  const auto [name, line] = label_of(instance, violation.entry);
  result.notes.push_back(
      fmt::format("the solver's point violates {} on line {} by {:.3g} of its terms",
                  instance.row_labels.empty() ? "the cone" : name, line, violation.relative));
}

}  // namespace

void solve_instance(const formats::Instance& instance, const formats::Lowered& lowered,
                    solver::ConeSolver& solver, Result& result) {
  const solver::ProgramNames names = names_in_file(instance, lowered);
  const solver::ConeSolution solution =
      solver.solve(lowered.program,
                   {.tolerance = solver.options().tolerance,
                    .names = names,
                    .restate = [&instance](const solver::Point& point, solver::Accuracy& accuracy) {
                      accuracy.stated_violation = measure_violation(instance, point.x).relative;
                    }});
  if (solution.outcome == solver::Outcome::Failed) {
    throw Error(ErrorKind::Environment, "the solver failed: " + solution.detail,
                {.file = instance.file},
                solver::describe_scaling(lowered.program, solution.x, names));
  }
  take_status(solution, result);
  if (result.status == Status::Optimal) {
    take_point(instance, solution.x, result);
    if (solution.gap) {
      // A quadratic term that was repaired is not quite the file's.
      const double solved = cones::cost_at(lowered.program, solution.x) + lowered.program.offset;
      const double repair =
          instance.repair > 0 ? std::abs(std::abs(solved) - std::abs(*result.value)) : 0;
      result.gap = *solution.gap + repair;
    }
    result.duals = duals_in_file(instance, lowered, solution.z);
  } else if (!solution.direction.empty()) {
    result.direction = with_largest_entry_one(variables_in_file(instance, solution.direction));
  }
}

}  // namespace vericone::answer
