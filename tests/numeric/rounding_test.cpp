// Rounding noise never becomes a coefficient, a constant or a value.
#include <fmt/format.h>

#include <cmath>
#include <random>

#include "base/text.hpp"
#include "exact/decimal.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

using exact::Rational;

Value sparse_band(double diagonal, double beside) {
  constexpr std::int64_t kSide = 30;
  std::vector<Entry> entries;
  for (std::int64_t k = 0; k < kSide; ++k) {
    entries.push_back({k, k, diagonal});
    entries.push_back({k, (k + 1) % kSide, beside});
  }
  return Value::sparse(kSide, kSide, entries);
}

// A @ B is C, S + T is U, and each row of S adds up to 0.3.
Result solved(const std::string& goal, const std::string& constraint) {
  const Data data{
      {"share", Array{{3}, {0.7, 0.2, 0.1}}},
      {"long", Array{{3}, {0.1234567890123456, 0.2000000000000001, 0.3234567890123457}}},
      {"A", Array{{2, 2}, {0.1, 0.2, 0.3, 0.7}}},
      {"B", Array{{2, 2}, {0.1, 0.3, 0.7, 0.9}}},
      {"C", Array{{2, 2}, {0.15, 0.21, 0.52, 0.72}}},
      {"S", sparse_band(0.1, 0.2)},
      {"T", sparse_band(0.2, 0.1000000000000001)},
      {"U", sparse_band(0.3, 0.3000000000000001)}};
  return Model::parse(
             fmt::format("problem p (share long : ℝ[3]) (A B C : ℝ[2, 2]) (S T U : ℝ[30, 30]) :=\n"
                         "  optimization (x : ℝ) (v : ℝ[2]) (w : ℝ[30])\n"
                         "    maximize {}\n    subject to\n      {}\n"
                         "      0 ≤ x ≤ 5\n      0 ≤ v ≤ 1\n      0 ≤ w ≤ 1\n",
                         goal, constraint))
      .solve(data, {.prove = false});
}

struct Example {
  const char* goal;
  const char* constraint;
  double value;
  const char* note = "";
};

class Rounding : public testing::TestWithParam<Example> {};

TEST_P(Rounding, GivesTheExactAnswer) {
  const auto [goal, constraint, value, note] = GetParam();
  SCOPED_TRACE(fmt::format("{} subject to {}", goal, constraint));
  const Result result = solved(goal, constraint);
  ASSERT_TRUE(result.value);
  EXPECT_NEAR(*result.value, value, 1e-6 * (1 + std::abs(value)));
  EXPECT_TRUE(result.accurate);
  const std::string notes = join(result.notes, "\n");
  EXPECT_TRUE(*note != 0 ? contains(notes, note) : !contains(notes, "taken as")) << notes;
}

INSTANTIATE_TEST_SUITE_P(
    Rows, Rounding,
    testing::Values(
        Example{"x", "(1 - sum(share)) * x = 0", 5},
        Example{"x", "1e20 * (∑ i < 3, share[i] * x) = 1e20 * x", 5},
        Example{"x", "long[0] * x + long[1] * x = long[2] * x", 5},
        Example{"x", "x / 3 + x / 7 = 10 * x / 21", 5},
        Example{"x", "(1e16 + 1 - 1e16) * x ≤ 2", 2},
        Example{"x", "1e16 * x + x - 1e16 * x ≤ 2", 2}, Example{"x", "x + 1e17 - 2 ≤ 1e17", 2},
        Example{"x", "abs(1e30 * x + x - 1e30 * x) ≤ 2", 2},
        Example{"1e16 * x + x - 1e16 * x", "x ≤ 3", 3}, Example{"x + 1e20 - 1e20", "x ≤ 3", 3},
        Example{"x", "(1000000.1 - 1000000 - 0.1) * x = 0", 5},
        Example{"x", "1e12 * ((1.00001 - 1) * x - 0.000009999999 * x) ≤ 2", 2},
        Example{"sum(v)", "(A @ B - C) @ v = 0", 2}, Example{"sum(v)", "A @ (B @ v) = C @ v", 2},
        Example{"sum(v)", "(inv(A) @ A - identity(2)) @ v = 0", 2},
        Example{"x", "det([[0.1, 0.3], [0.7, 2.1]]) * x = 0", 5},
        Example{"sum(w)", "(S + T - U) @ w = 0", 30},
        Example{"sum(w)", "S @ w + T @ w = U @ w", 30},
        Example{"sum(w)", "(S @ S + S @ T - S @ U) @ w = 0", 30},
        Example{"sum(w)", "(S @ ones(30) - 0.3) * w = 0", 30},
        Example{"x", "∀ j < 30, w[j] * 0 + (∑ i < 3, share[i] * x) = x", 5},
        Example{"x", "(∑ i < 3000, 0.1 * x) = 300 * x", 5},
        Example{"x", "sqrt(2)^2 * x = 2 * x", 5, "0 to 400 places"},
        Example{"x", "(log(6) - log(2) - log(3)) * x = 0", 5, "0 to 400 places"},
        Example{"x", "lambda_min([[0.1, 0.3], [0.3, 0.9]]) * x = 0", 5, "known only to within"},
        Example{"x", "1e200 * (1e200 * (x / 1e300)) ≤ 2e100", 2},
        Example{"x", "1e-200 * (1e-200 * (1e300 * (1e100 * x))) ≤ 2", 2},
        Example{"x", "x + exp(-800) * v[0] ≤ 2", 2, "below 1e-308"}));

