// Runs the solver until a result stands up to checking, and keeps the best one.
#pragma once

#include "cones/program.hpp"
#include "solver/runner.hpp"
#include "solver/solver.hpp"

namespace vericone::solver {

/// The program needs at least one row. Unbounded means only that an improving ray exists, and
/// comes with no point. `z` holds one multiplier a row, as in cones.hpp.
ConeSolution best_attempt(const cones::ConeProgram& program, double tolerance, Runner& runner);

}  // namespace vericone::solver
