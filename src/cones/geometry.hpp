// The geometry of single cones and of their duals.
//
// A dual point holds one multiplier a row, so that it pairs with a primal point by the plain dot
// product. Off the diagonal of a semidefinite cone, that multiplier is twice the matrix entry.
#pragma once

#include <cstdint>
#include <span>

#include "cones/program.hpp"

namespace vericone::cones {

enum class Space { Primal, Dual };

/// The side of the matrix of a semidefinite cone.
std::int64_t matrix_side(const Cone& cone);

/// The row of the entry (i, j) in a semidefinite cone, for j ≤ i.
inline std::int64_t triangle_index(std::int64_t i, std::int64_t j) { return i * (i + 1) / 2 + j; }

/// Turns the multipliers of a semidefinite cone into the entries of their matrix.
void halve_off_diagonal(const Cone& cone, std::span<double> point);

constexpr double kSolverLeeway = 1 + 1e-6;
constexpr double kRoundingLeeway = 1 + 1e-13;

/// Whether changing each entry by at most the factor `leeway` could put `point` in the cone.
bool contains(const Cone& cone, Space space, std::span<const double> point,
              double leeway = kSolverLeeway);

/// Moves a finite `point` into the cone, by little more than it must.
void raise_into(const Cone& cone, Space space, std::span<double> point);

/// Sets entries to zero until `point` is in the cone.
void shrink_into(const Cone& cone, Space space, std::span<double> point);

}  // namespace vericone::cones
