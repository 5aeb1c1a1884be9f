#include "exact/real.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "exact/decimal.hpp"
#include "exact/matrix.hpp"
#include "ir/declarations.hpp"

namespace vericone::exact {
namespace {

TEST(Real, StaysRationalWhereItCan) {
  EXPECT_TRUE((Real(Rational(1, 10)) * 3 - Rational(3, 10)).is_zero());
  EXPECT_TRUE((function_of("sqrt", Rational(9, 4)) - Rational(3, 2)).is_zero());
  EXPECT_TRUE((real_power(8, Rational(-2, 3)) - Rational(1, 4)).is_zero());
  EXPECT_TRUE(function_of("log", 1).is_zero());
  EXPECT_TRUE((function_of("floor", Real::pi()) - 3).is_zero());
}

TEST(Real, NarrowsWithThePrecision) {
  const auto gap = [] { return natural_power(function_of("sqrt", 2), 2) - 2; };
  EXPECT_TRUE(gap().may_be_zero());
  EXPECT_FALSE(gap().is_negligible());
  const Precision more(2048);
  EXPECT_TRUE(gap().is_negligible());
}

TEST(Real, GoesBeyondTheRangeOfADouble) {
  EXPECT_DOUBLE_EQ((function_of("exp", 800) / function_of("exp", 799)).nearest(), std::exp(1));
  EXPECT_GT(function_of("exp", -800).nearest(), 0);
  EXPECT_TRUE(std::isinf(function_of("exp", 800).nearest()));
}

TEST(Real, GivesNoValueByConvention) {
  EXPECT_TRUE((Real(1) / 0).is_undefined());
  EXPECT_TRUE(function_of("log", 0).is_undefined());
  EXPECT_TRUE((function_of("sqrt", -1) + 1).is_undefined());
}

TEST(Real, HasEveryFloatFunctionOfOneReal) {
  for (const std::string& name : float_function_names()) {
    const auto function = find_float_function(name)->scalar;
    if (function == nullptr) continue;
    EXPECT_NEAR(function_of(name.substr(6), Rational(3, 4)).nearest(), function(0.75), 1e-15)
        << name;
  }
}

TEST(Decimal, IsWhatWasWritten) {
  EXPECT_EQ(shortest_decimal(0.1).value(), Rational(1, 10));
  EXPECT_EQ(shortest_decimal(-2.5e22).value(), -25 * power(10, 21));
  EXPECT_EQ(shortest_decimal(0).value(), 0);
  EXPECT_EQ(shortest_decimal(1.0 / 3).length(), 16);
}

TEST(ExactMatrix, HasItsInverseAndDeterminant) {
  EXPECT_EQ(determinant({{0, 2, 0}, {0, 0, 3}, {1, 0, 7}}), 6);
  EXPECT_EQ(determinant({{0, 2}, {3, 1}}), -6);
  EXPECT_EQ(determinant({{1, 2}, {2, 4}}), 0);
  EXPECT_EQ(inverse({{2, 1}, {5, 3}}), (Square<Rational>{{3, -1}, {-5, 2}}));
  EXPECT_FALSE(inverse({{1, 2}, {2, 4}}));
}

}  // namespace
}  // namespace vericone::exact
