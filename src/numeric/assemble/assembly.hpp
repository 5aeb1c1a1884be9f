// A conic problem and its data to a cone program, in time linear in the data and the nonzeros.
//
// Each affine argument of each cone becomes a row of Gx + h. With a = (1, 2), the constraint
// soCone(t, x - a) gives three rows over the columns (t, x₀, x₁): G is the identity, h = (0, -1,
// -2).
#pragma once

#include <vector>

#include "cones/program.hpp"
#include "ir/declarations.hpp"
#include "numeric/assemble/layout.hpp"

namespace vericone::numeric {

/// A semidefinite constraint of side n has n(n-1)/2 zero rows for its symmetry, then its triangle.
/// The symmetry of a `Sym` has no rows: mirrored entries share a column.
struct Assembly {
  ColumnLayout layout;
  cones::ConeProgram program;
  /// Constraint k has the rows from `first_rows[k]` to `first_rows[k + 1]`.
  std::vector<std::int64_t> first_rows;
};

Assembly assemble(const Problem& conic, Evaluator& evaluator);

/// A program with some of another's rows.
struct Selection {
  cones::ConeProgram program;
  std::vector<std::int32_t> rows;  ///< where each row came from
};

/// The rows of the constraints that are `kept`, less those that say 0 = 0.
Selection select_rows(const Assembly& assembly, const std::vector<bool>& kept);

/// The same for all constraints, without a copy: `assembly` is left with no program.
Selection take_all_rows(Assembly& assembly);

/// Throws unless `all`, taken from `assembly`, agrees with the plain evaluator on `conic` at a
/// random point.
void cross_check(const Assembly& assembly, const Selection& all, const Problem& conic,
                 Evaluator& evaluator);

}  // namespace vericone::numeric
