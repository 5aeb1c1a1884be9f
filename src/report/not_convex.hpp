// "It is not convex" and "no way was found" are different answers, and two points tell them apart.
#pragma once

#include "passes/route.hpp"
#include "vericone/error.hpp"

namespace vericone::report {

/// `refusal` of the route's last problem, with the steps that led there, and two points that show
/// the statement not to be convex if sampling finds them.
Error with_verdict(const Error& refusal, const passes::Route& route);

}  // namespace vericone::report
