// Which column of the cone program each entry of each variable is.
#pragma once

#include <unordered_map>
#include <vector>

#include "numeric/evaluator.hpp"

namespace vericone {

class ColumnLayout {
 public:
  struct Slot {
    std::int64_t first = 0;
    /// Where a size depends on an index, the largest that it gets.
    Sizes shape;
    bool symmetric = false;

    /// Of the entry at `offset`, counting by rows. A `Sym` has one column for a mirrored pair.
    std::int64_t column(std::int64_t offset) const;
  };

  ColumnLayout(const Symbols& variables, Evaluator& evaluator);

  std::int64_t columns() const { return columns_; }
  const Slot& slot(const Symbol& variable) const { return slots_.at(&variable); }

  /// `values`, with each variable at the point `x`.
  Values at_point(Values values, const std::vector<double>& x) const;

 private:
  std::unordered_map<const Symbol*, Slot> slots_;
  std::int64_t columns_ = 0;
};

}  // namespace vericone
