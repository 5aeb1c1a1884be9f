// Changes of units that leave every cone as it is.
//
// A solver can scale a cone only as a whole. That does not help the point (t, ½, r) of a rotated
// cone with t near 1e12, where the ½ drowns in t's rounding error. But (v, w, r) is in the cone
// just when (v/a, w/b, r/√(ab)) is, and the other cones have such symmetries too. Given even a
// rough solution, they bring every row to the order of 1.
#pragma once

#include <optional>

#include "cones/program.hpp"
#include "solver/iterate.hpp"

namespace vericone::solver {

/// An invertible linear map of the rows.
struct RowMap {
  cones::SparseRows forward;
  cones::SparseRows inverse;
};

/// What one unit of each scaled quantity is worth in the original program.
struct Units {
  RowMap rows;
  cones::Vector variables;
};

struct Scaling {
  std::optional<Units> units;
  double objective_unit = 1;
};

cones::ConeProgram in_units(const cones::ConeProgram& program, const Units& units);
void leave_units(Iterate& iterate, const Units& units);

/// The largest term of each row of Gx + h, for variables of the given sizes.
cones::Vector largest_terms(const cones::ConeProgram& program, const cones::Vector& variable_sizes);

/// Units for rows of the given sizes. Rows that a cone bounds take theirs from the rows that
/// bound them.
cones::Vector row_units(const cones::ConeProgram& program, cones::Vector sizes);

/// Leaves the constraints alone, and scales only an objective that is far from the order of 1.
Scaling plain_scaling(const cones::ConeProgram& program);

/// Units that even out the coefficients and constants. Needs no guess at the solution.
Scaling balanced_scaling(const cones::ConeProgram& program);

/// Units in which `guess` is of the order of 1.
Scaling scaling_around(const cones::ConeProgram& program, const Iterate& guess,
                       double objective_unit);

}  // namespace vericone::solver
