// Integers compute as Python's do, and nothing undefined gets a value.
#include <fmt/format.h>

#include "base/files.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

class Definedness : public Program {
 protected:
  /// Minimizes x above `constant`, with the data n = 3, z = 0, d = 0, v = (2, 0, 4) and no `none`.
  Finished bounded_by(const std::string& constant, std::vector<std::string> command) const {
    const std::string model = fmt::format(
        "def twice (k : ℕ) := 2*k\n"
        "def ratio (a b : ℝ) := a/b\n"
        "def shifted (k : ℕ) := twice(k - 1)\n"
        "problem p (n z : ℕ) (d : ℝ) (v : ℝ[n]) (none : ℝ[z]) :=\n"
        "  optimization (x : ℝ) minimize x subject to\n    c : ({}) ≤ x\n",
        constant);
    command.insert(command.end(), {write("model.cvx", model), "--json", "--set", "d=0", "--set",
                                   "v=[2,0,4]", "--set", "none=[]"});
    return vericone(command);
  }
};

TEST_F(Definedness, ConstantsHaveTheirValue) {
  const std::vector<std::pair<const char*, double>> cases = {
      {"-7 // 2", -4},
      {"-7 % 2", 1},
      {"7 // -2", -4},
      {"7 % -2", -1},
      {"(z - 7) // n", -3},
      {"(z - 7) % n", 2},
      {"7 // (z - 2)", -4},
      {"7 % (z - 2)", -1},
      {"(1 - n) // (n - 1)", -1},
      {"((z - 5) // 2 - 1) % (n + 2)", 1},
      {"v[(z - 1) % n]", 4},
      {"v[(z - 1) % (n - 1)]", 0},
      {"(n * 1000000007 * 1000000009 * 998244353 + 5) % n", 2},
      {"∑ i < z - 1, 1", 0},
      {"∑ i < (z - 1) // 2 + 3, 1", 2},
      {"∑ i < n, if i = 1 then 0 else 1/v[i]", 0.75},
      {"∑ i < n, ∑ j < i, twice(i - j)", 8},
      {"∑ i < z, 1/d + min(none)", 0},
      {"∑ i < n, if i < 1 then 0 else shifted(i)", 2},
      {"d^z + d^(n - 1)", 1},
      {"∑ n j < n, j", 9},
      {"rel_entr(d, d)", 0}};
  for (const auto& [constant, value] : cases) {
    const Finished run = bounded_by(constant, {"solve", "--no-proof"});
    ASSERT_EQ(run.exit_code, 0) << constant << "\n" << run.err;
    EXPECT_NEAR(run.json()["value"].get<double>(), value, 1e-7) << constant;
  }
}

TEST_F(Definedness, TheUndefinedIsRefusedWithItsCause) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"0/d", "division by zero: `d` is 0"},
      {"0*(1/d)", "division by zero"},
      {"(1/d)^0", "division by zero"},
      {"sum(1/v)", "an entry of `v`"},
      {"sum(ratio(0, v))", "division by zero: `b` is 0"},
      {"minimum(d^(-n), 5)", "negative exponent"},
      {"minimum(d^-2, 5)", "division by zero"},
      {"0*(n // z)", "division by zero"},
      {"n % (n - 3)", "division by zero"},
      {"twice(z - 1)", "`z - 1` is negative"},
      {"shifted(z)", "must be a natural number"},
      {"v[twice(z - 1) + 2]", "must be a natural number"},
      {"sum(ones(z - 1))", "must be a natural number"},
      {"sum(hstack([1 for i < z - 1], v))", "the size `z - 1` is negative"},
      {"sum(v[1:z])", "ends before it starts"},
      {"sum_largest(v, d - 1.5)", "0 < k fails"},
      {"cvar(v, d - 1)", "0 ≤ beta fails"},
      {"minimum(5, inv([[1, 2], [2, 4 + d]])[0, 0])", "singular"},
      {"0*[[0.1, 0.2], [0.3, 0.6]]⁻¹[0, 0]", "singular"},
      {"max(none)", "needs 0 < n"},
      {"0*min(none)", "needs 0 < n"},
      {"mean(none)", "needs 0 < n"},
      {"harmonic_mean(none)", "needs 0 < n"},
      {"sum(max(zeros(n, z), axis=1))", "needs 0 < n"},
      {"geo_mean(v, 0*v)", "division by zero"},
      {"sqrt(d - 1)^0", "hypothesis"}};
  for (const auto& [constant, cause] : cases) {
    const Finished run = bounded_by(constant, {"solve", "--no-proof"});
    EXPECT_EQ(run.exit_code, 2) << constant;
    EXPECT_TRUE(contains(run.err, cause) && contains(run.err, "model.cvx:")) << constant << "\n"
                                                                             << run.err;
  }
}

TEST_F(Definedness, CoqComputesWithTheSameIntegers) {
  const Finished run =
      bounded_by("(z - 7) // n + 10*(7 % (z - 2)) + 100*v[(z - 1) % n]", {"certify"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(run.json()["bounds"]["lower"], "387");
  EXPECT_EQ(run.json()["bounds"]["upper"], "387");
}

TEST_F(Definedness, EachConditionIsProvedOrIsAHypothesis) {
  const std::string model = write("model.cvx",
                                  "problem p (n : ℕ) (a b : ℝ) (h : 0 < a) :=\n"
                                  "  optimization (x : ℝ) minimize x subject to\n"
                                  "    1/(a + 1) + 1/b + (∑ i < n, 1/(i + 1) + 5 % n) ≤ x\n");
  const std::string file = (folder() / "p.v").string();
  const Finished run = vericone({"export", model, "--to", file, "--strict"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const std::string text = read_bytes(file);
  const std::string theorem = text.substr(text.find("Theorem p_correct"));
  EXPECT_TRUE(contains(theorem, "(defined1 : 0 < abs b)")) << theorem;
  EXPECT_FALSE(contains(theorem, "defined2")) << theorem;
  EXPECT_TRUE(contains(text.substr(text.find("Theorem p_defined")), "0 < abs (a + 1)")) << text;
}

}  // namespace
}  // namespace vericone
