// The few counts of a cone program that decide which solver suits it, and how long each may take.
//
// The estimates are seconds on two ordinary cores. Only their order matters, and they depend on no
// clock, so a program always goes to the same solver. For max-cut on 70 nodes, Clarabel factors a
// matrix of side 2,485 at each step, and CSDP one of side 70.
#pragma once

#include <cstdint>
#include <vector>

#include "cones/program.hpp"

namespace vericone::solver {

/// Whether a further run or factorization costs little.
bool is_small(const cones::ConeProgram& program);

/// Clarabel holds a dense square whose side is the number of nonzero entries in a cone's triangle.
constexpr std::int64_t kMostTriangleEntries = 16'000;
/// CSDP factors a dense matrix with a row for each degree of freedom, which then takes 3.2 GB.
constexpr std::int64_t kMostDegreesOfFreedom = 20'000;

struct MatrixCone {
  std::int64_t first_row = 0;
  std::int64_t side = 0;
  std::int64_t filled = 0;  ///< the entries of its triangle that are not always 0
};

std::vector<MatrixCone> matrix_cones(const cones::ConeProgram& program);

/// Of the program and of its dual, once the equalities are gone.
struct Freedom {
  std::int64_t own = 0;
  std::int64_t dual = 0;
};

Freedom degrees_of_freedom(const cones::ConeProgram& program);

/// The rows that a simplex method sees in a linear program, and in its dual. A row with one entry
/// is a bound, and so is the dual's row for a variable that is in two rows, like t in ±x ≤ t.
struct Bases {
  std::int64_t own = 0;
  std::int64_t dual = 0;

  bool prefers_dual() const { return 2 * dual < own; }
  std::int64_t rows() const { return prefers_dual() ? dual : own; }
};

Bases basis_sizes(const cones::ConeProgram& program);

/// For a quadratic program with a dense objective and little but bounds: the number of variables in
/// that objective. Otherwise 0. An active-set method takes a step for each that leaves its bound.
std::int64_t bounded_dense_variables(const cones::ConeProgram& program);

/// These are for programs with semidefinite cones, and infinite if the solver cannot hold them.
double seconds_for_clarabel(const cones::ConeProgram& program);
double seconds_for_csdp(const cones::ConeProgram& program);
double seconds_for_a_step_of_scs(const cones::ConeProgram& program);

}  // namespace vericone::solver
