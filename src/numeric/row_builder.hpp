// One sparse row from a scalar affine expression. Coefficients flow from the root to the leaves,
// so no matrix is ever built for a subexpression, and a zero prunes all that it multiplies.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "numeric/layout.hpp"

namespace vericone {

struct SparseRow {
  std::vector<std::pair<std::int64_t, double>> entries;
  double constant = 0;
};

/// An affine scalar with every definition and product opened, ready to be walked many times.
struct AffinePlan {
  Expr node;
  std::vector<AffinePlan> parts;
  const ColumnLayout::Slot* slot = nullptr;
  /// For a sum that an enclosing loop would repeat: its rows, by the indices that it mentions.
  std::shared_ptr<std::map<Sizes, SparseRow>> repeated;
};

class RowBuilder {
 public:
  RowBuilder(const ColumnLayout& layout, Evaluator& evaluator)
      : layout_(layout), evaluator_(evaluator), places_(layout.columns(), -1) {}

  /// `loops` counts the indices that will range around it.
  AffinePlan plan(const Expr& given, std::size_t loops) const;

  /// At the evaluator's current indices. Each column appears once, and none with a zero.
  SparseRow row(const AffinePlan& plan);

  /// Adds up the entries of `row` that share a column; drops what cancels to within `noise` of
  /// them.
  void merge(SparseRow& row, double noise);

 private:
  void add(const AffinePlan& plan, double factor, SparseRow& row);
  void add_sum(const AffinePlan& plan, double factor, SparseRow& row);
  std::int64_t column_of(const AffinePlan& plan);

  const ColumnLayout& layout_;
  Evaluator& evaluator_;
  std::vector<std::int64_t> places_;  ///< by column: where `merge` has put it, or -1
};

}  // namespace vericone
