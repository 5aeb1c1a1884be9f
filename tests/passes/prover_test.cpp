// What the search for side conditions proves, and that it proves nothing false.
#include "passes/conditions/prover.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/elaborated.hpp"

namespace vericone::passes {
namespace {

// The conclusion of `lemma goal STATEMENT`, from its premises, the library and `declarations`.
EvidencePtr proof_of(const std::string& statement, const std::string& declarations = "") {
  const auto known = elaborated(declarations);
  const auto with_goal = elaborate::load_model(
      std::make_shared<const Source>(Source{"goal.cvx", "lemma goal " + statement}), known);
  const LemmaPtr goal = with_goal->lemma("goal");
  Facts facts;
  for (const Constraint& premise : goal->premises)
    facts.push_back(new_fact(premise.name, premise.statement));
  const LemmaIndex index(*known);
  return Prover(index, facts).prove(goal->conclusion, {});
}

TEST(Prover, ProvesWhatFollows) {
  for (const char* statement : {
           "(x y : ℝ) (a : x ≤ y) (b : 2*y < 3) : x < 1.5",
           "(x y : ℝ) (h : 0 ≤ y) : 0 < exp(x) + y",
           "(x y : ℝ) (a : 1 ≤ x) (b : 2 ≤ y) : 2 ≤ x*y",
           "(x : ℝ[n]) (h : 0 ≤ x) : 0 ≤ ∑ i < n, x[i]",
           "(x : ℝ[n]) (h : 0 < x) : ∀ i < n - 1, 0 < x[i + 1]",
           "(n : ℕ) : ∀ i < n, 0 < (if i = 0 then 1 else 2)",
           "(x : ℝ) (h : 1 ≤ x) : x < 0 ∨ 0 < x",
           "(A : ℝ[m, n]) : posSemidef(Aᵀ @ A)",
           ": posDef([[2, 1], [1, 2]])",
       }) {
    EXPECT_TRUE(proof_of(statement)) << statement;
  }
}

TEST(Prover, DoesNotProveWhatIsFalse) {
  for (const char* statement : {
           "(x y : ℝ) (a : x ≤ y) (b : 2*y ≤ 3) : x < 1.5",
           "(x : ℝ) : 0 < x^2",
           "(x y : ℝ) (a : x ≤ 1) (b : y ≤ 2) : x*y ≤ 2",
           "(x : ℝ[n]) (h : 0 < x) : 0 < ∑ i < n, x[i]",
           "(x : ℝ[n]) (h : ∀ i < n - 1, 0 < x[i]) : 0 < x",
           "(A : ℝ[m, n]) : posDef(Aᵀ @ A)",
           ": posSemidef([[1, 2], [2, 1]])",
       }) {
    EXPECT_FALSE(proof_of(statement)) << statement;
  }
}

TEST(Prover, EvidenceNamesOnlyTheFactsThatItNeeds) {
  std::set<std::string> used;
  for_each_fact(proof_of("(x y z : ℝ) (a : 0 < x) (b : x ≤ y) (c : 0 ≤ z) : 0 < y"),
                [&used](const FactPtr& fact) { used.insert(fact->name); });
  EXPECT_EQ(used, (std::set<std::string>{"a", "b"}));
}

TEST(Prover, LearnsFromAUsersLemma) {
  const std::string function = "declare_function f (x : ℝ) := coq { x }\n";
  const std::string lemma = "lemma f_is (x : ℝ) : f(x) = x\n";
  const std::string goal = "(y : ℝ) (h : 1 ≤ y) : 0 < f(y)";
  EXPECT_FALSE(proof_of(goal, function));
  EXPECT_TRUE(proof_of(goal, function + lemma));
  EXPECT_FALSE(proof_of(goal, function + "for rewrite:\n" + lemma));
}

TEST(Prover, ALemmasNameGivesItsRole) {
  const auto environment = elaborated(
      "lemma form_own (a : ℝ) : a = a\n"
      "lemma own_congruent (a b : ℝ) (h : a = b) : exp(a) = exp(b)\n"
      "lemma own (a : ℝ) : a + 0 = a\n"
      "lemma form_bound (a : ℝ) : a ≤ abs(a)");
  const LemmaIndex index(*environment);
  EXPECT_EQ(index.forms()[0]->name, "form_own");
  EXPECT_EQ(index.congruences()[0]->name, "own_congruent");
  EXPECT_EQ(index.identities()[0]->name, "own");
  EXPECT_EQ(environment->lemmas()[3]->role, LemmaRole::Property);
}

}  // namespace
}  // namespace vericone::passes
