// The steps that convexify finds are the steps that their text says.
#include <gtest/gtest.h>

#include <filesystem>

#include "base/text.hpp"
#include "ir/print.hpp"
#include "passes/route.hpp"
#include "support/elaborated.hpp"

namespace vericone::passes {
namespace {

void expect_same_when_pasted(const std::string& model, const Derivation& found) {
  std::string derivation =
      "\nequivalence pasted/result : " + found.source->problem.name + " := by\n";
  for (const Step& step : found.steps) derivation += "  " + step.text + "\n";
  SCOPED_TRACE(derivation);
  const auto again = elaborated(model + derivation);
  const std::vector<Step> pasted = Router(*again, {}).derivation("result")->steps;
  ASSERT_EQ(pasted.size(), found.steps.size());
  for (std::size_t k = 0; k < pasted.size(); ++k)
    EXPECT_EQ(to_text(pasted[k].target->problem), to_text(found.steps[k].target->problem));
}

TEST(Convexify, ItsStepsGiveTheSameProblemsWhenPasted) {
  int compared = 0;
  for (const char* name : {"exp_and_log", "gp_vector", "linear_fractional", "quadratics",
                           "ratios_and_entropies", "users_lemma", "whole_problem"}) {
    const std::string model =
        read_text_file(std::filesystem::path("tests/cases/convexify") / name += ".cvx");
    const auto environment = elaborated(model);
    Router router(*environment, {});
    for (const Problem& problem : environment->problems()) {
      Route route = router.follow(problem.name);
      router.finish(route);
      if (route.derivations.empty() || !route.derivations[0]->is_automatic) continue;
      expect_same_when_pasted(model, *route.derivations[0]);
      ++compared;
    }
  }
  EXPECT_GE(compared, 7);
}

}  // namespace
}  // namespace vericone::passes
