// Where an interior-point method stands, in the units of the program it was asked to solve.
#pragma once

#include "cones/sparse.hpp"

namespace vericone::solver {

struct Iterate {
  cones::Vector x;
  cones::Vector s;  ///< in the cones, and near Gx + h
  cones::Vector
      z;  ///< in the dual cones, with Gᵀz near c; one multiplier a row, as in geometry.hpp
};

inline bool all_finite(const Iterate& iterate) {
  return cones::all_finite(iterate.x) && cones::all_finite(iterate.s) &&
         cones::all_finite(iterate.z);
}

}  // namespace vericone::solver
