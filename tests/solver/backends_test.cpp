// Choosing a solver and setting its limits, as a user does.
#include <fmt/format.h>

#include <csignal>
#include <map>
#include <set>
#include <thread>

#include "base/files.hpp"
#include "support/mock_mosek.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

namespace fs = std::filesystem;

constexpr const char* kBound =
    "problem p := optimization (x : ℝ)\n  minimize 3*x\n  subject to\n    low : 2 ≤ x\n";

class Backends : public Program {
 protected:
  void TearDown() override {
    for (const char* name : {"VERICONE_CSDP", "VERICONE_MOSEK"}) unsetenv(name);
    Program::TearDown();
  }

  void pretend(const char* variable, const std::string& body) const {
    setenv(variable, script("mock", body).c_str(), 1);
  }

  /// For `kBound`. The layout is that of MOSEK 11.2.
  void mosek_answers(const std::string& status, double x, double dual,
                     const std::string& log = "") const {
    pretend("VERICONE_MOSEK",
            fmt::format(R"(echo "$@" > '{}/arguments'; echo '{}'; cat > problem.sol <<END
NAME                :
PROBLEM STATUS      : UNKNOWN
SOLUTION STATUS     : {}
OBJECTIVE NAME      : OBJ
PRIMAL OBJECTIVE    : 6
DUAL OBJECTIVE      : 6

AFFINE CONIC CONSTRAINTS
INDEX      NAME               I          ACTIVITY                 DUAL
0          A1                 0          0                        {}

VARIABLES
INDEX      NAME               AT ACTIVITY                 LOWER LIMIT        UPPER LIMIT        DUAL LOWER               DUAL UPPER
0          X1                 SB {}                        NONE               NONE               0                        0
END)",
                        folder().string(), log, status, dual, x));
  }

  Finished solve(const std::string& model, std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"solve", write("p.cvx", model), "--no-proof", "--json"});
    return vericone(flags);
  }

  /// Runs the command that an example gives in its opening comment, if it has one.
  nlohmann::json solve_example(const fs::path& file, const std::string& flags) const {
    std::string text = read_bytes(file);
    for (std::size_t at = 0; (at = text.find("\\\n--")) != std::string::npos;) text.erase(at, 4);
    const std::size_t at = text.find("vericone solve ");
    const std::size_t from = text.find(' ', at);
    const std::string command = at == std::string::npos
                                    ? " solve " + file.string()
                                    : text.substr(from, text.find('\n', at) - from);
    return finish(start({"sh", "-c",
                         fmt::format("cd '{}' && '{}'{} --no-proof --json {}", VERICONE_PROJECT,
                                     VERICONE_PROGRAM, command, flags)}))
        .json();
  }

  static testing::AssertionResult fails(const Finished& run, int code, const std::string& part) {
    if (run.exit_code != code) return testing::AssertionFailure() << run.exit_code << run.out;
    return contains(run.out, part);
  }
};

TEST_F(Backends, EveryExampleHasOneValue) {
  const MockMosek mosek(folder());
  pretend("VERICONE_MOSEK", mosek.script());
  const std::map<std::string, std::string> beyond_csdp{{"covariance", "an exponential cone"},
                                                       {"truss", "an exponential cone"},
                                                       {"wedge", "a power cone"}};
  for (const fs::path& file : fs::directory_iterator(fs::path(VERICONE_PROJECT) / "examples")) {
    if (file.extension() != ".cvx") continue;
    const double expected = solve_example(file, "").at("value");
    for (const std::string solver : {"csdp", "mosek"}) {
      SCOPED_TRACE(file.string() + " by " + solver);
      const nlohmann::json result = solve_example(file, "--solver " + solver);
      if (solver == "csdp" && beyond_csdp.contains(file.stem())) {
        EXPECT_TRUE(
            contains(result.dump(), beyond_csdp.at(file.stem()) + ", which csdp does not support"));
      } else {
        ASSERT_EQ(result.at("status"), "optimal") << result;
        EXPECT_NEAR(result.at("value").get<double>() / expected, 1, 1e-5);
      }
    }
  }
}

TEST_F(Backends, AnotherSolverStandsInForOneThatFails) {
  const std::string model =
      "problem p := optimization (X : Sym[30]) maximize sum(X) subject to\n"
      "  diag(X) = 1\n  posSemidef(X)\n";
  EXPECT_EQ(solve(model, {}).json()["solver"], "csdp");
  const auto expect_clarabel = [&] {
    const nlohmann::json result = solve(model, {}).json();
    EXPECT_EQ(result.at("solver"), "clarabel");
    EXPECT_NEAR(result.at("value").get<double>(), 900, 1e-5);
  };
  pretend("VERICONE_CSDP", "exit 205");
  expect_clarabel();
  setenv("VERICONE_CSDP", "/no/such/program", 1);
  expect_clarabel();
}

