// Checks claims of infeasibility and unboundedness against the original data.
//
// A solver accepts a certificate whose residual is small beside its norm. That only shows that no
// solution is near the origin: x² ≤ t with x ≥ 1e5 passes for infeasible. Here the terms of each
// equation must cancel among themselves, which no choice of units can fake.
#pragma once

#include <optional>

#include "cones/program.hpp"
#include "solver/iterate.hpp"

namespace vericone::solver {

/// `z` without its noise and scaled to hᵀz = −1, if it is in the dual cones with Gᵀz = 0.
std::optional<cones::Vector> confirm_infeasibility(const cones::ConeProgram& program,
                                                   cones::Vector z);

/// The feasibility problem left when the cones on which `z` is noise are made trivial. Its rows
/// keep their places. Empty if there is no such cone.
std::optional<cones::ConeProgram> without_noisy_cones(const cones::ConeProgram& program,
                                                      cones::Vector z);

/// Whether `ray`, without its noise, has Gx = s in the cones and cᵀx < 0.
bool confirm_improving_ray(const cones::ConeProgram& program, const Iterate& ray);

}  // namespace vericone::solver
