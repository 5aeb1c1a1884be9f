// A result names all that it rests on, and a verdict lapses when any of that changes.
#include <cstdlib>
#include <filesystem>

#include "base/files.hpp"
#include "support/program.hpp"

namespace vericone {
namespace {

namespace fs = std::filesystem;

class Audit : public Program {
 protected:
  void TearDown() override {
    unsetenv("COQPATH");
    unsetenv("VERICONE_HOME");
    Program::TearDown();
  }

  /// It holds if `rate` is 2 in the file that `Outer.v` reaches by `command`.
  std::string model_reaching(const std::string& command) const {
    write("Outer.v", command + "\nLemma rate_is : rate = 2. Proof. reflexivity. Qed.");
    return write("m.cvx", "import \"Outer.v\"\nlemma l : 0 ≤ 0 := by { pose proof rate_is. lra. }");
  }
};

// Only the certificate uses the sign: the least of log(x) is negative.
std::string with_false_sign(const std::string& proof) {
  return "lemma log_sign (x : ℝ) (h : 0 < x) : 0 ≤ log(x) := by " + proof + R"(
problem p := optimization (x : ℝ) minimize log(x) subject to 0.5 ≤ x
equivalence e/q : p := by
  map_objective t ↦ exp(t) by { apply exp_increasing. }
  rewrite objective into x by { apply exp_ln. lra. })";
}

TEST_F(Audit, ACertificateOwnsUpToATrustedLemma) {
  const Model model = Model::parse(with_false_sign("trust"));
  const Proof proof = model.certify().proof;
  EXPECT_EQ(proof.state, ProofState::Conditional);
  EXPECT_EQ(proof.assumed, std::vector<std::string>{"lemma `log_sign`"});
  EXPECT_TRUE(contains(failure_of([&] { model.certify({}, {.strict = true}); }), "3: "));
}

TEST_F(Audit, ACertificateOnAnAxiomIsRefused) {
  write("No.v", "Axiom no : False.");
  const fs::path file = write("m.cvx", "import \"No.v\"\n" + with_false_sign("{ destruct no. }"));
  EXPECT_TRUE(contains(failure_of([&] { Model::load(file).certify(); }), "which is not proved"));
}

TEST_F(Audit, AFileThatIsLoadedIsReadEachTime) {
  const std::string file = model_reaching("Load \"" + (folder() / "Inner.v").string() + "\".");
  write("Inner.v", "Definition rate := 2.");
  EXPECT_EQ(vericone({"check", file}).exit_code, 0);
  write("Inner.v", "Definition rate := 3.");
  EXPECT_EQ(vericone({"check", file}).exit_code, 3);
}

TEST_F(Audit, AVerdictLapsesWithALibraryThatWasRequired) {
  const std::string file = model_reaching("Require Import Mine.Inner.");
  fs::create_directories(folder() / "my libraries" / "Mine");
  setenv("COQPATH", (folder() / "my libraries").c_str(), 1);
  const auto compile = [this](const std::string& text) {
    const fs::path inner = write("my libraries/Mine/Inner.v", text);
    ASSERT_EQ(finish(start({"coqc", "-Q", inner.parent_path(), "Mine", inner})).exit_code, 0);
  };
  compile("Definition rate := 2.");
  EXPECT_EQ(vericone({"check", file, "--json"}).json()["proof"]["cached"], false);
  EXPECT_EQ(vericone({"check", file, "--json"}).json()["proof"]["cached"], true);
  compile("Definition rate := 3.");
  EXPECT_EQ(vericone({"check", file}).exit_code, 3);
}

TEST_F(Audit, AnEditedLibraryIsNeverChecked) {
  const fs::path home = folder() / "home";
  fs::copy(fs::path(coq_flags()[1]).parent_path(), home, fs::copy_options::recursive);
  setenv("VERICONE_HOME", home.c_str(), 1);
  const std::string file =
      write("m.cvx", "problem p := optimization (x : ℝ) minimize x subject to exp(1) ≤ x");
  EXPECT_EQ(vericone({"solve", file}).exit_code, 0);
  const fs::path atom = home / "library/atoms/elementwise/exp.cvx";
  write_atomically(atom, read_bytes(atom) + "\naddRealToFloat exp := 7\n");
  const Finished run = vericone({"solve", file});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(contains(run.err, "exp.cvx differs"));
}

TEST_F(Audit, ACounterpartIsListedWhereItIsUsedAndRefusedWhenStrict) {
  const Model model = Model::parse(R"(
    def twice (a : ℝ) := 2 * a
    addRealToFloat twice := a + a
    def cap := twice(5)
    problem plain := optimization (x : ℝ) maximize x subject to x ≤ 10
    problem p := optimization (x : ℝ) maximize x subject to x ≤ cap)");
  const std::vector<std::string> assumed{
      "addRealToFloat twice := a + a, taken to compute that function"};
  const std::vector<std::function<Proof(const Options&)>> commands{
      [&](const Options& o) { return model.solve({}, o).proof; },
      [&](const Options& o) { return model.check(o).proof; },
      [&](const Options& o) { return model.export_proof(folder() / "p.v", o).proof; },
      [&](const Options& o) { return model.export_cbf(folder() / "p.cbf", {}, o).proof; }};
  for (const auto& command : commands) {
    EXPECT_EQ(command({}).assumed, assumed);
    EXPECT_EQ(command({}).assumed, assumed);
    EXPECT_TRUE(command({.problem = "plain", .strict = true, .prove = false}).assumed.empty());
    EXPECT_TRUE(contains(failure_of([&] { command({.strict = true}); }), "3: model.cvx:3:"));
  }
}

TEST_F(Audit, ACertificateTakesNoNumberFromACounterpart) {
  const Certificate certificate = Model::parse(R"(
    def twice (a : ℝ) := 2 * a
    addRealToFloat twice := 3 * a
    problem p := optimization (x : ℝ) maximize x subject to x ≤ twice(5))")
                                      .certify({}, {.strict = true});
  EXPECT_NEAR(std::stod(certificate.lower.value()), 10, 1e-6);
  EXPECT_NEAR(std::stod(certificate.upper.value()), 10, 1e-6);
}

}  // namespace
}  // namespace vericone
