// What `certify` proves, what it admits that it cannot, and that Coq rejects what is tampered with.
#include <regex>

#include "base/files.hpp"
#include "exact/rational.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

exact::Rational exact(const std::string& text) {
  return text.starts_with('-') ? exact::Rational(-exact(text.substr(1)))
                               : *exact::parse_rational(text);
}

Model model_of(const std::string& rest) { return Model::parse("problem p " + rest); }

struct Known {
  const char* name;
  const char* model;
  const char* value;  ///< a closed form, to 22 digits
};

class Enclosures : public Program, public testing::WithParamInterface<Known> {};

TEST_P(Enclosures, AreProvedAndNarrow) {
  const Certificate certificate = model_of(GetParam().model).certify();
  ASSERT_TRUE(certificate.lower && certificate.upper) << testing::PrintToString(certificate.notes);
  EXPECT_EQ(certificate.proof.state, ProofState::Checked);
  const exact::Rational value = exact(GetParam().value);
  EXPECT_LE(exact(*certificate.lower), value);
  EXPECT_GE(exact(*certificate.upper), value);
  EXPECT_LE(exact(*certificate.upper) - exact(*certificate.lower), (1 + abs(value)) / 1'000'000);
}

INSTANTIATE_TEST_SUITE_P(
    Certify, Enclosures,
    testing::Values(
        Known{"Paper",
              ":= optimization (x y : ℝ) maximize sqrt(x - y) subject to\n y = 2*x - 3\n x^2 ≤ 2",
              "2.101002989615458650216823"},
        Known{"Exponential",
              ":= optimization (x : ℝ[3]) minimize log_sum_exp(x) subject to sum(x) = 3",
              "2.098612288668109691395245"},
        Known{"Power", ":= optimization (x : ℝ) minimize x^1.5 subject to x ≥ 2",
              "2.828427124746190097603377"},
        Known{"Semidefinite",
              ":= optimization (X : Sym[2]) minimize lambda_max(X) subject to X = [[1, 1], [1, 0]]",
              "1.618033988749894848204587"},
        Known{"SingularForm",
              ":= optimization (x : ℝ[2]) minimize quad_form(x, [[1, -1], [-1, 1]]) + x[0] - x[1]",
              "-0.25"},
        Known{"IrrationalEquation",
              ":= optimization (x y : ℝ) minimize x^2 + y^2 subject to sqrt(2) * x + y = π",
              "3.289868133696452872944830"},
        Known{"OnePoint",
              ":= optimization (x y : ℝ) minimize x + exp(y) subject to\n 3*x ≥ 3 + y\n x ≤ 1\n y "
              "≥ 0",
              "2"},
        Known{"IdleVariable",
              ":= optimization (x y : ℝ) minimize exp(x) subject to\n x ≥ 1\n y ≥ x",
              "2.718281828459045235360287"},
        Known{"Strict", ":= optimization (x : ℝ) minimize x subject to x^2 < 2",
              "-1.414213562373095048801689"},
        Known{"Convexified",
              ":= optimization (x y : ℝ) minimize x + 2*y subject to\n x > 0\n y > 0\n x*y ≥ 1",
              "2.828427124746190097603377"},
        Known{"Geometric",
              ":= optimization (x y : ℝ) maximize x * y^2 subject to\n x > 0\n y > 0\n x + y ≤ 3",
              "4"},
        Known{"MappedByHand",
              ":= optimization (x : ℝ) minimize exp(x^2 + 1)\n"
              "equivalence e/q : p := by\n  map_objective t ↦ log(t)\n  rewrite objective into x^2 "
              "+ 1",
              "2.718281828459045235360287"}),
    [](const auto& known) { return known.param.name; });

class Certify : public Program {
 protected:
  const Model lp_ = model_of(R"((n : ℕ) (A : ℝ[n, n]) (b : ℝ[n]) (w : ℝ) (h : 0 < w) :=
      optimization (x : ℝ[n]) minimize w * sum(abs(x)) subject to A @ x ≥ b)");
  const Data data_{{"A", Array{{2, 2}, {1, 2, 2, 1}}}, {"b", Array{{2}, {0.7, 0.8}}}, {"w", 0.1}};

  bool coq_accepts(const std::string& text) const {
    std::vector<std::string> words = coq_flags();
    words.insert(words.begin(), "coqc");
    words.push_back(write("Proof.v", text));
    return finish(start(words)).exit_code == 0;
  }
};

TEST_F(Certify, DataIsReadAsTheDecimalsThatWereWritten) {
  Data sparse = data_;
  sparse["A"] = Value::sparse(2, {0, 2, 4}, {0, 1, 0, 1}, {1, 2, 2, 1});
  for (const Data& data : {data_, sparse}) {
    const Certificate certificate = lp_.certify(data);
    EXPECT_EQ(certificate.lower, "0.05");
    EXPECT_EQ(certificate.upper, "0.05");
  }
}

