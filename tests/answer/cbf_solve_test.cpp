// Solving CBF files with known optima, and models by way of CBF.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>

#include "answer/file/names.hpp"
#include "answer/file/point.hpp"
#include "base/files.hpp"
#include "formats/problems/cbf/read.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

namespace fs = std::filesystem;
using std::numbers::e;

// A `;` stands for the end of a line.
std::string lines_of(std::string text) {
  std::ranges::replace(text, ';', '\n');
  return text;
}

std::vector<double> dual_of(const Result& result, const std::string& name) {
  const auto dual = std::ranges::find(result.duals, name, &Dual::name);
  return dual == result.duals.end() ? std::vector<double>() : dual->links[0].values;
}

testing::AssertionResult are_near(const std::vector<double>& got,
                                  const std::vector<double>& wanted) {
  const auto is_near = [](double a, double b) { return std::abs(a - b) < 1e-3; };
  return testing::AssertionResult(std::ranges::equal(got, wanted, is_near))
         << testing::PrintToString(got);
}

/// A point on the boundary of a cone, where the first entry is as small as the others allow.
struct Boundary {
  std::string cone;
  std::vector<double> point;
  std::vector<double> multipliers;
};

const std::string kStart =
    "VER;3;POWCONES;3 6;2;1;3;3;1;1;2;1;5;POW*CONES;2 5;2;1;3;3;1;1;2;OBJSENSE;MIN;";

// Each multiplier is minus the derivative of the least first entry by that entry.
const std::vector<Boundary> kBoundaries{
    {"L+", {0, 2}, {1, 0}},
    {"Q", {5, 3, -4}, {1, -0.6, 0.8}},
    {"QR", {6.25, 2, 3, 4}, {1, 3.125, -1.5, -2}},
    {"EXP", {2 * e * e, 2, 4}, {1, e* e, -e* e}},
    {"EXP*", {2 * e, -4, -2}, {1, e, -e}},
    {"@0:POW", {16, 1, -2}, {1, 48, 32}},
    {"@0:POW", {4, 1, 1, 1}, {1, 12, -8, -8}},
    {"@1:POW", {2, 2, 8, 4}, {1, 1, 0.5, -2}},
    {"@1:POW", {1, 25, 5, 3, 4}, {1, 0.04, 0.4, -0.48, -0.64}},
    {"@1:POW", {0, 1, 1}, {1, 0, 0}},
    {"@2:POW", {5, 3, 4}, {1, -0.6, -0.8}},
    {"@0:POW*", {4, 0.75, 2}, {1, 16, -8}},
    {"@1:POW*", {0.25, 6.25, 2.5, 3, 4}, {1, 0.04, 0.2, -0.12, -0.16}}};

// The first entry is the only variable.
std::string as_rows(const Boundary& boundary) {
  const std::size_t n = boundary.point.size();
  std::string text =
      fmt::format("VAR;1 1;F 1;CON;{0} 1;{1} {0};OBJACOORD;1;0 1;ACOORD;1;0 0 1;BCOORD;{2};", n,
                  boundary.cone, n - 1);
  for (std::size_t k = 1; k < n; ++k) text += fmt::format("{} {};", k, boundary.point[k]);
  return lines_of(kStart + text);
}

// Equations hold all the variables but the first.
std::string as_variables(const Boundary& boundary) {
  const std::size_t n = boundary.point.size();
  std::string a;
  std::string b;
  for (std::size_t k = 1; k < n; ++k) {
    a += fmt::format("{} {} 1;", k - 1, k);
    b += fmt::format("{} {};", k - 1, -boundary.point[k]);
  }
  return lines_of(kStart +
                  fmt::format("VAR;{0} 1;{1} {0};CON;{2} 1;L= {2};OBJACOORD;1;0 1;ACOORD;{2};{3}"
                              "BCOORD;{2};{4}",
                              n, boundary.cone, n - 1, a, b));
}

class Cbf : public Program {
 protected:
  Result solve(const std::string& text) const { return solve_cbf(write("x.cbf", lines_of(text))); }
  static std::string seed(const std::string& name) {
    return fs::path(VERICONE_PROJECT) / "tests" / "fuzz" / "seeds" / "cbf" / name;
  }
};

TEST_F(Cbf, EachConeHasItsOptimumAndMultipliers) {
  for (const Boundary& boundary : kBoundaries) {
    for (const bool is_rows : {true, false}) {
      const std::string text = is_rows ? as_rows(boundary) : as_variables(boundary);
      SCOPED_TRACE(text);
      const Result result = solve(text);
      ASSERT_EQ(result.status, Status::Optimal);
      EXPECT_NEAR(*result.value, boundary.point[0], 1e-6 * (1 + boundary.point[0]));
      EXPECT_LT(*result.max_violation, 1e-6);
      EXPECT_TRUE(are_near(dual_of(result, is_rows ? "CON" : "VAR"), boundary.multipliers));
    }
  }
}

