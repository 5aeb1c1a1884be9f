// A loop that is taken in strips gives what it gives one lane at a time.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "numeric/assemble/assembly.hpp"
#include "numeric/check/parameters.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"
#include "support/elaborated.hpp"
#include "support/program.hpp"

namespace vericone::numeric {
namespace {

constexpr std::int64_t kLoopLength = 300;

// With zeros, and with two numbers whose squares are out of range.
Array strip_data(const Sizes& shape) {
  Array data{shape, std::vector<double>(count_entries(shape, Span{}))};
  for (std::size_t k = 0; k < data.values.size(); ++k)
    data.values[k] = k % 23 == 5 ? 0 : 0.1 * static_cast<double>(k % 17) - 0.75;
  data.values[40] = 1e-170;
  data.values[80] = 1e170;
  return data;
}

// `{0}` stands for the index. Four lanes are too few for a strip.
cones::ConeProgram program_of(const std::string& statement, bool in_strips) {
  const auto environment =
      elaborated(fmt::format("problem p (n : ℕ) (a : ℝ[n]) (A S : ℝ[n, 12]) (B T : ℝ[12, n]) :=\n"
                             "  optimization (x y : ℝ[n]) (w : ℝ[12]) (X : ℝ[n, 12]) (Z : Sym[n])\n"
                             "  minimize 0 subject to {}, {}",
                             in_strips ? "∀ i < n" : "∀ q < n // 4, ∀ r < 4",
                             fmt::format(fmt::runtime(statement), in_strips ? "i" : "(4*q + r)")));
  const Problem& problem = environment->problems()[0];
  const Array tall = strip_data({kLoopLength, 12});
  const Array wide = strip_data({12, kLoopLength});
  Evaluator evaluator(fit_parameters(problem, {{"a", strip_data({kLoopLength})},
                                               {"A", tall},
                                               {"S", sparse_of(tall)},
                                               {"B", wide},
                                               {"T", sparse_of(wide)}}));
  check_indices(problem, evaluator);
  Assembly assembly = assemble(problem, evaluator);
  const Selection all = take_all_rows(assembly);
  cross_check(assembly, all, problem, evaluator);
  return all.program;
}

class Strips : public testing::TestWithParam<const char*> {};

TEST_P(Strips, GiveTheRowsOfSingleLanes) {
  const cones::ConeProgram found = program_of(GetParam(), true);
  const cones::ConeProgram expected = program_of(GetParam(), false);
  EXPECT_GT(expected.h.size(), 100);
  EXPECT_EQ(found.g.starts, expected.g.starts);
  EXPECT_EQ(found.g.columns, expected.g.columns);
  EXPECT_EQ(found.g.values, expected.g.values);
  EXPECT_EQ(found.h, expected.h);
  EXPECT_EQ(found.cones.size(), expected.cones.size());
}

INSTANTIATE_TEST_SUITE_P(
    Statements, Strips,
    testing::Values(
        "zeroCone(a[{0}]*x[{0}] - 3*a[{0}])",
        "posOrthCone(x[{0}] - x[n - 1 - {0}] + x[100]/3 + {0})",
        "posOrthCone(0.1*x[{0}] + 0.2*x[{0}] - 0.3*x[{0}] + y[{0}])",
        "posOrthCone(x[{0}] + 0.01*{0} - 0.3 + (a[{0}] + 0.05)*y[{0}])",
        "posOrthCone(x[{0} // 50] + 2*y[(7*{0}) % 290] + y[({0}*{0}) % n])",
        "posOrthCone(if {0} = 20 then y[0] else if {0} < 70 then x[{0}] else -x[{0} - 70])",
        "posOrthCone(minimum(abs(a[{0}]), 1)*Z[{0}, 150] + sqrt({0} + 1)*Z[100, {0}])",
        "posOrthCone(1e-140*(minimum(a[{0}], 1)*(1e-3*x[{0}])) + y[{0}])",
        "posOrthCone((A @ w)[{0}] - 2*(S @ w)[{0}] + x[{0}])",
        "posOrthCone(1e-140*(A @ w)[{0}] + 3*(Bᵀ @ X[{0}])[{0}] + y[{0}])",
        "posOrthCone((S @ w)[{0}] - (Tᵀ @ X[{0}])[{0}] + X[30, 4])",
        "soCone(x[{0}], [y[{0}] - 1, (A @ w)[{0}], 0])", "rotatedSoCone(x[{0}], 0.5, X[{0}, 2:5])",
        "expCone(x[{0}], 1, a[{0}]*y[{0}])"));

TEST(StripErrors, NameTheirOwnLane) {
  const auto failure = [](const char* statement) {
    return failure_of([statement] { program_of(statement, true); });
  };
  EXPECT_TRUE(contains(failure("posOrthCone(x[{0} + 30])"), "it happens where i = 270"));
  EXPECT_TRUE(contains(failure("posOrthCone(x[200 - {0}])"), "it happens where i = 201"));
  EXPECT_TRUE(contains(failure("posOrthCone([x[0], x[{0} + 1]][0])"), "where i = 299"));
  EXPECT_TRUE(contains(failure("posOrthCone(x[{0}] / a[{0}])"), "is 0 for this data where i = 5"));
  EXPECT_TRUE(contains(failure("posOrthCone(a[{0}]*(a[{0}]*x[{0}]))"), "is not finite"));
}

}  // namespace
}  // namespace vericone::numeric
