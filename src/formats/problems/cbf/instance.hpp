// What a CBF file states, in its own cones:
//
//     minimize or maximize cᵀx + offset   subject to   x and Gx + h, block by block, in cones
//
// A matrix stands in x or in Gx + h as its lower triangle by rows, unscaled.
#pragma once

#include <cstdint>
#include <vector>

#include "cones/program.hpp"

namespace vericone::formats::cbf {

enum class Kind {
  Free,
  Nonnegative,
  Nonpositive,
  Zero,
  SecondOrder,      ///< t, x…  with ‖x‖ ≤ t
  Rotated,          ///< v, w, x…  with ‖x‖² ≤ 2vw and v, w ≥ 0
  Exponential,      ///< t, s, r  with s·exp(r/s) ≤ t and s ≥ 0
  DualExponential,  ///< t, s, r  with −r·exp(s/r) ≤ e·t and r ≤ 0
  Power,            ///< p…, x…  with ‖x‖ ≤ ∏ pⱼ^αⱼ and p ≥ 0
  DualPower,        ///< p…, x…  with ‖x‖ ≤ ∏ (pⱼ/αⱼ)^αⱼ and p ≥ 0
  Semidefinite
};

struct Block {
  Kind kind = Kind::Free;
  std::int64_t first = 0;
  std::int64_t size = 0;
  std::int64_t side = 0;    ///< of a matrix
  std::size_t weights = 0;  ///< of a power cone: which of the instance's
  int line = 0;             ///< where the file declares it
};

struct Instance {
  bool maximize = false;
  std::vector<double> c;
  double offset = 0;
  cones::SparseRows g;
  std::vector<double> h;
  std::vector<Block> variables;    ///< VAR and PSDVAR, which cover x
  std::vector<Block> constraints;  ///< CON and PSDCON, which cover Gx + h
  /// Each is the α of some power cones: positive, with a sum of 1.
  std::vector<std::vector<double>> weights;
};

}  // namespace vericone::formats::cbf
