// What the user is told about a route: what its theorem says, and what it had to assume.
#pragma once

#include <string>
#include <vector>

#include "passes/route.hpp"
#include "vericone/result.hpp"

namespace vericone::report {

/// What was added to the statement.
std::vector<std::string> notes_on(const Problem& statement);

/// The hypotheses that only keep the statement's terms defined. With data, they need no mention.
std::vector<std::string> notes_on_definedness(const Problem& statement);
/// The divisors that the route's theorem does not keep from 0.
std::vector<std::string> notes_on_divisors(const passes::Route& route);
/// What the route's theorem says.
std::string claim_of(const passes::Route& route);

/// For hypotheses of `problem` that cannot all hold.
std::string warning_of_contradiction(const Problem& problem, const Constraints& hypotheses);

/// Adds the hypotheses that the data can be seen to meet only in floating point.
void list_float_hypotheses(const Problem& problem, Proof& proof);

}  // namespace vericone::report
