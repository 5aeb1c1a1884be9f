// Problems with many separately written constraints or terms, whose proofs are plans of rules.
#include <fmt/format.h>

#include <cmath>

#include "api/standard_library.hpp"
#include "base/home.hpp"
#include "coq/proofs/script.hpp"
#include "coq/run/checker.hpp"
#include "elaborate/load.hpp"
#include "ir/build.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

constexpr int kCount = 70;

/// `line` for each k, which is {0} in it; {1} is k + 1.
std::string repeated(const std::string& line, const std::string& separator = "\n  ",
                     int count = kCount) {
  std::string text;
  for (int k = 0; k < count; ++k) text += separator + fmt::format(fmt::runtime(line), k, k + 1);
  return text + " ";
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

class LargeProof : public Program {
 protected:
  nlohmann::json solved(const std::string& text, std::vector<std::string> more = {}) const {
    more.insert(more.begin(), {"solve", write("model.cvx", text), "--json"});
    const Finished run = vericone(more);
    EXPECT_EQ(run.exit_code, 0) << run.err << run.out;
    EXPECT_EQ(run.json()["proof"]["state"], "checked");
    return run.json();
  }

  static coq::ProofScript script_of(
      const std::string& text, const std::function<void(passes::Canonicalization&)>& change = {}) {
    const auto model = elaborate::load_model(
        std::make_shared<const Source>(Source{"model.cvx", text}), api::standard_library());
    const auto canonical = passes::reduce_to_conic(model->problems().back(), *model);
    if (change) change(*canonical);
    return coq::write_script(*model,
                             {.routes = {{.statement = canonical->source, .conic = canonical}}});
  }

  static std::string verdict(const coq::ProofScript& script) {
    return failure_of([&] { coq::ProofCheck(script, home_folder()).wait(); });
  }

  static std::string verdict_with(coq::ProofScript script, const std::string& old_text,
                                  const std::string& new_text) {
    for (coq::Piece& piece : script.main.pieces) {
      const auto at = piece.text.find(old_text);
      if (at == std::string::npos) continue;
      piece.text.replace(at, old_text.size(), new_text);
      return verdict(script);
    }
    return "nothing to replace";
  }

  const std::string exponentials_ =
      "problem p := optimization (x : ℝ[70]) maximize sum(x) subject to" +
      repeated("exp(x[{0}] - 0.5) ≤ {1}");
};

TEST_F(LargeProof, ConstraintsOfOneShapeShareOnePattern) {
  const std::string text = script_of(exponentials_).main.text();
  EXPECT_EQ(occurrences(text, "exp_graph'optimality"), 1);
  EXPECT_EQ(occurrences(text, "(pattern_1 "), kCount);
  EXPECT_NEAR(solved(exponentials_)["value"], std::lgamma(kCount + 1) + 0.5 * kCount, 1e-4);
}

TEST_F(LargeProof, InterleavedShapesKeepTheirDomainsSignsAndDuals) {
  const auto result = solved(
      "problem p (a : ℝ) := optimization (x y z w : ℝ[20]) minimize sum(x + y - z - w) subject to" +
          repeated("root{0} : 0.5*sqrt(x[{0}] - {0}) ≥ 1\n  log(y[{0}] + 1)/3 ≥ 0\n"
                   "  z[{0}] ≥ 0\n  a*z[{0}]^3 ≤ 16\n  -2*huber(w[{0}], 1) ≥ -6",
                   "\n  ", 20),
      {"--set", "a=2"});
  EXPECT_NEAR(result["value"], 190 + 20 * (4 + 0 - 2 - 2), 1e-4);
  EXPECT_NEAR(result["duals"]["root7"], 8, 1e-2);
}

TEST_F(LargeProof, ConstraintsWithNoPatternAndStrictOnesAreProved) {
  const auto result = solved(
      "problem p := optimization (x : ℝ[3]) (X : Sym[2]) minimize trace(X) - sum(x) subject to\n"
      "  X ⪰ [[1, 0], [0, 2]]\n  sum(exp(x)) ≤ 3\n  ∀ i < 3, abs(x[i]) ≤ 5" +
      repeated("x[0]^2 < {1}"));
  EXPECT_NEAR(result["value"], 3, 1e-5);
}

TEST_F(LargeProof, ALongSumIsProvedTermByTerm) {
  const std::string model = "problem p := optimization (" + repeated("x{0}", " ") +
                            ": ℝ) maximize (0" + repeated("log(x{0})", " + ") +
                            ")/2 subject to\n  0.5*(0" + repeated("x{0}^2", " + ") +
                            ") ≤ 140\n  0 ≤ 900" + repeated("abs(x{0} - 1)", " - ");
  EXPECT_LT(occurrences(script_of(model).main.text(), "log_graph'optimality"), 16);
  EXPECT_NEAR(solved(model)["value"], 35 * std::log(2), 1e-5);
}

TEST_F(LargeProof, ADomainThatNeighboursImplyIsNotAdded) {
  const auto result = solved("problem p := optimization (x : ℝ[71]) minimize sum(x) subject to" +
                                 repeated("x[{0}] ≥ 2\n  log(x[{0}] - 1) ≥ -{1}") + "\n  x[70] = 0",
                             {"--strict"});
  EXPECT_NEAR(result["value"], 2 * kCount, 1e-5);
}

TEST_F(LargeProof, CoqRefusesAChangedConicProblem) {
  const auto after = [this](const std::function<void(passes::Canonicalization&)>& change) {
    return verdict(script_of(exponentials_, change));
  };
  EXPECT_EQ(after({}), "no error");
  for (const std::size_t k : {40, 139}) {
    const auto drop = [k](passes::Canonicalization& r) {
      r.target.constraints[k].statement = operation(Op::PosOrthCone, {number(0)});
    };
    EXPECT_TRUE(contains(after(drop), kRejected)) << k;
  }
  EXPECT_TRUE(contains(after([](passes::Canonicalization& r) { r.target.constraints.pop_back(); }),
                       kRejected));
  EXPECT_TRUE(
      contains(after([](passes::Canonicalization& r) { r.target.maximize = false; }), kRejected));
}

TEST_F(LargeProof, CoqRefusesAChangedStatementOrPlan) {
  const coq::ProofScript script = script_of(exponentials_);
  EXPECT_TRUE(contains(verdict_with(script, "<= 41;", "<= 42;"), kRejected));
  EXPECT_TRUE(contains(verdict_with(script, "(* c41 *)", "x 0%nat <= 0;"), kRejected));
  EXPECT_TRUE(contains(verdict_with(script, "(Rules.At 41 ", "(Rules.At 42 "), kRejected));
  // 111 is what this very step gives.
  EXPECT_TRUE(contains(verdict_with(script, "(Rules.At 21 ", "(Rules.At 111 "), kRejected));
}

TEST_F(LargeProof, CoqRefusesAChangedTermOfALongSum) {
  const coq::ProofScript script =
      script_of("problem p := optimization (x : ℝ) minimize 0" + repeated("(x - {1})^2", " + "));
  EXPECT_EQ(verdict(script), "no error");
  EXPECT_TRUE(contains(verdict_with(script, "+ t_30", "- t_30"), kRejected));
}

}  // namespace
}  // namespace vericone