INSTANTIATE_TEST_SUITE_P(
    Constants, Rounding,
    testing::Values(Example{"x", "x ≤ log(∏ i < 400, 0.1) / log(1e-100)", 4},
                    Example{"x", "x ≤ exp(800) / exp(799)", 2.718281828},
                    Example{"x", "x ≤ exp(-800) * exp(801)", 2.718281828},
                    Example{"x", "x ≤ 1e200 * 1e200 / 1e300 / 1e100", 1},
                    Example{"x", "x ≤ log(sum(exp(1000 * share + 300))) / 1000", 1},
                    Example{"x", "x ≤ norm2(1e200 * [3, 4]) / 2e200", 2.5},
                    Example{"x", "x ≤ 1e200 * sqrt((1e-200 * share) @ (1e-200 * share))",
                            0.734846923},
                    Example{"x", "x ≤ exp(3000) + 1 - exp(3000)", 1},
                    Example{"x", "x ≤ 1e20 * log(1 + 1e-20)", 1},
                    Example{"x", "x ≤ 1e20 * (sqrt(1 + 4e-20) - 1)", 2},
                    Example{"x", "x ≤ (1 + 1e-18)^1e18", 2.718281828},
                    Example{"x", "x ≤ 1e-20 / (sum(share) + 1e-20 - 1)", 1},
                    Example{"x", "x ≤ 1 + 1e9 * sqrt(1 - 0.7 - 0.2 - 0.1)", 1},
                    Example{"x", "x ≤ 1 + 1e9 * sqrt(sum(share) - 1)", 1},
                    Example{"x", "x ≤ 1e20 * (max(share + 1e-20) - 0.7)", 1}));

TEST(RoundingDoubts, ARowThatUnderflowsWholeIsNotVouchedFor) {
  const Result result = solved("x", "exp(-800) * x ≤ exp(-799)");
  EXPECT_FALSE(result.accurate);
  EXPECT_TRUE(contains(join(result.notes, "\n"), "below 1e-308"));
}

TEST(RoundingDoubts, WhatNoPrecisionDecidesIsRefused) {
  EXPECT_THROW(solved("x", "x ≤ exp(1e6) + 1 - exp(1e6)"), Error);
  EXPECT_THROW(solved("x", "x ≤ 1 / (1 - sum(share))"), Error);
}

/// Constants in many spellings, each with its value in rationals, which is a decimal.
class Constants {
 public:
  struct Term {
    std::string text;
    Rational value;
  };

  explicit Constants(unsigned seed) : random_(seed) {}

  Term any(int depth) {
    if (depth == 0) return leaf();
    const Term a = any(depth - 1);
    const Term b = any(depth - 1);
    const auto written = [&](const char* pattern, const Rational& value) {
      return Term{fmt::format(fmt::runtime(pattern), a.text, b.text), value};
    };
    const std::vector<Term> choices{
        written("({} + {})", a.value + b.value),
        written("({} - {})", a.value - b.value),
        written("({} * {})", a.value * b.value),
        written("({0} + {1} - {0})", b.value),
        written("({} / 7 * 7 + {}^2)", a.value + b.value * b.value),
        written("sum([{}, {}] * 0.1)", (a.value + b.value) / 10),
        written("([{0}, {1}] @ [{1}, -0.3])", b.value * (a.value - Rational(3, 10))),
        written("max([{}, {}])", std::max(a.value, b.value)),
        written("(abs({}) - {})", abs(a.value) - b.value),
        written("(∑ k < 3, share[k] * {} + k * {})", a.value + 3 * b.value),
        written("({} * A @ B)[0, 1]", a.value * Rational(21, 100)),
        written("sum((({} * S) @ S)[2])", a.value * Rational(9, 100))};
    return choices[random_() % choices.size()];
  }

 private:
  Term leaf() {
    const unsigned kind = random_() % 5;
    if (kind == 0) return {"long[0]", exact::shortest_decimal(0.1234567890123456).value()};
    if (kind == 1) return {"share[1]", Rational(1, 5)};
    const auto digits = static_cast<std::int64_t>(random_() % 99 + 1);
    const int exponent = kind == 2 ? static_cast<int>(random_() % 41) - 20 : -1;
    return {fmt::format("{}e{}", digits, exponent), exact::Decimal{digits, exponent}.value()};
  }

  std::mt19937 random_;
};

TEST(RandomConstants, CancelAgainstTheirValue) {
  const std::vector<std::pair<const char*, double>> uses{
      {"{0} * x = {1} * x", 5},
      {"({0} - {1}) * x = 0", 5},
      {"x ≤ 1 + 1e30 * ({0} - {1})", 1},
      {"{0} * x + x - {1} * x ≤ 2", 2},
      {"x + {0} ≤ {1} + 3", 3},
      {"norm2([{0} * x - {1} * x, x]) ≤ 4", 4},
      {"x ≤ sum(([{0}, 1] - [{1}, 0]) * [1e30, 2])", 2}};
  for (unsigned seed = 0; seed < 84; ++seed) {
    const auto [text, value] = Constants(seed).any(1 + static_cast<int>(seed % 3));
    const auto [use, optimum] = uses[seed % uses.size()];
    const std::string constraint =
        fmt::format(fmt::runtime(use), text, "(" + exact::to_text(value) + ")");
    SCOPED_TRACE(constraint);
    EXPECT_NEAR(solved("x", constraint).value.value_or(-1), optimum, 1e-6);
  }
}

}  // namespace
}  // namespace vericone
