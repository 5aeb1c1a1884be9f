// A point of a CBF file, measured against the file's own cones and not those that were solved.
#pragma once

#include <span>
#include <vector>

#include "formats/problems/cbf/instance.hpp"
#include "vericone/array.hpp"

namespace vericone::answer {

/// A cone's violation is how far some of its entries must each move to put the point inside.
struct Violation {
  double largest = 0;
  double relative = 0;  ///< the worst for the size of the terms involved
  int line = 0;         ///< of the cone where that is
};

Violation measure_violation(const formats::cbf::Instance& instance, const std::vector<double>& x);

/// From its lower triangle by rows.
Array symmetric_matrix(std::int64_t side, std::span<const double> triangle);

}  // namespace vericone::answer
