// The steps that the commands share: planning a route, and waiting for its proof.
#pragma once

#include <filesystem>
#include <string>

#include "coq/run/checker.hpp"
#include "passes/route.hpp"
#include "vericone/model.hpp"

namespace vericone::api {

inline void announce(const Options& options, const std::string& activity) {
  if (options.progress) options.progress(activity);
}

/// From the problem `name` to conic form.
passes::Route plan_route(const std::string& name, const Environment& environment,
                         const Options& options, bool is_general = false);

/// Writes `script`, which Coq has accepted unless `is_checked` is false, as one file.
void write_standalone(const coq::ProofScript& script, const std::filesystem::path& file,
                      bool is_checked = true);

/// Waits for Coq. Under `strict`, a proof that rests on trust is refused.
Proof finish_proof(coq::ProofCheck& check, const Environment& environment, const Options& options,
                   Seconds& seconds);

}  // namespace vericone::api
