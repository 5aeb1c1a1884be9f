// Cone programs through HiGHS.
#include <set>

#include "base/interrupt.hpp"
#include "solver/solver.hpp"
#include "support/random_programs.hpp"

namespace vericone {
namespace {

using enum cones::ConeKind;

solver::ConeSolution by_highs(const cones::ConeProgram& program) {
  solver::ConeSolution solution = solver::solve_cone_program(program, {.name = "highs"});
  EXPECT_TRUE(solution.accurate) << solution.detail;
  EXPECT_EQ(solution.solver, "highs");
  return solution;
}

solver::Outcome expect_highs_agrees(const cones::ConeProgram& program) {
  const solver::ConeSolution ours = by_highs(program);
  const solver::ConeSolution other = solver::solve_cone_program(program, {.name = "clarabel"});
  EXPECT_EQ(ours.outcome, other.outcome) << ours.detail;
  if (ours.outcome == solver::Outcome::Optimal && other.outcome == ours.outcome) {
    EXPECT_NEAR(cones::cost_at(program, ours.x), cones::cost_at(program, other.x), 1e-6);
  }
  return ours.outcome;
}

TEST(Highs, TheTightestBoundGetsTheMultiplier) {
  const solver::ConeSolution found =
      by_highs(DenseProgram({1, 2, -6})
                   .with(Zero, {{1, 1, 0, -3}, {0, 0, -2, 8}})
                   .with(Nonnegative, {{-1, 0, 0, 5}, {-4, 0, 0, 8}, {0, 1, 0, 0}, {0, 0, 1, 0}}));
  expect_near(found.x, {2, 1, 4});
  expect_near(found.z, {2, 3, 0, 0.25, 0, 0});
}

TEST(Highs, BoundsThatConflictHaveACertificate) {
  const solver::ConeSolution found =
      by_highs(DenseProgram({1}).with(Nonnegative, {{2, -6}, {-1, 2}}));
  EXPECT_EQ(found.outcome, solver::Outcome::Infeasible);
  expect_near(found.z, {0.5, 1});
}

TEST(Highs, ASquareGoesIntoTheObjective) {
  const solver::ConeSolution found = by_highs(square_above(3));
  expect_near(found.x, {3, 9});
  expect_near(found.z, {6, 1, 18, -6});
  expect_highs_agrees(nonnegative_fit(110, 1));
  expect_highs_agrees(square_above(2).with(Nonnegative, {{-1, 0, 1}}));
}

// The tall ones go through their duals.
TEST(Highs, RandomProgramsOfEveryOutcomeAgreeWithClarabel) {
  std::set<solver::Outcome> outcomes;
  for (unsigned seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const std::size_t columns = 2 + seed % 4;
    DenseProgram program(normal_numbers(columns, random));
    for (unsigned row = 0; row < 2 + seed % 13; ++row) {
      Numbers entries = normal_numbers(columns + 1, random);
      entries.back() += 1;
      if (random() % 3 == 0) std::fill(entries.begin() + 1, entries.end() - 1, 0);
      program.with(random() % 8 == 0 ? Zero : Nonnegative, {entries});
    }
    outcomes.insert(expect_highs_agrees(program));
  }
  EXPECT_EQ(outcomes.size(), 3U);
}

TEST(Highs, AFitTakesAFewStepsForEachCoefficient) {
  for (const double slope : {1.0, 0.3}) {
    const cones::ConeProgram program = absolute_fit(400, 5, 2, slope);
    expect_highs_agrees(program);
    EXPECT_LT(by_highs(program).iterations, 50);
  }
}

TEST(Highs, AnInterruptStopsARun) {
  const cones::ConeProgram program = nonnegative_fit(20, 3);
  request_interrupt();
  EXPECT_THROW(solver::make_highs()->run(program, {}, {}), Error);
  clear_interrupt();
}

}  // namespace
}  // namespace vericone
