// Which column of the cone program each entry of each variable is.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {

class ColumnLayout {
 public:
  struct Slot {
    std::int64_t first = 0;
    /// Where a size depends on an index, the largest that it gets.
    Sizes shape;
    bool symmetric = false;

    /// Of the entry at `offset`, counting by rows. A `Sym` has one column for a mirrored pair.
    std::int64_t column(std::int64_t offset) const {
      return symmetric ? mirrored_column(offset) : first + offset;
    }
    std::int64_t mirrored_column(std::int64_t offset) const;
    /// Of entry (i, j), in one of a stack of matrices.
    std::int64_t mirrored_column(std::int64_t matrix, std::int64_t i, std::int64_t j) const {
      const auto triangle = [](std::int64_t side) { return side * (side + 1) / 2; };
      return first + matrix * triangle(shape.back()) + triangle(std::max(i, j)) + std::min(i, j);
    }
  };

  ColumnLayout(const Symbols& variables, Evaluator& evaluator);

  std::int64_t columns() const { return columns_; }
  const Slot& slot(const Symbol& variable) const { return slots_.at(&variable); }

  /// Each variable at the point `x`.
  Values point(const std::shared_ptr<const std::vector<double>>& x) const;
  Values point(const std::vector<double>& x) const {
    return point(std::make_shared<const std::vector<double>>(x));
  }

 private:
  std::unordered_map<const Symbol*, Slot> slots_;
  std::int64_t columns_ = 0;
};

}  // namespace vericone::numeric