TEST_F(Backends, AMatrixBeyondEverySolverIsNamed) {
  const std::string model =
      "problem p := optimization (X : Sym[180]) maximize log_det(X) - trace(X)\n";
  EXPECT_TRUE(fails(solve(model, {}), 2, "pip install scs"));
  EXPECT_TRUE(fails(solve(model, {"--solver=clarabel"}), 2, "Clarabel's limit is 16000"));
}

TEST_F(Backends, HighsSaysWhatItCannotTake) {
  const std::string start = "problem p := optimization (x : ℝ) minimize x subject to\n  ";
  EXPECT_TRUE(
      fails(solve(start + "x^2 ≤ 4\n", {"--solver=highs"}), 1, "only as terms of the objective"));
  EXPECT_TRUE(fails(solve(start + "open : 1 < x\n", {"--solver=highs"}), 1, "open is strict"));
  EXPECT_TRUE(fails(solve(start + "1 ≤ log(x)\n", {"--solver=highs"}), 1, "an exponential cone"));
}

TEST_F(Backends, BadOptionsAreRefused) {
  EXPECT_TRUE(
      fails(solve(kBound, {"--solver=best"}), 2, "auto, clarabel, csdp, highs, mosek, scs"));
  EXPECT_TRUE(fails(solve(kBound, {"--solver=scs"}), 1, "Python package"));
  for (const char* flag : {"--tolerance=0", "--tolerance=nan", "--tolerance=1"})
    EXPECT_TRUE(fails(solve(kBound, {flag}), 2, "the tolerance must be"));
  EXPECT_TRUE(fails(solve(kBound, {"--max-iterations=0"}), 2, "at least 1"));
  EXPECT_TRUE(fails(solve(kBound, {"--time-limit=-1"}), 2, "positive number of seconds"));
}

TEST_F(Backends, AnUnsupportedConeIsNamedWithItsConstraint) {
  const Finished run =
      solve(std::string(kBound) + "    cap : powCone(0.3, x, 1, 2)\n", {"--solver=csdp"});
  EXPECT_TRUE(fails(run, 1, "constraint cap needs a power cone"));
  EXPECT_EQ(run.json()["error"]["line"], 5);
}

TEST_F(Backends, CsdpFindsTheConflict) {
  const Finished run =
      solve(std::string(kBound) + "    idle : x ≤ 9\n    high : x^2 ≤ 1\n", {"--solver=csdp"});
  EXPECT_EQ(run.json()["conflict"], nlohmann::json({"low", "high"}));
}

TEST_F(Backends, AMissingOrBrokenSolverSaysSo) {
  setenv("VERICONE_CSDP", (folder() / "absent").c_str(), 1);
  EXPECT_TRUE(fails(solve(kBound, {"--solver=csdp"}), 1, "apt install coinor-csdp"));
  pretend("VERICONE_CSDP", "echo Storage allocation failed!; exit 205");
  EXPECT_TRUE(fails(solve(kBound, {"--solver=csdp"}), 1, "Storage allocation failed!"));
  pretend("VERICONE_CSDP", "echo 2 2 7 1 1 3 > problem.sol");
  EXPECT_TRUE(fails(solve(kBound, {"--solver=csdp"}), 1, "csdp gave no answer"));
  pretend("VERICONE_MOSEK", "kill -TERM $$");
  EXPECT_TRUE(fails(solve(kBound, {"--solver=mosek"}), 1, "killed by signal 15"));
  pretend("VERICONE_MOSEK", "echo 'SOLUTION STATUS : OPTIMAL' > problem.sol");
  EXPECT_TRUE(fails(solve(kBound, {"--solver=mosek"}), 1, "it has 0 variables"));
  pretend("VERICONE_MOSEK", "echo 'MOSEK error 1008 (MSK_RES_ERR_MISSING_LICENSE_FILE)'; exit 240");
  EXPECT_TRUE(fails(solve(kBound, {"--solver=mosek"}), 1, "no valid licence"));
}

TEST_F(Backends, MosekGetsTheOptionsAndIsBelievedOnlyWhenRight) {
  mosek_answers("OPTIMAL", 2, 3, "MOSEK warning 500 (MSK_RES_WRN_LICENSE_EXPIRE)");
  const auto result = solve(kBound, {"--solver=mosek", "--max-iterations=7"}).json();
  EXPECT_EQ(result["value"], 6);
  EXPECT_EQ(result["duals"]["low"], 3);
  EXPECT_TRUE(contains(read_bytes(folder() / "arguments"), "MSK_IPAR_INTPNT_MAX_ITERATIONS 7"));
  for (const char* lie : {"OPTIMAL", "PRIMAL_INFEASIBLE_CER", "DUAL_INFEASIBLE_CER"}) {
    mosek_answers(lie, 7, 3);
    EXPECT_TRUE(fails(solve(kBound, {"--solver=mosek"}), 1, "the solver failed")) << lie;
  }
  mosek_answers("UNKNOWN", 9, 1, "Return code - 100000  [MSK_RES_TRM_MAX_ITERATIONS]");
  EXPECT_TRUE(fails(solve(kBound, {"--solver=mosek", "--max-iterations=7"}), 1, "limit of 7"));
}

