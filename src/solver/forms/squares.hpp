// The rotated cones that are really terms of a quadratic objective.
//
// If t has a positive cost and appears only in 2(at + h)w ≥ ‖r‖², with w constant, then it costs
// ½κ‖r‖² and a constant. Clarabel takes half as many iterations with such terms in its objective.
#pragma once

#include <optional>
#include <vector>

#include "cones/sparse.hpp"

namespace vericone::solver {

struct Square {
  std::size_t cone = 0;
  std::int64_t bound_row = 0;     ///< at + h
  std::int64_t constant_row = 0;  ///< w
  std::int64_t first_term = 0;    ///< the rows of r
  std::int64_t end = 0;
  double weight = 0;  ///< κ
};

/// In the order of the cones. `uses` counts each column's entries.
std::vector<Square> find_squares(const cones::ConeProgram& program,
                                 const std::vector<std::int32_t>& uses);

/// Nothing, if some curved cone is no square.
std::optional<std::vector<Square>> squares_if_polyhedral(const cones::ConeProgram& program);

/// RᵀR for the rows of a square, on the columns that they use.
struct Gram {
  std::vector<std::int64_t> columns;  ///< rising
  cones::Vector upper;                ///< by columns, with room for the whole square
};

/// Empty unless the rows are many, dense, and at least half as many as their columns. Then the
/// solver would in effect form this product at each iteration.
Gram gram_if_smaller(const cones::ConeProgram& program, const Square& square);
/// Its columns alone.
std::vector<std::int64_t> gram_columns(const cones::ConeProgram& program, const Square& square);

}  // namespace vericone::solver
