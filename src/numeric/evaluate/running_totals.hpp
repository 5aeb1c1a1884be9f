#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "numeric/evaluate/estimate.hpp"
#include "numeric/evaluate/view.hpp"

namespace vericone::numeric {

/// What the evaluator has added up of one running sum (ir/running_sum.hpp), at the current point.
struct RunningTotals {
  struct Series {
    Total last;
    std::vector<Estimate> totals{Estimate{}};  ///< by the number of terms
  };
  /// The indices that the term mentions, but for its own.
  std::vector<const std::int64_t*> indices;
  std::map<Sizes, Series> by_indices;
  std::int64_t stored = 0;
};

}  // namespace vericone::numeric