TEST_F(Certify, CoqRejectsATamperedWitnessDatumOrBound) {
  const auto file = folder() / "Exported.v";
  lp_.certify(data_, {}, {.proof_file = file});
  const std::string proof = read_bytes(file);
  ASSERT_TRUE(coq_accepts(proof));
  const std::vector<std::pair<const char*, const char*>> changes = {
      {R"((dual_point := [^.]*?ratio false \[))", "$011"},
      {R"((feasible_point := [^.]*?ratio) false)", "$1 true"},
      {R"(decimal 7 \(-1\))", "decimal 8 (-1)"},
      {R"((w_data := decimal) 1)", "$1 (-1)"},
      {R"(Qmake \(1\) 20)", "Qmake (1) 19"},
      {R"(Qmake \(1\) 20)", "Qmake (1) 21"}};
  for (const auto& [pattern, replacement] : changes) {
    const std::string changed = std::regex_replace(proof, std::regex(pattern), replacement);
    ASSERT_NE(changed, proof) << pattern;
    EXPECT_FALSE(coq_accepts(changed)) << pattern;
  }
}

TEST_F(Certify, ABoundMustBeStrictlyBeaten) {
  const auto model =
      write("m.cvx", "problem p := optimization (x : ℝ) maximize 3 - x^2 subject to x ≥ 1");
  const Finished beaten = vericone({"certify", model, "--bound", "2.0001", "--json"});
  EXPECT_EQ(beaten.exit_code, 0);
  EXPECT_EQ(beaten.json()["bound_holds"], true);
  const Finished reached = vericone({"certify", model, "--bound", "2", "--json"});
  EXPECT_EQ(reached.exit_code, 4);
  EXPECT_EQ(reached.json()["bound_holds"], false);
  EXPECT_EQ(vericone({"certify", model, "--bound", "two"}).exit_code, 2);
  EXPECT_EQ(vericone({"certify", model, "--no-proof"}).exit_code, 2);
}

TEST_F(Certify, LongModelsAndLargeLiteralsAreCertified) {
  std::string numbers = "0.5";
  std::string constraints;
  for (int k = 1; k < 70; ++k) {
    numbers += ", " + std::to_string(k);
    constraints += "  abs(x[" + std::to_string(k) + "]) ≤ " + std::to_string(k - 1) + ".5\n";
  }
  const Certificate certificate = model_of(":= optimization (x : ℝ[70]) minimize norm1(x - [" +
                                           numbers + "]) subject to\n" + constraints)
                                      .certify();
  EXPECT_EQ(certificate.lower, "34.5");
  EXPECT_EQ(certificate.upper, "34.5");
}

TEST_F(Certify, InfeasibilityIsProved) {
  const Certificate certificate =
      model_of(":= optimization (x y : ℝ) minimize x subject to\n exp(x) ≤ y\n y ≤ x + 0.9")
          .certify();
  EXPECT_EQ(certificate.status, Status::Infeasible);
  EXPECT_TRUE(certificate.is_complete);
}

TEST_F(Certify, ASideOutOfReachIsLeftOutWithItsReason) {
  const auto model = write("m.cvx", R"(
    problem hair := optimization (x : ℝ) minimize x subject to 1 + 1e-13 ≤ x ≤ 1
    problem endless := optimization (x : ℝ) maximize x subject to x ≥ 0)");
  const Finished hair = vericone({"certify", model, "hair", "--json"});
  EXPECT_TRUE(hair.json()["bounds"]["upper"].is_null());
  const Finished endless = vericone({"certify", model, "endless", "--json"});
  EXPECT_EQ(endless.exit_code, 4);
  EXPECT_TRUE(endless.json()["bounds"]["upper"].is_null());
  EXPECT_TRUE(endless.json()["bounds"]["lower"].is_string());
  EXPECT_TRUE(contains(endless.out, "no upper bound: the solver finds the problem unbounded"));
}

TEST_F(Certify, AHypothesisMustHoldExactly) {
  const Certificate certificate =
      model_of("(a b : ℝ) (h : 3 * a = b) := optimization (x : ℝ) minimize (x - a)^2")
          .certify({{"a", 1.0 / 3}, {"b", 1.0}});
  EXPECT_FALSE(certificate.lower || certificate.upper);
  EXPECT_EQ(certificate.proof.state, ProofState::Skipped);
  EXPECT_TRUE(contains(certificate.notes.back(), "could not confirm the hypothesis h"));
}

TEST_F(Certify, AConstantThatCoqCannotComputeIsNamed) {
  const Model model = model_of(":= optimization (x : ℝ) minimize (x - det([[1, 2], [3, 4]]))^2");
  EXPECT_TRUE(contains(failure_of([&] { model.certify(); }), "4: model.cvx:1"));
}

}  // namespace
}  // namespace vericone
