// A linear or quadratic program as HiGHS takes it, with bounds as bounds:
//
//     minimize ½xᵀQx + cᵀx   subject to   L ≤ Ax ≤ U,   l ≤ x ≤ u
//
// A row with one entry, such as 2x ≤ 6, becomes u = 3, and gets the reduced cost as its multiplier.
#pragma once

#include <cstdint>
#include <vector>

#include "cones/sparse.hpp"
#include "solver/clarabel/abi.hpp"

namespace vericone::solver {

struct BoundedForm {
  /// `standard` must outlive it, and have only linear cones.
  explicit BoundedForm(const abi::Problem& standard);

  /// One multiplier for each row of the standard form, from HiGHS's: Qx + c = Aᵀy + d.
  cones::Vector multipliers(const cones::Vector& y, const cones::Vector& d) const;
  /// The d of a ray y, for which Aᵀy + d = 0.
  cones::Vector reduced_costs_of_ray(const cones::Vector& y) const;

  /// HiGHS gives no ray for a program without entries. These add to a ray each variable in no row
  /// that may fall or rise for ever, and each row without variables that fails.
  void add_loose_variables(cones::Vector& x) const;
  void add_broken_rows(cones::Vector& y) const;

  struct Columns {
    std::vector<std::int32_t> starts{0};
    std::vector<std::int32_t> rows;
    cones::Vector values;
  };

  const double* costs;
  cones::Vector lower;
  cones::Vector upper;
  cones::Vector row_lower;
  cones::Vector row_upper;
  Columns a;
  Columns q;  ///< the lower triangle

 private:
  /// The row that gives a bound, and its one entry.
  struct Source {
    std::int32_t row = -1;
    double entry = 0;
  };

  /// Declines a bound that contradicts the others: as a row, it can take part in a certificate.
  bool take_bound(std::size_t column, Source source, double constant, bool is_equality);

  std::vector<std::int32_t> places_;  ///< of each standard row among ours; -1 for a bound
  std::vector<Source> lower_sources_;
  std::vector<Source> upper_sources_;
};

}  // namespace vericone::solver
