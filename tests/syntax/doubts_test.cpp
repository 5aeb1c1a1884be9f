// Legal text that reads otherwise gets a warning, from every command, and no other text does.
#include <filesystem>

#include "base/home.hpp"
#include "elaborate/load.hpp"
#include "support/elaborated.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

namespace fs = std::filesystem;

std::string model_with(const std::string& constraints) {
  return "problem p := optimization (x : ℝ[3]) (y : ℝ) minimize y^2 subject to\n  " + constraints;
}

std::vector<std::string> warnings_on(const std::string& constraints) {
  return Model::parse(model_with(constraints)).warnings();
}

TEST(Doubts, TextThatReadsOtherwise) {
  for (const char* text : {
           "∑ i < 3, x[i] - 1 ≤ y",
           "sum i < 3, x[i] + (y) ≤ 1",
           "∏ i < 3, x[i] + y ≤ 1",
           "sqrt(∑ i < 3, x[i]^2 + 1) ≤ y",
           "∑ i < 3, x[i] + 2 * ∑ i < 3, x[i] ≤ 1",
           "∑ i < 3, x[i] + (∑ j < 3, x[j]) ≤ 1",
           "∑ i < 3, ∑ j < 3, x[j] + x[i] ≤ 1",
           "∑ i j < 3, x[i] + x[j] + y ≤ 1",
           "∑ i < 3, if i = 0 then x[i] else 0 + y ≤ 1",
           "y ≤ 4\n   + x[0] ≥ 1",
           "c : y ≤ 4\n    + 1\n    - x[0] = 1",
           "∀ i < 3, y ≤ x[i]\n   -y + (if i < 1 then 1 else 2) ≤ 1",
       }) {
    EXPECT_EQ(warnings_on(text).size(), 1U) << text;
  }
}

TEST(Doubts, TextThatReadsAsItMeans) {
  for (const char* text : {
           "∑ i < 3, (x[i] + y) ≤ 1",
           "(∑ i < 3, x[i]) + y ≤ 1",
           "y + ∑ i < 3, y + x[i] ≤ 1 + y",
           "∑ i j < 3, x[i] + x[j] ≤ 1",
           "∑ i < 3, x[i] + ∑ j < i, x[j] ≤ 1",
           "∀ i < 3, x[i] + y ≤ 1",
           "y ≤ 4\n  -x[0] ≤ 1",
           "y ≤ 4\n    - x[0]",
           "y\n    - x[0] ≤ 1",
           "∀ i < 3, x[i]\n    - y ≤ 1",
           "y ≤ 4 -\n    x[0] ≤ 1",
           "0 ≤ y\n    + x[0]\n    ≤ 1",
           "0 ≤ (y\n    - x[0]) ≤ 1",
           "0 ≤ y ∧ y\n    - x[0] ≤ 1",
       }) {
    EXPECT_EQ(warnings_on(text), std::vector<std::string>{}) << text;
  }
}

TEST(Doubts, AWarningHasACaretAndBothReadings) {
  EXPECT_EQ(warnings_on("∑ i < 3, x[i] + 10*y ≤ 1").at(0),
            "warning: model.cvx:2:19: the ∑ before this term takes it in, though it does not use "
            "the index\n"
            " 2 |   ∑ i < 3, x[i] + 10*y ≤ 1\n"
            "   |                   ^~~~\n"
            "  it is read as    ∑ i < 3, (x[i] + 10*y)\n"
            "  and not as       (∑ i < 3, x[i]) + 10*y\n"
            "  write the brackets of the one that you mean");
  EXPECT_TRUE(contains(warnings_on("∑ i < 3, x[i] + y - x[i]^2 - 2 ≤ 1").at(0),
                       "not as       (∑ i < 3, x[i] - x[i]^2) + y - 2\n"));
  const std::string joined = warnings_on("y ≤ 4 -- a cap\n   -y ≤ 1").at(0);
  EXPECT_TRUE(contains(joined, "read as    y ≤ 4 -y ≤ 1\n  and not as       y ≤ 4   and   -y ≤ 1"));
}

TEST(Doubts, NoneInTheLibraryTheExamplesOrWhatIsShown) {
  EXPECT_EQ(render(elaborate::load_library(home_folder() / "library")->warnings()),
            std::vector<std::string>{});
  for (const auto& file : fs::directory_iterator("examples")) {
    if (file.path().extension() != ".cvx") continue;
    EXPECT_EQ(Model::load(file).warnings(), std::vector<std::string>{});
  }
  const std::string shown = Model::parse(model_with("∑ i < 3, abs(x[i]) + y ≤ 1")).show();
  EXPECT_EQ(Model::parse(shown).warnings(), std::vector<std::string>{});
}

using Warned = Program;

TEST_F(Warned, EveryCommandSaysItOnceAndInItsNotes) {
  const std::string file = write("m.cvx", model_with("∑ i < 3, x[i] + y ≤ 1"));
  const std::string warning = Model::load(file).warnings().at(0);
  using Words = std::vector<std::string>;
  for (Words words : {Words{"solve", file, "--no-proof"}, Words{"check", file, "--no-proof"},
                      Words{"export", file, "--no-proof", "--to", folder() / "m.v"},
                      Words{"export", file, "--no-proof", "--to", folder() / "m.cbf"}}) {
    const Finished plain = vericone(words);
    EXPECT_EQ(plain.err, warning + "\n");
    EXPECT_FALSE(contains(plain.out, "warning"));
    words.emplace_back("--json");
    EXPECT_EQ(vericone(words).json()["notes"][0], warning);
  }
  EXPECT_EQ(vericone({"show", file}).err, warning + "\n");
  EXPECT_EQ(Model::load(file).certify().notes.at(0), warning);
}

}  // namespace
}  // namespace vericone
