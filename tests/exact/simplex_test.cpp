#include "exact/simplex.hpp"

#include <gtest/gtest.h>

namespace vericone::exact {
namespace {

using Rows = std::vector<std::size_t>;

LinearForm form(int x, int y, int constant) {
  LinearForm result{{}, constant};
  result.add_term(0, x);
  result.add_term(1, y);
  return result;
}

/// A bound of -99 stands for none.
LowerBound bound(const LinearForm& of, const std::vector<Inequality>& known, long budget = 1000) {
  return lower_bound(of, known, budget).value_or(LowerBound{-99});
}

TEST(Simplex, FindsTheBestBoundAndWhatItRestsOn) {
  const LowerBound found =
      bound(form(1, 1, 0), {{form(1, 0, 5)}, {form(1, 0, -1)}, {form(-1, 1, 0), true}});
  EXPECT_EQ(found.value, 2);
  EXPECT_TRUE(found.strict);
  EXPECT_EQ(found.support, (Rows{1, 2}));
}

TEST(Simplex, IsExact) {
  EXPECT_EQ(bound(form(1, 1, 0), {{form(2, 1, -1)}, {form(1, 2, -1)}}).value, Rational(2, 3));
}

TEST(Simplex, PrefersAStrictBoundOfTheSameValue) {
  EXPECT_TRUE(bound(form(1, 0, 0), {{form(1, 0, 0)}, {form(2, 0, 0), true}}).shows_sign(true));
  EXPECT_FALSE(bound(form(1, 0, 0), {{form(1, 0, 0)}}).shows_sign(true));
}

TEST(Simplex, NamesAContradiction) {
  const LowerBound found =
      bound(form(0, 1, 0), {{form(1, 0, 0), true}, {form(0, 1, 0)}, {form(-1, 0, 0)}});
  EXPECT_TRUE(found.contradiction);
  EXPECT_EQ(found.support, (Rows{0, 2}));
}

TEST(Simplex, GivesNothingWithoutABoundOrABudget) {
  EXPECT_EQ(bound(form(1, -1, 0), {{form(1, 0, 0)}, {form(0, 1, 0)}}).value, -99);
  EXPECT_EQ(bound(form(1, 0, 0), {{form(1, 0, 0)}}, 1).value, -99);
}

}  // namespace
}  // namespace vericone::exact
