// SCS is not built in. The Python package provides it here, if SCS's own package is installed.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "solver/backend.hpp"

namespace vericone::solver {

/// The standard form, with the rows in SCS's order: by kind of cone, as listed here.
struct ScsProblem {
  abi::Problem standard;  ///< the rows of a column are in no order, and its `cones` are unused
  std::int64_t zero = 0;
  std::int64_t nonnegative = 0;
  std::vector<std::int64_t> second_order;
  std::vector<std::int64_t> semidefinite;  ///< sides; each is its lower triangle by columns
  std::int64_t exponential = 0;
  std::vector<double> power;  ///< exponents
};

/// Where SCS stands. Empty for a cold start.
struct ScsState {
  Iterate iterate;
  double scale = 0;  ///< the weight that it has found for the dual against the primal
};

/// Goes on from `state`, and leaves the last iterate there and not in the run.
using ScsFunction = std::function<Run(const ScsProblem&, const RunSettings&, ScsState& state)>;

/// Call it before any solve.
void provide_scs(ScsFunction function);

}  // namespace vericone::solver
