#include "vericone/doctor.hpp"

#include <fmt/format.h>

#include <cmath>

#include "api/standard_library.hpp"
#include "base/files.hpp"
#include "base/home.hpp"
#include "coq/run/cache.hpp"
#include "coq/run/coqc.hpp"
#include "solver/choice/solvers.hpp"
#include "vericone/model.hpp"
#include "vericone/output.hpp"

namespace vericone {
namespace {

// Every solver takes it. The best point is (2, 0).
constexpr const char* kTrialModel =
    "problem trial := optimization (x y : ℝ) minimize (x - 3)^2 + 4 * abs(y) subject to "
    "limit : x + y ≤ 2";
constexpr double kTrialValue = 1;

/// `examine` fills in the finding as it goes, and throws at what is wrong.
template <class Examine>
Finding finding_for(std::string_view part, const Examine& examine) {
  Finding finding{.part = std::string(part)};
  try {
    examine(finding);
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::Interrupted) throw;
    if (finding.health == Health::Working) finding.health = Health::Broken;
    finding.remark = error.what();
    finding.remedies = error.hints();
  }
  return finding;
}

Result solve_trial(const Options& options) {
  constexpr double kAllowedError = 1e-5;
  Result result = Model::parse(kTrialModel, "trial.cvx").solve({}, options);
  const double value = result.value.value_or(NAN);
  if (status_name(result) == "optimal" && std::abs(value - kTrialValue) <= kAllowedError)
    return result;
  throw Error(ErrorKind::Environment,
              fmt::format("a model whose optimal value is {} came out {}, at {}", kTrialValue,
                          status_name(result), value),
              {}, {"install Vericone and this solver again"});
}

void examine_library(Finding& finding) {
  finding.version = version();
  finding.place = home_folder().string();
  api::standard_library();
}

void examine_coq(Finding& finding) {
  const coq::Coq coq = coq::Coq::find(home_folder());
  finding.place = coq.program.string();
  finding.version = version_printed_by(coq.program, {"--version"});
  coq::expect_library_loads(coq);
}

void examine_solver(Finding& finding, bool can_read_models) {
  finding.health = Health::Absent;
  const solver::Installation installed = solver::make_backend(finding.part)->installation();
  finding.health = Health::Working;
  finding.version = installed.version;
  finding.place = installed.place;
  if (can_read_models) solve_trial({.prove = false, .solver = {.name = finding.part}});
}

void examine_cache(Finding& finding) {
  const std::filesystem::path folder = coq::cache_folder();
  finding.place = folder.string();
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  const std::string obstacle = folder.empty() ? "HOME is not set"
                               : failure      ? failure.message()
                                              : why_unwritable(folder / "trial.proof");
  if (obstacle.empty()) return;
  finding.health = Health::Absent;
  throw Error(ErrorKind::Environment, "proofs cannot be kept, so Coq runs each time: " + obstacle,
              {}, {"set VERICONE_CACHE to a folder that can be written"});
}

void examine_trial(Finding& finding) {
  const Result result = solve_trial({});
  finding.remark = fmt::format("a small model was proved{} and solved",
                               result.proof.cached ? " (from the cache)" : "");
}

}  // namespace

std::vector<Finding> diagnose() {
  std::vector<Finding> findings{finding_for("library", examine_library)};
  // What rests on a broken part would only repeat its message.
  const bool has_library = findings.back().health == Health::Working;
  if (has_library) findings.push_back(finding_for("coq", examine_coq));
  const bool can_prove = findings.back().health == Health::Working;
  for (const std::string_view name : solver::solver_names())
    findings.push_back(finding_for(name, [&](Finding& own) { examine_solver(own, has_library); }));
  findings.push_back(finding_for("cache", examine_cache));
  if (can_prove) findings.push_back(finding_for("trial", examine_trial));
  return findings;
}

}  // namespace vericone