TEST_F(Backends, EveryLimitAndToleranceGivesAnHonestStatus) {
  const fs::path file = fs::path(VERICONE_PROJECT) / "examples" / "so1.cvx";
  std::vector<std::string> flags{"--tolerance=0.5", "--tolerance=1e-3", "--time-limit=1e-9"};
  for (const int limit : {1, 6, 7, 8, 9, 10, 12, 14, 40})
    flags.push_back(fmt::format("--max-iterations={}", limit));
  for (const std::string solver : {"clarabel", "csdp"}) {
    std::set<std::string> statuses;
    for (const std::string& flag : flags) {
      const auto result = solve_example(file, fmt::format("--solver {} {}", solver, flag));
      statuses.insert(result.at("status"));
      if (result.at("status") == "limit") continue;
      const double gap = result.at("gap").is_null() ? 1e-3 : result.at("gap").get<double>();
      EXPECT_NEAR(result.at("value"), 2.101003, 1e-6 + gap) << solver << flag;
      EXPECT_TRUE(gap < 1e-3 || result.at("status") == "optimal_inaccurate") << solver << flag;
    }
    statuses.erase("optimal_inaccurate");
    EXPECT_EQ(statuses, (std::set<std::string>{"limit", "optimal"}));
  }
  EXPECT_EQ(solve_example(file, "--tolerance=1e-300").at("status"), "optimal_inaccurate");
}

TEST_F(Backends, ARoughPointDoesNotPassForInsideAStrictConstraint) {
  const std::string model =
      "problem p := optimization (x : ℝ)\n  minimize (x - 1)^2\n  subject to\n    c : x > 1\n";
  EXPECT_TRUE(fails(solve(model, {"--tolerance=0.1"}), 3, "there is no optimum"));
  EXPECT_EQ(solve(model, {"--max-iterations=8"}).json()["status"], "limit");
}

TEST_F(Backends, TheLogGoesToStandardError) {
  for (const auto& [solver, banner] :
       {std::pair{"clarabel", "Clarabel"}, {"csdp", "CSDP"}, {"highs", "HiGHS"}}) {
    const Finished run = solve(kBound, {"--solver", solver, "--verbose"});
    EXPECT_EQ(run.json()["status"], "optimal");
    EXPECT_TRUE(contains(run.err, banner));
    EXPECT_EQ(solve(kBound, {"--solver", solver}).err, "");
  }
}

TEST_F(Backends, ASolverThatHangsIsStoppedAndItsFolderRemoved) {
  const fs::path marker = folder() / "where";
  pretend("VERICONE_CSDP",
          fmt::format("printf '%s %s' $$ \"$PWD\" > '{}'; exec sleep 600", marker.string()));
  const auto expect_gone = [&marker] {
    const std::string text = read_bytes(marker);
    EXPECT_NE(kill(std::stoi(text), 0), 0);
    EXPECT_FALSE(fs::exists(text.substr(text.find(' ') + 1)));
    fs::remove(marker);
  };
  EXPECT_TRUE(fails(solve(kBound, {"--solver=csdp", "--time-limit=1"}), 1, "time limit of 1 s"));
  expect_gone();
  const pid_t child =
      start({VERICONE_PROGRAM, "solve", write("p.cvx", kBound), "--no-proof", "--solver=csdp"});
  for (int tries = 0; tries < 6000 && read_bytes(marker).empty(); ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  kill(child, SIGINT);
  EXPECT_EQ(finish(child).exit_code, 130);
  expect_gone();
}

TEST_F(Backends, BadScalingIsNamed) {
  const std::string model = R"(problem p := optimization (x : ℝ[2]) (y : ℝ)
  minimize sum_squares(x) + exp(y)
  subject to
    tiny : 1e-30 * x[1] + 1e-3 * y ≥ )";
  const std::string range =
      "in constraint tiny, coefficients range from 1e-30 (of x[1]) to 0.001 (of y)";
  const Finished failed = solve(model + "1e25\n", {});
  EXPECT_NE(failed.json()["status"], "optimal");
  EXPECT_TRUE(contains(failed.out, range));
  EXPECT_TRUE(contains(failed.out, "constraint tiny has a constant of 1e+25"));
  const Finished rough = solve(model + "1e-3\n", {"--tolerance=1e-300"});
  EXPECT_EQ(rough.json()["status"], "optimal_inaccurate");
  EXPECT_TRUE(contains(rough.out, range));
}

}  // namespace
}  // namespace vericone
