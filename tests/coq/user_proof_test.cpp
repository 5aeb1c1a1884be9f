// Users' Coq text: it can prove what is true, and nothing in it gets "checked" for what is not.
#include "support/program.hpp"

namespace vericone {
namespace {

class UserProofs : public Program {
 protected:
  std::string verdict(const std::string& text) const {
    return failure_of([&] {
      EXPECT_EQ(Model::load(write("m.cvx", text)).check().proof.state, ProofState::Checked);
    });
  }
};

constexpr const char* kPapersLog = R"(
declare_atom log [concave] (x : ℝ)+ : log(x) :=
  conditions (cond : 0 < x)
  implementationVars (t : ℝ)
  implementationObjective t
  implementationConstraints (c_exp : expCone(t, 1, x))
  solution (t := log(x))
  solutionEqualsAtom by { reflexivity. }
  feasibility (c_exp : by { apply expCone_one. rewrite exp_ln; lra. })
  optimality by {
    intros y Hy.
    apply no_such_lemma.
  }
  conditionElimination (cond : by { intros y Hy. })
)";

TEST_F(UserProofs, ARejectionPointsAtTheLineAndShowsTheGoalThere) {
  const std::string failure = verdict(kPapersLog);
  for (const char* part : {"m.cvx:12:11: error: Coq rejects the proof of optimality of `log`",
                           "no_such_lemma", "Hy : x <= y", "t <= ln y"})
    EXPECT_TRUE(contains(failure, part));
}

TEST_F(UserProofs, GoalsAreListedAsInThePaper) {
  const CheckReport report = Model::parse(kPapersLog).check({}, true);
  ASSERT_EQ(report.goals.size(), 2U);
  EXPECT_EQ(report.goals[0].text,
            "x t : ℝ\nc_exp : expCone(t, 1, x)\n⊢ ∀ (y : ℝ), x ≤ y → t ≤ log(y)");
  EXPECT_EQ(report.goals[1].name, "conditionElimination cond of `log`");
  EXPECT_NE(report.proof.state, ProofState::Checked);
}

TEST_F(UserProofs, CommandsAndGapsInAProofAreRejected) {
  for (const char* proof :
       {"Admitted.", "admit.", "give_up.", "idtac. Admitted. Lemma other : True. exact I.",
        "Abort. Axiom wrong : 1 < 0. Goal True. auto.", "(* *) Unset Guard Checking. lra.",
        "- { Axiom no : False. destruct no. }", "1: { #[local] Axiom no : False. destruct no. }",
        "idtac \"(*\". Admitted. (* \" *)", "lra. (*", "Time Admitted.", "exact_no_check I.", "",
        "shelve."}) {
    EXPECT_TRUE(
        verdict(std::string("lemma wrong : 1 < 0 := by { ") + proof + " }").starts_with("3: "))
        << proof;
  }
  EXPECT_TRUE(
      verdict("declare_function f (x : ℝ) := coq { x). Axiom no : False. Definition g := (0 }")
          .starts_with("3: "));
}

TEST_F(UserProofs, TextCannotHideANameThatAStatementUses) {
  EXPECT_TRUE(
      verdict(
          R"(declare_function f (x : ℝ) := coq { ltac:(transparent_abstract (exact 0) using PI) }
    lemma wrong (x : ℝ) : π = 0 := by { reflexivity. })")
          .starts_with("3: "));
}

TEST_F(UserProofs, AFalseObligationGetsACounterexample) {
  const std::string atom = R"(declare_atom f [convex] (x : ℝ)± : exp(x) :=
    implementationVars (t : ℝ)
    implementationObjective t
    implementationConstraints (c : expCone(x, 1, t))
    solution (t := exp(x)))";
  EXPECT_TRUE(contains(verdict(atom), "the goal is false at x = -"));
}

