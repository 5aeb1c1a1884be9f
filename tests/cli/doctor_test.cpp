// `vericone doctor`, on installations that work and on those that do not.
#include "support/program.hpp"

namespace vericone {
namespace {

class Doctor : public Program {
 protected:
  Finished doctor_with(const std::string& setting) const {
    return finish(start({"env", setting, VERICONE_PROGRAM, "doctor", "--json"}));
  }
};

TEST_F(Doctor, NamesEachPartAndProvesAModel) {
  const Finished run = vericone({"doctor"});
  EXPECT_EQ(run.exit_code, 0);
  for (const char* part :
       {"coq       working  8.", "clarabel  working  0.", "highs     working  1.",
        "csdp      working  6.", "scs       absent", "proved and solved"})
    EXPECT_TRUE(contains(run.out, part));
}

TEST_F(Doctor, AMissingOrWrongCoqIsAFault) {
  for (const std::string& coqc :
       {std::string("absent"), script("coqc", "echo Error: no; exit 1")}) {
    const Finished run = doctor_with("VERICONE_COQC=" + coqc);
    const auto parts = run.json()["parts"];
    EXPECT_EQ(run.exit_code, 1);
    EXPECT_EQ(parts["coq"]["health"], "broken");
    EXPECT_TRUE(contains(parts["coq"]["remedies"][0], "VERICONE_COQC"));
    EXPECT_EQ(parts["clarabel"]["health"], "working");
    EXPECT_FALSE(parts.contains("trial"));
  }
}

TEST_F(Doctor, AMissingSolverIsNoFaultButAFailingOneIs) {
  const Finished missing = doctor_with("VERICONE_CSDP=absent");
  EXPECT_EQ(missing.exit_code, 0);
  EXPECT_TRUE(contains(missing.json()["parts"]["csdp"]["remedies"][0], "apt install coinor-csdp"));
  const Finished failing = doctor_with("VERICONE_CSDP=" + script("csdp", "exit 77"));
  EXPECT_EQ(failing.exit_code, 1);
  EXPECT_EQ(failing.json()["parts"]["csdp"]["health"], "broken");
}

TEST_F(Doctor, FindsAMissingLibraryAndACacheThatCannotBeWritten) {
  const Finished homeless = doctor_with("VERICONE_HOME=" + folder().string());
  EXPECT_EQ(homeless.exit_code, 1);
  EXPECT_EQ(homeless.json()["parts"]["library"]["health"], "broken");
  const auto report = doctor_with("VERICONE_CACHE=" + write("file", "").string()).json();
  EXPECT_EQ(report["status"], "working");
  EXPECT_TRUE(contains(report["parts"]["cache"]["remedies"][0], "VERICONE_CACHE"));
}

}  // namespace
}  // namespace vericone
