// The answer to a problem file, checked against the file's own cones.
#pragma once

#include "formats/problems/lower.hpp"
#include "solver/solver.hpp"
#include "vericone/result.hpp"

namespace vericone::answer {

/// Fills in the status, and at an optimum the value, the variables and the duals.
void solve_instance(const formats::Instance& instance, const formats::Lowered& lowered,
                    solver::ConeSolver& solver, Result& result);

}  // namespace vericone::answer