TEST_F(Cbf, EachConeMeasuresAPointOutsideIt) {
  for (const Boundary& boundary : kBoundaries) {
    const formats::Instance instance = formats::cbf::read(as_rows(boundary), "x.cbf");
    EXPECT_EQ(answer::measure_violation(instance, {boundary.point[0] + 0.01}).largest, 0);
    const double outside = answer::measure_violation(instance, {boundary.point[0] - 0.01}).largest;
    EXPECT_TRUE(outside > 1e-4 && outside < 0.0101) << boundary.cone << ": " << outside;
  }
  const formats::Instance matrices = formats::cbf::read(read_bytes(seed("matrices.cbf")), "x.cbf");
  EXPECT_NEAR(answer::measure_violation(matrices, {2, 1, 2, 1}).largest, 2, 1e-12);
  EXPECT_NEAR(answer::measure_violation(matrices, {0.5, 1, 0.5, 3}).largest, 0.5, 1e-12);
  EXPECT_NEAR(answer::measure_violation(matrices, {1, 0.75, 1, 3}).largest, 0.25, 1e-12);
}

// X₀₀ + 4X₁₁ with X₁₀ = 1 is least at 4, and [[x, 3], [3, x]] ⪰ 0 needs x ≥ 3.
TEST_F(Cbf, MatricesComeBackWhole) {
  const Result result = solve_cbf(seed("matrices.cbf"));
  EXPECT_NEAR(*result.value, 7, 1e-6);
  ASSERT_EQ(result.variables.size(), 2);
  EXPECT_EQ(result.variables[0].name + result.variables[1].name, "xX0");
  EXPECT_TRUE(are_near(result.variables[1].value.values, {2, 1, 1, 0.5}));
  EXPECT_TRUE(are_near(dual_of(result, "CON"), {4}));
  EXPECT_TRUE(are_near(dual_of(result, "PSDVAR0"), {1, -2, -2, 4}));
  EXPECT_TRUE(are_near(dual_of(result, "PSDCON0"), {0.5, -0.5, -0.5, 0.5}));
}

TEST_F(Cbf, AMaximumHasItsOffsetAndTheMultipliersOfAMinimum) {
  const auto answer = vericone({"solve", seed("quadratic.cbf"), "--json"}).json();
  EXPECT_NEAR(answer["value"], 11, 1e-6);
  EXPECT_TRUE(are_near(answer["variables"]["x"], {4, 3, 0}));
  EXPECT_TRUE(are_near(answer["duals"]["CON"], {1.25, -1, -0.75, -1.25, 0, 0, 0, 0}));
  EXPECT_EQ(answer["proof"]["state"], "skipped");
  EXPECT_TRUE(contains(answer["notes"][0], "no reduction to prove"));
}

TEST_F(Cbf, HasEveryOutcome) {
  const std::string start = "VER;1;OBJSENSE;MIN;VAR;1 1;L- 1;";
  EXPECT_EQ(solve(start + "OBJACOORD;1;0 1").status, Status::Unbounded);
  EXPECT_EQ(solve(start + "CON;1 1;L+ 1;ACOORD;1;0 0 1;BCOORD;1;0 -1").status, Status::Infeasible);
  EXPECT_EQ(solve(start + "CON;1 1;F 1;BCOORD;1;0 -1").status, Status::Optimal);
  EXPECT_EQ(solve("VER;1;OBJSENSE;MAX;OBJBCOORD;2.5").value, 2.5);
  const auto large = write("x.cbf", lines_of("VER;1;OBJSENSE;MIN;PSDVAR;1;200"));
  EXPECT_EQ(solve_cbf(large).status, Status::Optimal);
  EXPECT_TRUE(refuses(
      [&] { solve_cbf(large, {.solver = {.name = "clarabel"}}); },
      "x.cbf:7: error: the semidefinite cone of PSDVAR 0 at [0, 0] has 20100 nonzero entries"));
}

TEST_F(Cbf, TheSolversRowsAreNamedAsInTheFile) {
  const formats::Instance instance = formats::cbf::read(
      lines_of("VER;3;OBJSENSE;MIN;PSDVAR;1;2;VAR;2 2;F 1;L+ 1;CON;5 2;F 2;EXP 3"), "x.cbf");
  const formats::Lowered lowered = formats::lower(instance);
  const solver::ProgramNames names = answer::names_in_file(instance, lowered);
  EXPECT_EQ(names.row(0), "CON 4");
  EXPECT_EQ(names.place_of_row(0).line, 15);
  EXPECT_EQ(names.row(3), "VAR 1");
  EXPECT_EQ(names.column(1), "PSDVAR 0 at [1, 0]");
}