TEST_F(UserProofs, AnImportedFileCanProveButNotAssume) {
  const std::string model = "import \"Facts.v\"\nlemma fact : 1 < 0 := by { destruct no. }";
  for (const char* text :
       {"Axiom no : False.", "Lemma no : False. Admitted.",
        "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Definition no := loop 0.",
        "Module Classical_Prop. Axiom classic : False. End Classical_Prop. Definition no := "
        "Classical_Prop.classic."}) {
    write("Facts.v", text);
    EXPECT_TRUE(contains(verdict(model), "which is not proved")) << text;
  }
  write("Facts.v", "Require Import Reals. Notation \"x < y\" := True : R_scope.");
  EXPECT_TRUE(
      verdict("import \"Facts.v\"\nlemma fact : 1 < 0 := by { exact I. }").starts_with("3: "));
  write("Facts.v", "Lemma broken :\n  True. Proof. exact 1. Qed.");
  EXPECT_TRUE(contains(verdict(model), "Facts.v:2:"));
}

TEST_F(UserProofs, AFunctionFromCoqGetsAGraphAndAFloatCounterpart) {
  write("Ramp.v", R"(Require Import Reals Lra. Local Open Scope R_scope.
    Definition ramp (x : R) := if Rle_dec x 0 then 0 else x.
    Lemma ramp_cases x : x <= 0 /\ ramp x = 0 \/ 0 < x /\ ramp x = x.
    Proof. unfold ramp. destruct Rle_dec; lra. Qed.)");
  const Model model = Model::load(write("m.cvx", R"(import "Ramp.v"
    declare_function hinge (x : ℝ) := coq { ramp x }
    addRealToFloat hinge := Float.max(x, 0)
    lemma hinge_nonneg (x : ℝ) : 0 ≤ hinge(x) := by { unfold hinge. pose proof (ramp_cases x). lra. }
    declare_atom hinge [convex] (x : ℝ)+ : hinge(x) :=
      implementationVars (t : ℝ)
      implementationObjective t
      implementationConstraints (above : x ≤ t) (nonneg : 0 ≤ t)
      solution (t := hinge(x))
      feasibility (above : by { unfold hinge. pose proof (Ramp.ramp_cases x). lra. })
      optimality by { intros y Hy. unfold hinge. pose proof (ramp_cases y). lra. }
    problem p := optimization (x : ℝ[2]) minimize sum(hinge(x - 1)^2) - 2 * sum(x))"));
  const Result result = model.solve();
  EXPECT_NEAR(*result.value, -6, 1e-6);
  EXPECT_EQ(result.proof.state, ProofState::Checked);
  EXPECT_EQ(model.export_proof(folder() / "out.v").proof.state, ProofState::Checked);
}

TEST_F(UserProofs, OnlyWhatRestsOnTrustIsConditional) {
  const Model model = Model::parse(R"(
    lemma big (x : ℝ) : x^2 < exp(x^2) := by trust
    declare_atom fourth [convex] (x : ℝ)? : x^4 :=
      implementationVars (s : ℝ)
      implementationObjective s^2
      implementationConstraints (inner : x^2 ≤ s)
      solution (s := x^2)
      optimality by trust
    problem plain := optimization (x : ℝ) minimize x^2
    problem trusting := optimization (x : ℝ) minimize fourth(x) - 4 * x)");
  EXPECT_EQ(model.solve({}, {.problem = "plain"}).proof.state, ProofState::Checked);
  const Result result = model.solve();
  EXPECT_NEAR(*result.value, -3, 1e-6);
  EXPECT_EQ(result.proof.state, ProofState::Conditional);
  EXPECT_EQ(result.proof.assumed, std::vector<std::string>{"optimality of `fourth`"});
  EXPECT_EQ(model.check().proof.assumed.size(), 2U);
}

TEST_F(UserProofs, AGraphMustItselfBeConvex) {
  EXPECT_TRUE(contains(verdict(R"(declare_atom odd [convex] (x : ℝ)? : -x^2 :=
    implementationObjective -x^2)"),
                       "is not DCP"));
}

}  // namespace
}  // namespace vericone
