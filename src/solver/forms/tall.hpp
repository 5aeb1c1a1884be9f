// A tall block of data, such as the X of a regression, put so that a sparse factorization suits it.
//
// Rows that differ in the block only by a factor, as in ±(aᵀw − b) ≤ t, share a new variable
// r = aᵀw. And the minimum-degree ordering sets aside any column with more than 15√n entries. Blind
// to those, it eliminates a row of data before its neighbours, and fills each of them with a copy.
// So each run of rows gets its own copy of w, with an equality that ties it to the last.
//
// New variables and rows come after the old, so the answer is the first part of the new one.
#pragma once

#include <optional>
#include <vector>

#include "cones/sparse.hpp"
#include "solver/forms/columns.hpp"

namespace vericone::solver {

class TallForm {
 public:
  /// Nothing, if it would not help. What `problem` points to need not outlive it.
  static std::optional<TallForm> of(const abi::Problem& problem);

  /// Points into this object.
  abi::Problem problem() const;

  /// Whether the block is most of the problem, and too narrow for dense kernels to pay.
  bool has_a_narrow_factor() const { return has_a_narrow_factor_; }

 private:
  bool has_a_narrow_factor_ = false;
  SparseColumns p_;
  cones::Vector q_;
  SparseColumns a_;
  cones::Vector b_;
  std::vector<abi::Cone> cones_;
};

}  // namespace vericone::solver
