// Reading a result by name.
#include "../support/input_files.hpp"
#include "vericone/vericone.hpp"

namespace vericone {
namespace {

using ResultByName = InputFiles;

Result solve_with(double floor) {
  return Model::parse(
             "problem p (a : ℝ) := optimization (x : ℝ) (y : ℝ[2]) minimize 3*x - sum(y)\n"
             "  subject to\n    floor : a ≤ x\n    roof : x ≤ 5\n    box : 0 ≤ y ≤ 1\n")
      .solve({{"a", floor}}, {.prove = false});
}

TEST_F(ResultByName, GivesValuesAndMultipliers) {
  const Result result = solve_with(2);
  EXPECT_NEAR(to_number(result["x"]), 2, 1e-7);
  EXPECT_NEAR(to_number(result.dual("floor")), 3, 1e-7);
  EXPECT_NEAR(result.dual("box", 0).values.at(1), 0, 1e-7);
  EXPECT_NEAR(result.dual("box", 1).values.at(1), 1, 1e-7);
  static_assert(std::is_same_v<decltype(solve_with(2)["x"]), Array>, "a reference would dangle");
  EXPECT_NEAR(to_number(solve_with(4)["x"]), 4, 1e-7);
}

TEST_F(ResultByName, SaysWhyThereIsNone) {
  const Result result = solve_with(2);
  EXPECT_TRUE(refuses([&] { result["z"]; }, "no value for `z`\n  it has them for x, y"));
  EXPECT_TRUE(refuses([&] { to_number(result["y"]); }, "[2] is not a single number"));
  EXPECT_TRUE(refuses([&] { return result.dual("x"); }, "floor, roof, box"));
  EXPECT_TRUE(refuses([&] { return result.dual("box"); }, "a link from 0 to 1"));
  EXPECT_TRUE(refuses([&] { return result.dual("box", 2); }, "a link from 0 to 1"));
  EXPECT_TRUE(refuses([&] { return result.dual("roof", 1); }, "not a chain"));
  EXPECT_TRUE(refuses([] { solve_with(6)["x"]; }, "its status is infeasible"));
}

}  // namespace
}  // namespace vericone
