#include "exact/polynomial.hpp"

#include <gtest/gtest.h>

#include "base/internal_error.hpp"

namespace vericone::exact {
namespace {

Polynomial x() { return Polynomial::factor(0); }
Polynomial y() { return Polynomial::factor(1); }

TEST(Polynomial, KeepsNoTermThatCancels) {
  const Polynomial product = (x() + y()) * (x() - y());
  EXPECT_EQ(product.size(), 2U);
  EXPECT_EQ(product.coefficient({{0, 2}}), 1);
  EXPECT_EQ(product.coefficient({{1, 2}}), -1);
  EXPECT_EQ(product.coefficient({{0, 1}, {1, 1}}), 0);
  EXPECT_EQ(Polynomial::constant(0), Polynomial());
}

TEST(Polynomial, MultipliesOutAPower) {
  const Polynomial cube = (x() + Polynomial::constant(2)).raised(3);
  EXPECT_EQ(cube.coefficient({}), 8);
  EXPECT_EQ(cube.coefficient({{0, 1}}), 12);
  EXPECT_EQ(cube.coefficient({{0, 2}}), 6);
  EXPECT_EQ(Polynomial().raised(0), Polynomial::constant(1));
}

TEST(Polynomial, InvertsOnlyASingleTerm) {
  const Polynomial term = Polynomial::constant(2) * x() * y();
  EXPECT_EQ(term.raised(-2) * term.raised(2), Polynomial::constant(1));
  EXPECT_THROW((x() + y()).raised(-1), InternalError);
}

}  // namespace
}  // namespace vericone::exact
