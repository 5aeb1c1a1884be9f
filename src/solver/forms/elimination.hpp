// Sparse Gaussian elimination, a row at a time, that tells dependent rows from rounding error.
// Eigen's sparse LU needs a square matrix of full rank. Its QR fills in, and neither can take a row
// at a time or judge each entry against the terms that made it.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "cones/program.hpp"
#include "cones/sparse.hpp"

namespace vericone::solver {

/// Each is an index and a value.
using Entries = std::vector<std::pair<std::int64_t, double>>;

/// A row has a column for each variable of the program, and then one for its constant.
class Elimination {
 public:
  /// Starts with no equation. Pivots will be sought in the program's sparser columns.
  explicit Elimination(const cones::ConeProgram& program);

  /// A row as `rest`, which is zero in every pivot's column, plus multiples of the pivot rows.
  struct Split {
    Entries rest;
    Entries multiples;
  };
  Split split(const Entries& row);

  /// Takes the equation that the row numbered `origin` is zero, unless it has no variable left.
  bool add(const Split& row, std::int64_t origin);

  std::int64_t rank() const { return std::ssize(pivots_); }
  bool is_pivot(std::int64_t column) const { return pivot_of_column_[column] >= 0; }

  /// Sets the pivots' variables so that every equation holds, with its constant times `weight`.
  void solve(cones::Vector& x, double weight) const;

  /// Writes multiples of the pivot rows as multiples of the rows that they came from.
  void attribute(const Entries& multiples, cones::Vector& by_origin) const;

 private:
  struct Pivot {
    std::int64_t origin = 0;
    std::int64_t column = 0;
    double value = 0;
    Split row;  ///< `rest` is without the pivot's own entry
  };

  std::int64_t variables_;
  std::vector<std::int64_t> uses_;
  std::vector<std::int64_t> pivot_of_column_;
  std::vector<Pivot> pivots_;
  // Zero between calls of `split`.
  cones::Vector sums_;
  cones::Vector magnitudes_;
};

Entries coefficients_of_row(const cones::SparseRows& matrix, std::int64_t row);
Entries nonzeros(const cones::Vector& values);

}  // namespace vericone::solver
