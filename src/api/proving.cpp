#include "api/proving.hpp"

#include "base/files.hpp"
#include "base/home.hpp"
#include "base/text.hpp"
#include "coq/proofs/script.hpp"
#include "report/not_convex.hpp"
#include "report/open_obligation.hpp"

namespace vericone::api {

Proof finish_proof(coq::ProofCheck& check, const Environment& environment, const Options& options,
                   Seconds& seconds) {
  announce(options, "checking the proof with Coq");
  coq::Checked checked;
  try {
    checked = check.wait();
  } catch (const coq::OpenObligation& open) {
    throw report::with_context(open, environment);
  }
  seconds.proof += checked.seconds;
  if (options.strict && !checked.trusted.empty()) {
    throw Error(ErrorKind::NotReducible,
                "--strict trusts nothing, but this rests on " + join(checked.trusted, ", "), {},
                {"replace `by trust` with a proof"});
  }
  return {checked.trusted.empty() ? ProofState::Checked : ProofState::Conditional, checked.cached,
          checked.trusted};
}

passes::Route plan_route(const std::string& name, const Environment& environment,
                         const Options& options, bool is_general) {
  announce(options, "reducing to conic form");
  passes::Router router(
      environment,
      {.strict = options.strict, .convexify = options.convexify, .is_general = is_general});
  passes::Route route = router.follow(name);
  const std::vector<passes::DerivationPtr> written = route.derivations;
  try {
    router.finish(route);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::NotReducible) throw;
    if (options.prove && !written.empty()) {
      // A wrong step is the likelier cause, and the better thing to be told.
      coq::ProofCheck check(coq::write_script(environment, {.derivations = written}),
                            home_folder());
      Seconds ignored;
      finish_proof(check, environment, options, ignored);
    }
    if (!options.convexify) throw;
    throw report::with_verdict(error, route);
  }
  return route;
}

void write_standalone(const coq::ProofScript& script, const std::filesystem::path& file,
                      bool is_checked) {
  const coq::Document whole = script.standalone();
  if (is_checked && !script.imports.empty()) {
    coq::ProofScript alone = script;
    alone.main = whole;
    alone.imports.clear();
    coq::ProofCheck(std::move(alone), home_folder()).wait();
  }
  write_atomically(file, whole.text());
}

}  // namespace vericone::api
