// The steps that convexify finds are the steps that their text says.
#include <gtest/gtest.h>

#include <filesystem>

#include "base/text.hpp"
#include "ir/print.hpp"
#include "passes/route.hpp"
#include "support/elaborated.hpp"

namespace vericone::passes {
namespace {

TEST(Convexify, ItsStepsGiveTheSameProblemsWhenPasted) {
  for (const char* name : {"exp_and_log", "gp_vector", "linear_fractional", "quadratics",
                           "ratios_and_entropies", "users_lemma", "whole_problem"}) {
    const std::string model =
        read_text_file(std::filesystem::path("tests/cases/convexify") / name += ".cvx");
    const auto environment = elaborated(model);
    const std::string problem = environment->problems().back().name;
    Router router(*environment, {});
    Route route = router.follow(problem);
    router.finish(route);
    const std::vector<Step>& found = route.derivations.at(0)->steps;
    std::string derivation = "\nequivalence pasted/result : " + problem + " := by\n";
    for (const Step& step : found) derivation += "  " + step.text + "\n";
    SCOPED_TRACE(derivation);

    const auto again = elaborated(model + derivation);
    const std::vector<Step> pasted = Router(*again, {}).derivation("result")->steps;
    ASSERT_EQ(pasted.size(), found.size());
    for (std::size_t k = 0; k < found.size(); ++k)
      EXPECT_EQ(to_text(pasted[k].target->problem), to_text(found[k].target->problem));
  }
}

}  // namespace
}  // namespace vericone::passes
