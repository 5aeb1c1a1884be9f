// Past a limit comes a clear refusal, also with little memory; below one, an answer.
#include <fmt/format.h>

#include "base/files.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

std::string repeated(const std::string& part, int count) {
  std::string text;
  for (int k = 0; k < count; ++k) text += part;
  return text;
}

/// `first`, then `count` definitions that each use the one before: {0} is its number, {1} their
/// own.
std::string ladder(const std::string& first, const std::string& rung, int count) {
  std::string text = first + "\n";
  for (int k = 0; k < count; ++k) text += fmt::format(fmt::runtime(rung), k, k + 1) + "\n";
  return text;
}

std::string problem(const std::string& rest, const std::string& type = "ℝ") {
  return fmt::format("problem p := optimization (x : {}) minimize {}\n", type, rest);
}

class Limits : public Program {
 protected:
  Finished solve_in_2_gb(const std::string& model) const {
    return finish(start({script("capped", "ulimit -v 2000000; exec \"$@\""), VERICONE_PROGRAM,
                         "solve", write("model.cvx", model), "--no-proof", "--json"}));
  }
};

TEST_F(Limits, EachHasItsOwnRefusal) {
  constexpr int kMany = 100'000;
  const std::vector<std::pair<std::string, const char*>> cases = {
      {problem(repeated("(", kMany) + "x"), "levels deep"},
      {problem(repeated("- ", kMany) + "x"), "levels deep"},
      {problem("x" + repeated("[0]", kMany)), "levels deep"},
      {problem("x" + repeated("^1", kMany)), "levels deep"},
      {problem(repeated("∑ i < 2, ", kMany) + "x"), "levels deep"},
      {problem("x subject to x" + repeated(" ≤ x", kMany)), "levels deep"},
      {ladder("def f0 (x : ℝ) := x", "def f{1} (x : ℝ) := f{0}(x) + 1", 5000), "levels deep"},
      {ladder("def c0 := 3", "def c{1} := c{0} * c{0}", 60), "parts"},
      {ladder("def f0 (x : ℝ) := x + x", "def f{1} (x : ℝ) := f{0}(f{0}(x))", 60), "parts"},
      {problem("x^2 + 1e999999999999"), "outside the range"},
      {problem("x^2 + " + repeated("9", kMany)), "too long"},
      {problem("x^2 + 10^10^10"), "not finite"},
      {problem("sum(x)", "ℝ[2000000000, 2000000000]"), "entries, and the limit"},
      {problem("∑ i < 90000000, ∑ j < 90000000, (i + j) * x"), "terms, and the limit"},
      {problem("x subject to ∀ i < 90000, ∀ j < 90000, x ≥ i + j"), "constraints, and the limit"},
      {problem("x^2 + trace(inv(identity(9000)))"), "dense factorization"},
      {problem("-log_det(x)", "Sym[400]"), "semidefinite cone"}};
  for (const auto& [model, cause] : cases) {
    const Finished run = solve_in_2_gb(model);
    EXPECT_EQ(run.exit_code, 2) << cause;
    EXPECT_TRUE(contains(run.err, cause));
    EXPECT_TRUE(contains(run.err, "model.cvx:"));
  }
}

TEST_F(Limits, TheSolverRunningOutOfMemoryIsAnError) {
  const Finished run = solve_in_2_gb(problem("exp(sum(x)) subject to posSemidef(x)", "Sym[175]"));
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(contains(run.json()["error"]["message"], "out of memory"));
}

TEST_F(Limits, NoNameOrPathIsReadAsCode) {
  const std::string odd = "a b\"; touch hit; $(touch hit) `touch hit` *) Axiom no : False. (*";
  std::filesystem::create_directory(folder() / odd);
  setenv("TMPDIR", (folder() / odd).c_str(), 1);
  write(odd + "/Lemmas *).v", "Definition unused := 0.");
  const auto model = write(odd + "/" + odd + ".cvx", R"(import "Lemmas *).v"
    problem Qed (Axiom : ℝ) := optimization (fun Admitted : ℝ) minimize (fun - Axiom)^2 + Admitted
      subject to Abort : 1 ≤ Admitted)");
  const Finished solved = vericone({"solve", model, "--set", "Axiom=2", "--json"});
  const auto proof = folder() / odd / "proof.v";
  EXPECT_EQ(vericone({"export", model, "--to", proof}).exit_code, 0);
  unsetenv("TMPDIR");
  EXPECT_EQ(solved.json()["proof"]["state"], "checked") << solved.err;
  EXPECT_FALSE(contains(read_bytes(proof), "False"));
  EXPECT_FALSE(std::filesystem::exists("hit"));
  EXPECT_FALSE(std::filesystem::exists(folder() / odd / "hit"));
}

}  // namespace
}  // namespace vericone
