// Compressed sparse columns, as the solvers take them.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "base/memory.hpp"
#include "solver/clarabel/abi.hpp"

namespace vericone::solver {

class SparseColumns {
 public:
  /// `entries` calls its argument with each row, column and value, with the rows of each
  /// column rising. One pass counts each column's entries and a second puts them in place.
  template <class Entries>
  void fill(std::size_t width, const Entries& entries) {
    // Column j is counted two places on and filled from one place on, which leaves its start at j.
    starts_ = zeros<std::int64_t>(width + 2);
    std::int64_t* const next = starts_.data() + 1;
    entries([next](std::int64_t, std::int64_t column, double) { ++next[column + 1]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    rows_ = Uninitialized<std::int32_t>(starts_.back());
    values_ = Uninitialized<double>(starts_.back());
    entries([next, to_rows = rows_.data(), to_values = values_.data()](
                std::int64_t row, std::int64_t column, double value) {
      const std::int64_t place = next[column]++;
      to_rows[place] = static_cast<std::int32_t>(row);
      to_values[place] = value;
    });
  }

  abi::Columns view() const { return {starts_.data(), rows_.data(), values_.data()}; }

 private:
  std::vector<std::int64_t> starts_;
  Uninitialized<std::int32_t> rows_;
  Uninitialized<double> values_;
};

/// Calls `visit` with each row, column and value, by columns.
template <class Visit>
void for_each_entry(const abi::Columns& matrix, std::size_t width, const Visit& visit) {
  for (std::int64_t j = 0; j < static_cast<std::int64_t>(width); ++j) {
    for (auto k = matrix.starts[j]; k < matrix.starts[j + 1]; ++k)
      visit(std::int64_t{matrix.rows[k]}, j, matrix.values[k]);
  }
}

}  // namespace vericone::solver
