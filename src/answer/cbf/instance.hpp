// The answer to a CBF file, checked against the file's own cones.
#pragma once

#include <string>

#include "formats/problems/cbf/lower.hpp"
#include "solver/solver.hpp"
#include "vericone/result.hpp"

namespace vericone::answer {

/// Throws an input error at a semidefinite block that is beyond Clarabel.
void refuse_large_matrices(const formats::cbf::Instance& instance, const std::string& file);

/// Fills in the status, and at an optimum the value, the variables and the duals.
void solve_instance(const formats::cbf::Instance& instance, const formats::cbf::Lowered& lowered,
                    const std::string& file, solver::ConeSolver& solver, Result& result);

}  // namespace vericone::answer