TEST_F(Cbf, WhatNeedsAModelIsRefused) {
  const std::string file = seed("quadratic.cbf");
  for (const auto& words :
       std::vector<std::vector<std::string>>{{"check", file},
                                             {"show", "X.CBF.gz"},
                                             {"export", file, "--to", "x.v"},
                                             {"solve", file, "p"},
                                             {"solve", file, "--set", "a=1"},
                                             {"solve", file, "--data", "a.json"},
                                             {"solve", file, "--no-convexify"},
                                             {"solve", file, "--strict"}}) {
    const Finished run = vericone(words);
    EXPECT_EQ(run.exit_code, 2);
    EXPECT_TRUE(contains(run.err, "needs a model"));
  }
}

TEST_F(Cbf, AnExportIsProvedAndNamesItsParts) {
  const fs::path file = folder() / "p.cbf";
  const Model model = Model::parse(
      "problem p (a : ℝ) := optimization (λ : ℝ) (X : Sym[2])\n"
      "  maximize 10 - exp(λ) - trace(X)\n"
      "  subject to\n    low : a < λ\n    big : X ⪰ [[1, 0], [0, 2]]\n");
  EXPECT_EQ(model.export_cbf(file, {{"a", 1}}).proof.state, ProofState::Checked);
  for (const char* comment :
       {"# Coq checked that p", "# VAR 0: λ\n", "# VAR 1-3: X[2, 2], lower triangle by rows\n",
        "# CON 0: low\n", "# PSDCON 0: big\n", "# CON 1-3: an atom in the objective\n",
        "allows the boundary of low"})
    EXPECT_TRUE(contains(read_bytes(file), comment));
  EXPECT_NEAR(*solve_cbf(file).value, 7 - e, 1e-6);
}

TEST_F(Cbf, AFailedExportLeavesTheOldFile) {
  const fs::path file = write("p.cbf", "old");
  const std::string model = fs::path(VERICONE_PROJECT) / "examples" / "wedge.cvx";
  EXPECT_EQ(vericone({"export", model, "--to", file}).exit_code, 2);
  setenv("VERICONE_COQC", script("coqc", "exit 1").c_str(), 1);
  EXPECT_NE(vericone({"export", model, "--to", file, "--set", "a=0", "--set", "b=1"}).exit_code, 0);
  unsetenv("VERICONE_COQC");
  EXPECT_EQ(read_bytes(file), "old");
}

struct Exported {
  std::vector<std::string> data;
  /// From the file's value to the model's, where the steps need not keep it.
  std::function<double(double)> undo;
};

TEST_F(Cbf, EveryExampleKeepsItsValue) {
  const std::map<std::string, Exported> examples{
      {"covariance",
       {{"--set=α=20", "--data=y=examples/data/iris_centred.csv"},
        [](double value) { return std::exp(value); }}},
      {"lasso",
       {{"--set=λ=10", "--data=A=examples/data/diabetes_features.csv",
         "--data=b=examples/data/diabetes_progression.csv"}}},
      {"so1", {}},
      {"sphere_fit", {{"--set=x=[[3, 1], [1, 3.1], [-1, 1], [0.9, -1]]"}, std::identity()}},
      {"truss",
       {{"--set=F1=10", "--set=F2=20", "--set=σ=0.5", "--set=Rmax=10"},
        [](double value) { return 2 * std::exp(value); }}},
      {"vehicle_speed",
       {{"--data=examples/data/route.json", "--set=a=1", "--set=b=6", "--set=c=10"}}},
      {"wedge", {{"--set=a=0.05", "--set=b=0.35"}, [](double value) { return std::sqrt(value); }}}};
  const fs::path file = folder() / "x.cbf";
  for (const fs::path& model : fs::directory_iterator(fs::path(VERICONE_PROJECT) / "examples")) {
    if (model.extension() != ".cvx") continue;
    SCOPED_TRACE(model);
    ASSERT_TRUE(examples.contains(model.stem()));
    const auto& [data, undo] = examples.at(model.stem());
    std::vector<std::string> words{"solve", model, "--no-proof", "--json"};
    words.insert(words.end(), data.begin(), data.end());
    const double expected = vericone(words).json()["value"];
    words[0] = "export";
    words.insert(words.end(), {"--to", file});
    ASSERT_EQ(vericone(words).exit_code, 0);
    EXPECT_EQ(bool(contains(read_bytes(file), "need not keep the value")), bool(undo));
    const double value = *solve_cbf(file).value;
    EXPECT_NEAR((undo ? undo(value) : value) / expected, 1, 1e-5);
  }
}

}  // namespace
}  // namespace vericone
