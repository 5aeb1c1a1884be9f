// Sparse rows from scalar affine expressions. Coefficients flow from the root to the leaves, so no
// matrix is ever built for a subexpression, and a zero prunes all that it multiplies.
#pragma once

#include <list>
#include <map>
#include <memory>
#include <vector>

#include "cones/program.hpp"
#include "numeric/assemble/layout.hpp"

namespace vericone::numeric {

/// An affine scalar with every definition and product opened, ready to be walked many times.
struct AffinePlan {
  enum class Kind {
    Constant,
    Variable,
    Negation,
    Sum,
    Difference,
    Multiple,
    Quotient,
    Choice,
    Pick,
    Series,
    InnerProduct
  };
  struct Row {
    std::vector<std::int32_t> columns;
    std::vector<double> values;
    double constant = 0;
  };

  Kind kind = Kind::Constant;
  Formula* formula = nullptr;
  /// The constant factor or divisor; of an inner product, the entry of a constant array.
  Formula* coefficient = nullptr;
  std::vector<AffinePlan> parts;
  const ColumnLayout::Slot* slot = nullptr;
  std::shared_ptr<const Support> support;
  /// For a sum that an enclosing loop would repeat: its rows, by the indices that it mentions.
  std::map<Sizes, Row>* repeated = nullptr;
  std::vector<const std::int64_t*> indices;
};

/// Adds to the row that is open at the end of `rows`.
class RowBuilder {
 public:
  RowBuilder(const ColumnLayout& layout, Evaluator& evaluator, cones::SparseRows& rows)
      : layout_(layout), evaluator_(evaluator), rows_(rows) {}

  /// `loops` counts the indices that will range around it.
  AffinePlan plan(const Expr& given, std::size_t loops);

  /// Empties the rows, and forgets the sums that were kept: the data may have changed.
  void start();

  /// Adds `factor` times the expression, at the evaluator's current indices.
  void add(const AffinePlan& plan, double factor);

  /// Of the open row.
  double constant() const { return constant_; }

  /// Ends the row, with each column once and none with a zero, and returns its constant. What
  /// cancels to within `noise` of its terms is dropped.
  double close_row(double noise = 0);

 private:
  AffinePlan plan_series(AffinePlan series, std::size_t loops);
  void add_series(const AffinePlan& plan, double factor);
  void add_terms(const AffinePlan& plan, double factor);
  bool add_inner_product(const AffinePlan& plan, double factor, std::int64_t count);
  std::int64_t offset_of(const Formula& entry, std::span<const std::int64_t> shape) const;
  void merge(std::size_t from, double noise);

  const ColumnLayout& layout_;
  Evaluator& evaluator_;
  cones::SparseRows& rows_;
  std::list<std::map<Sizes, AffinePlan::Row>> kept_;
  double constant_ = 0;
  std::size_t open_from_ = 0;  ///< the first entry of the row, or of the sum that is being kept
  std::vector<std::int32_t> places_;  ///< by column: where in the row `merge` has put it, or -1
};

}  // namespace vericone::numeric
