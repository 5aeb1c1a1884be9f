// Looks for a point that is exactly feasible and nearly optimal. Nothing here is trusted.
//
// The solver's optimum lies a little outside the cones. A second solve finds a point well inside
// them, and the search moves from the first towards the second until the point, with its equations
// made exact, is feasible.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/program.hpp"
#include "solver/solver.hpp"

namespace vericone::certify {

/// What the checker is given.
struct Witness {
  std::map<Key, Rational> values;
  /// Each equation with the unknown that it fixes; empty unless an equation is irrational.
  std::vector<std::pair<Key, Key>> pivots;
  Rational cost;  ///< at least that of the point, as a short decimal
};

struct Search {
  solver::Outcome outcome = solver::Outcome::Failed;  ///< what the solver made of the program
  std::optional<Witness> witness;
  std::string obstacle;  ///< why there is none, as a clause
};

Search search(const ExactProgram& program, solver::ConeSolver& solver);

}  // namespace vericone::certify
