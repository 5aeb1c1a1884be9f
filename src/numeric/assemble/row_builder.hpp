// Sparse rows from scalar affine expressions. Coefficients flow from the root to the leaves, so no
// matrix is ever built for a subexpression, and a zero prunes all that it multiplies.
//
// The terms of a column are added up in floating point, and so are their sizes. A total that is
// less than a millionth of that size may be rounding noise, as in 0.1*x + 0.2*x - 0.3*x, and is
// computed again exactly (exact_row.hpp).
#pragma once

#include <list>
#include <map>
#include <memory>
#include <vector>

#include "cones/program.hpp"
#include "numeric/assemble/layout.hpp"

namespace vericone::numeric {

/// A total is in doubt below this share of its terms.
inline constexpr double kLeastShare = 1e-6;
/// A total keeps seven digits, with the error of its worst factor.
inline constexpr double kDigitsOfTotal = 1e7;
/// Times a factor up to this, what has underflowed stays below the range of a double.
inline constexpr double kModerateFactor = 1e15;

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

  /// Of a variable, at the evaluator's current indices.
  std::int32_t column(const Evaluator& evaluator) const;
  /// Of a choice or a pick, likewise.
  const AffinePlan& selected(const Evaluator& evaluator) const;
};

/// Adds rows to the end of `rows`.
class RowBuilder {
 public:
  RowBuilder(const ColumnLayout& layout, Evaluator& evaluator, cones::SparseRows& rows)
      : layout_(layout), evaluator_(evaluator), rows_(rows) {}

  /// `loops` counts the indices that will range around it.
  AffinePlan plan(const Expr& given, std::size_t loops);

  /// Empties the rows, and forgets the sums that were kept: the data may have changed.
  void start();

  /// Adds the row of ± the expression, at the evaluator's current indices, and returns its
  /// constant.
  /// It has each column once, and none with a zero.
  double add_row(const AffinePlan& plan, double sign = 1);

  /// The same for `lower - upper`, two entries of a matrix that are taken as equal where they
  /// differ only by the rounding of its data.
  double add_difference(const AffinePlan& lower, const AffinePlan& upper);

 private:
  /// The terms of one expression, while they are gathered at the end of the rows.
  struct Open {
    std::size_t from = 0;
    std::size_t first_doubt = 0;
    double constant = 0;
    double constant_size = 0;
    double least_share = kLeastShare;  ///< it rises with the error of a factor
    /// A factor overflowed or underflowed, and what it multiplies was left out.
    bool is_out_of_range = false;
  };

  // row_builder.cpp
  AffinePlan plan_series(AffinePlan series, std::size_t loops);
  void gather(const AffinePlan& plan, double sign);
  double value_of(Formula& constant);
  void add(const AffinePlan& plan, double factor);
  void add_constant(double factor, double value);
  void add_series(const AffinePlan& plan, double factor);
  void add_terms(const AffinePlan& plan, double factor);
  bool add_inner_product(const AffinePlan& plan, double factor, std::int64_t count);

  // open_row.cpp
  template <class Keep>
  void keep_entries(std::size_t from, std::size_t to, const Keep& keep);
  /// Calls `cancel` for each column whose total is at most `share` of the size of its terms.
  template <class Cancel>
  void merge(std::size_t from, double share, const Cancel& cancel);
  void merge_terms();
  void settle(const AffinePlan& plan, double sign);
  void repair(const AffinePlan& plan, double sign);
  double close_row(const AffinePlan& plan);

  const ColumnLayout& layout_;
  Evaluator& evaluator_;
  cones::SparseRows& rows_;
  std::list<std::map<Sizes, AffinePlan::Row>> kept_;
  Open open_;
  /// Columns whose terms cancelled, and the size of those.
  std::vector<std::pair<std::int32_t, double>> doubted_;
  bool may_underflow_ = false;
  std::vector<std::int32_t> places_;  ///< by column: where in the row `merge` has put it, or -1
  std::vector<double> sizes_;         ///< by place: the size of the terms
};

}  // namespace vericone::numeric
