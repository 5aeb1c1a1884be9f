// Seeded random models: every proof checks, and every answer holds up against plain C++.
// VERICONE_TEST_SEEDS=500 tries more of them.
#include <cmath>
#include <random>

#include "base/files.hpp"
#include "support/program.hpp"
#include "support/random_model.hpp"

namespace vericone {
namespace {

unsigned seeds() {
  const std::string given = environment_variable("VERICONE_TEST_SEEDS");
  return given.empty() ? 40 : std::stoi(given);
}

// A step from `from` towards the feasible point, and a little aside.
Point nearby(Point from, const Point& towards, std::mt19937& random) {
  std::uniform_real_distribution<double> unit(0, 1);
  const double step = std::pow(unit(random), 3);
  const auto move = [&](double& value, double target) {
    value += step * (target - value + unit(random) - 0.5);
  };
  for (std::size_t k = 0; k < from.x.size(); ++k) move(from.x[k], towards.x[k]);
  for (std::size_t k = 0; k < from.matrix.size(); ++k) move(from.matrix[k], towards.matrix[k]);
  move(from.y, towards.y);
  return from;
}

class RandomModels : public Program, public testing::WithParamInterface<unsigned> {};

TEST_P(RandomModels, AreProvedAndSolved) {
  const RandomModel model = random_model(GetParam());
  SCOPED_TRACE(model.text);
  ASSERT_LE(model.violation(model.feasible), 0);
  Result result;
  ASSERT_EQ(failure_of([&] { result = Model::parse(model.text).solve(model.data); }), "no error");
  EXPECT_EQ(result.proof.state, ProofState::Checked);
  ASSERT_EQ(result.status, Status::Optimal);

  const Point point{result.variables[0].value.values, result.variables[1].value.values[0],
                    result.variables[2].value.values};
  const double value = model.objective(point);
  const double tolerance = 1e-4 * (1 + std::abs(value));
  EXPECT_LE(model.violation(point), 1e-5);
  EXPECT_NEAR(model.maximizes ? -value : value, *result.value, 1e-9 * (1 + std::abs(value)));
  EXPECT_LE(value, model.objective(model.feasible) + tolerance);
  std::mt19937 random(GetParam());
  for (int trial = 0; trial < 300; ++trial) {
    const Point other = nearby(point, model.feasible, random);
    ASSERT_TRUE(model.violation(other) > 0 || value <= model.objective(other) + tolerance);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomModels, testing::Range(0U, seeds()));

}  // namespace
}  // namespace vericone
