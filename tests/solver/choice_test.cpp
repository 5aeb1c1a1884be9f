// Which solver `auto` picks, in what form it hands the program over, and what it keeps.
#include "solver/forms/standard.hpp"
#include "solver/forms/tall.hpp"
#include "solver/solver.hpp"
#include "support/random_programs.hpp"

namespace vericone {
namespace {

std::string_view chosen_for(const cones::ConeProgram& program, const SolverOptions& options = {},
                            const solver::Request& request = {}) {
  const solver::ConeSolution solution = solver::ConeSolver(options).solve(program, request);
  EXPECT_EQ(solution.outcome, solver::Outcome::Optimal);
  EXPECT_TRUE(solution.accurate);
  return solution.solver;
}

TEST(Choice, GoesByStructure) {
  EXPECT_EQ(chosen_for(absolute_fit(10, 2, 1)), "clarabel");
  EXPECT_EQ(chosen_for(absolute_fit(200, 6, 1)), "highs");
  EXPECT_EQ(chosen_for(nonnegative_fit(110, 1)), "highs");
  EXPECT_EQ(chosen_for(nonnegative_fit(50, 1)), "clarabel");
}

TEST(Choice, KeepsToAnInteriorMethodWhereThatIsMeant) {
  cones::ConeProgram program = absolute_fit(200, 6, 1);
  EXPECT_EQ(chosen_for(program, {.max_iterations = 40}), "clarabel");
  EXPECT_EQ(chosen_for(program, {}, {.wants_interior = true}), "clarabel");
  cones::append_row(program.g, {{0, 1.0}});
  program.h.push_back(100);
  program.cones.push_back({cones::ConeKind::Nonnegative, 1});
  solver::Request request{.strict = std::vector<bool>(program.h.size())};
  request.strict.back() = true;
  EXPECT_EQ(chosen_for(program, {}, request), "clarabel");
}

TEST(TallForm, HoldsTheDataOnceInShortColumns) {
  for (const double slope : {1.0, 0.3}) {
    const cones::ConeProgram program = absolute_fit(1500, 10, 4, slope);
    const auto tall = solver::TallForm::of(solver::StandardForm(program, 1, true).problem());
    ASSERT_TRUE(tall);
    const solver::abi::Problem problem = tall.value().problem();
    EXPECT_LT(problem.a.starts[problem.variables],
              0.8 * static_cast<double>(program.g.values.size()));
    for (std::size_t j = 0; j < problem.variables; ++j)
      ASSERT_LT(problem.a.starts[j + 1] - problem.a.starts[j], 210);

    const solver::Run run = solver::make_clarabel()->run(program, {}, {});
    const solver::ConeSolution vertex = solver::solve_cone_program(program, {.name = "highs"});
    expect_near(run.last.x, vertex.x);
    expect_near(run.last.z, vertex.z);
  }
}

TEST(TallForm, LeavesOtherProgramsAlone) {
  EXPECT_FALSE(
      solver::TallForm::of(solver::StandardForm(absolute_fit(3000, 3, 4), 1, true).problem()));
  EXPECT_FALSE(
      solver::TallForm::of(solver::StandardForm(nonnegative_fit(120, 4), 1, false).problem()));
}

TEST(WarmStart, ClarabelTakesNewDataInTheSamePlaces) {
  solver::WarmStart kept;
  const auto run = [&](const cones::ConeProgram& program) {
    return solver::make_clarabel()->run(program, {}, {.warm_start = &kept});
  };
  EXPECT_FALSE(run(absolute_fit(20, 3, 1)).was_warm);
  const solver::Run second = run(absolute_fit(20, 3, 2));
  EXPECT_TRUE(second.was_warm);
  expect_near(second.last.x, solver::solve_cone_program(absolute_fit(20, 3, 2)).x);
  const solver::Run other = run(square_above(3));
  EXPECT_FALSE(other.was_warm);
  expect_near(other.last.x, {3, 9});
}

TEST(WarmStart, HighsGoesOnFromItsBasis) {
  cones::ConeProgram program = absolute_fit(300, 12, 1);
  solver::WarmStart kept;
  const auto solve = [&](bool is_warm) {
    return solver::ConeSolver({.warm_start = is_warm}).solve(program, {.warm_start = &kept});
  };
  solve(true);
  program.h[0] += 1e-3;
  const solver::ConeSolution warm = solve(true);
  const solver::ConeSolution cold = solve(false);
  EXPECT_LT(5 * warm.iterations, cold.iterations);
  expect_near(warm.x, cold.x);
}

}  // namespace
}  // namespace vericone
