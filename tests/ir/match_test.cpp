// Which terms are the same, and what a pattern's holes take.
#include "ir/match.hpp"

#include <gtest/gtest.h>

#include "base/text.hpp"
#include "ir/print.hpp"
#include "support/elaborated.hpp"

namespace vericone {
namespace {

// The holes are u, v, k and w; the other names are fixed.
LemmaPtr equation(const std::string& left, const std::string& right) {
  return elaborated(
             "def twice (t : ℝ) := 2*t\n"
             "lemma l (u v : ℝ) (w : ℝ[k]) (a b : ℝ) (x : ℝ[n]) (A : ℝ[n, n]) : (" +
             left + ") = (" + right + ")")
      ->lemmas()[0];
}

bool are_same(const std::string& left, const std::string& right) {
  const Exprs sides = equation(left, right)->conclusion->args;
  return same(sides[0], sides[1]);
}

std::string matched(const std::string& pattern, const std::string& target) {
  const LemmaPtr lemma = equation(pattern, target);
  const Symbols holes(lemma->variables.begin(), lemma->variables.begin() + 4);
  const auto values = match(lemma->conclusion->args[0], lemma->conclusion->args[1], holes);
  if (!values) return "no match";
  std::vector<std::string> parts;
  for (const SymbolPtr& hole : holes) {
    if (values->contains(hole.get()))
      parts.push_back(hole->name + " = " + to_text(values->at(hole.get())));
  }
  return join(parts, ", ");
}

TEST(Match, SeesThroughIndexNamesDefinitionsAndEntries) {
  EXPECT_TRUE(are_same("∑ i < n, x[i]", "∑ j < n, x[j]"));
  EXPECT_TRUE(are_same("twice(a)", "2*a"));
  EXPECT_TRUE(are_same("x @ x", "∑ i < n, x[i]*x[i]"));
  EXPECT_TRUE(are_same("x + 1", "[x[i] + 1 for i < n]"));
  EXPECT_TRUE(are_same("Aᵀ[0, 1]", "A[1, 0]"));
}

TEST(Match, KnowsNoAlgebra) {
  EXPECT_FALSE(are_same("a + b", "b + a"));
  EXPECT_FALSE(are_same("A", "Aᵀ"));
  EXPECT_FALSE(are_same("∑ i < n, x[i]", "∑ i < n - 1, x[i]"));
  EXPECT_FALSE(are_same("∑ i < n, ∑ j < n, A[i, j]", "∑ i < n, ∑ j < n, A[j, i]"));
}

TEST(Match, AHoleTakesOneValue) {
  EXPECT_EQ(matched("exp(u) + v", "exp(a*b) + 3"), "u = a*b, v = 3");
  EXPECT_EQ(matched("u*u", "(a + 1)*(a + 1)"), "u = a + 1");
  EXPECT_EQ(matched("u*u", "a*b"), "no match");
  EXPECT_EQ(matched("2*u", "twice(b)"), "u = b");
}

TEST(Match, AnArraysHoleIsMetEntryByEntry) {
  EXPECT_EQ(matched("∑ i < k, w[i]^2", "∑ j < n, x[j]^2"), "k = n, w = x");
  EXPECT_EQ(matched("∑ i < k, w[i]^2", "∑ j < 3, (x[j] - 1)^2"), "k = 3, w = [x[i] - 1 for i < 3]");
}

TEST(Match, AnIndexDoesNotEscapeItsBinder) {
  EXPECT_EQ(matched("∑ i < n, u*x[i]", "∑ i < n, a*x[i]"), "u = a");
  EXPECT_EQ(matched("∑ i < n, u*x[i]", "∑ i < n, x[i]*x[i]"), "no match");
}

}  // namespace
}  // namespace vericone
