#include <gtest/gtest.h>

#include "exact/elimination.hpp"
#include "exact/ldl.hpp"
#include "exact/linear_form.hpp"

namespace vericone::exact {
namespace {

using Point = std::vector<Rational>;

TEST(LinearForm, DropsATermThatCancels) {
  LinearForm form{{{0, 2}}, 1};
  form.add({{{0, 1}, {3, 1}}, 0}, -2);
  EXPECT_EQ(form.coefficients, (std::map<std::size_t, Rational>{{3, -2}}));
  EXPECT_EQ(form.at({9, 9, 9, Rational(1, 4)}), Rational(1, 2));
}

TEST(Elimination, CompletesAPoint) {
  const Elimination<Rational> solved({{{{0, 1}, {1, 1}}, -3}, {{{1, 1}, {2, -2}}, 0}}, 3);
  ASSERT_EQ(solved.outcome(), Eliminated::All);
  Point point{0, 1, 0};
  solved.complete(point);
  EXPECT_EQ(point, (Point{2, 1, Rational(1, 2)}));
}

TEST(Elimination, TellsARepeatedEquationFromAContradictoryOne) {
  const LinearForm first{{{0, 1}, {1, 3}}, -1};
  const Elimination<Rational> repeated({first, {{{0, 2}, {1, 6}}, -2}}, 2);
  EXPECT_EQ(repeated.outcome(), Eliminated::All);
  EXPECT_EQ(repeated.pivots().size(), 1U);
  EXPECT_EQ(Elimination<Rational>({first, {{{0, 2}, {1, 6}}, -3}}, 2).outcome(),
            Eliminated::NotShownSolvable);
}

TEST(Elimination, NeverSolvesForASymbol) {
  const Elimination<Rational> solved({{{{0, 1}, {1, -1000}}, 0}}, 1);
  Point point{0, 2};
  solved.complete(point);
  EXPECT_EQ(point, (Point{2000, 2}));
  EXPECT_EQ(Elimination<Rational>({{{{1, 1}}, 0}}, 1).outcome(), Eliminated::NotShownSolvable);
}

TEST(Elimination, StopsAtItsLimit) {
  const std::vector<LinearForm> equations{{{{0, 1}, {1, 1}}, -3}, {{{0, 1}, {1, -1}}, 0}};
  EXPECT_EQ(Elimination<Rational>(equations, 2, {.most_work = 1}).outcome(),
            Eliminated::TooMuchWork);
}

Definiteness definiteness(Square<Rational> matrix) { return factor_ldl(matrix); }

TEST(Ldl, GivesTheFactors) {
  Square<Rational> matrix{{4}, {2, 2}, {-2, 2, 11}};
  ASSERT_EQ(factor_ldl(matrix), Definiteness::Definite);
  EXPECT_EQ(matrix, (Square<Rational>{{4}, {Rational(1, 2), 1}, {Rational(-1, 2), 3, 1}}));
}

TEST(Ldl, HasNoTolerance) {
  const Rational tiny = 1 / power(10, 40);
  EXPECT_EQ(definiteness({{4}, {2, 1 + tiny}}), Definiteness::Definite);
  EXPECT_EQ(definiteness({{4}, {2, 1}}), Definiteness::Semidefinite);
  EXPECT_EQ(definiteness({{4}, {2, 1 - tiny}}), Definiteness::NotShown);
}

TEST(Ldl, AZeroPivotNeedsAZeroColumn) {
  EXPECT_EQ(definiteness({{0}, {0, 1}}), Definiteness::Semidefinite);
  EXPECT_EQ(definiteness({{0}, {1, 5}}), Definiteness::NotShown);
}

}  // namespace
}  // namespace vericone::exact
