// What `addRealToFloat` in a user's file makes a result trust. No theorem ties such a counterpart
// to its function, yet the numbers come from it.
#pragma once

#include <string>
#include <vector>

#include "passes/route.hpp"
#include "vericone/model.hpp"

namespace vericone::api {

/// A line of `Proof::assumed` for each counterpart that computing along `route` may call; with no
/// route, for each that the model declares. Throws at the first, if `options` are strict.
std::vector<std::string> assumed_counterparts(const Environment& model, const passes::Route* route,
                                              const Options& options);

inline void add_assumed(const std::vector<std::string>& lines, Proof& proof) {
  proof.assumed.insert(proof.assumed.end(), lines.begin(), lines.end());
}

}  // namespace vericone::api
