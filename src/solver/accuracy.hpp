// How far an iterate is from optimal, judged on the original data.
//
// Clarabel divides its residuals by the norm of the whole iterate, so one large variable can hide
// a violated constraint. Here each row and each column is compared with its own terms.
#pragma once

#include <algorithm>
#include <limits>

#include "cones/program.hpp"
#include "solver/iterate.hpp"

namespace vericone::solver {

struct Accuracy {
  /// The largest relative error in a row, a column or cᵀx. Near zero, cᵀx may have an absolute one.
  double error = std::numeric_limits<double>::infinity();
  /// An estimate of the absolute error of the value.
  double gap = 0;
  /// The size of the value, offset included, where it can be told from zero.
  double value_size = 1;
};

/// The error if a value of the given size must have its digits too, however small it is.
inline double strict_error(const Accuracy& accuracy, double value_size) {
  return std::max(accuracy.error, accuracy.gap / value_size);
}

Accuracy measure_accuracy(const cones::ConeProgram& program, const Iterate& iterate);

/// Whether the multipliers of every semidefinite cone form a semidefinite matrix. After a chordal
/// decomposition they come from a numerical completion, which can fail.
bool has_semidefinite_duals(const cones::ConeProgram& program, const cones::Vector& z);

}  // namespace vericone::solver
