// Where an interior-point method stands, in the units of the program it was asked to solve.
#pragma once

#include "solver/sparse.hpp"

namespace vericone::solver {

struct Iterate {
  Vector x;
  Vector s;  ///< in the cones, and near Gx + h
  Vector z;  ///< in the dual cones, with Gᵀz near c; one multiplier a row, as in cones.hpp
};

inline bool all_finite(const Iterate& iterate) {
  return all_finite(iterate.x) && all_finite(iterate.s) && all_finite(iterate.z);
}

}  // namespace vericone::solver
