// The rows of a few affine plans at each lane of a strip. Each plan is walked once, and gives terms
// that hold a column and a factor for each lane. For `∀ i < n, 0 ≤ x[i + 1] - a[i]*x[i]`, those are
// (i + 1, 1) and (i, -a[i]).
//
// The strip ends before a row that needs care, which the row builder then takes: one with a column
// twice, a number out of range, or a constant that has cancelled.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "numeric/assemble/row_builder.hpp"

namespace vericone::numeric {

class RowStrip {
 public:
  RowStrip(Evaluator& evaluator, Strip& strip) : evaluator_(evaluator), strip_(strip) {}

  /// Gives each lane one more row.
  void add_row(const AffinePlan& plan);
  /// Likewise for `lower - upper`, while those have the very same terms.
  void add_difference(const AffinePlan& lower, const AffinePlan& upper);
  /// Appends the rows, lane by lane.
  void write(cones::SparseRows& g, std::vector<double>& h);

  /// Instead of all that: appends the terms of `factor` times `plan` at each lane, as those of a
  /// sum, and gives the constants' total and size.
  std::pair<double, double> write_summands(const AffinePlan& plan, double factor,
                                           cones::SparseRows& g);

 private:
  using Lanes = std::vector<double>;

  /// A line of the data, which multiplies a stretch of a variable.
  struct Line {
    std::int64_t length = 0;  ///< 0 for a term of one entry
    std::int64_t column_step = 0;
    Stride start;  ///< among `dense`, or the row of `sparse`
    std::span<const double> dense;
    std::int64_t datum_step = 0;
    const Value* sparse = nullptr;
    /// The lines of a few lanes from `first_copied`, if their entries lie apart.
    std::vector<double> copies;
    std::int64_t first_copied = 0;
  };
  struct Term {
    const ColumnLayout::Slot* slot;
    Lanes factors;  ///< 0 where the term is pruned
    std::vector<std::int32_t> columns;
    Line line;
  };
  struct Row {
    std::vector<Term> terms;
    Lanes constants;
    Lanes sizes;  ///< of the constant's terms
  };

  Row gather(const AffinePlan& plan, double factor);
  void add(const AffinePlan& plan, Lanes factors, Row& row);
  Lanes values_of(Formula& constant);
  void add_constant(Formula& constant, const Lanes& factors, Row& row);
  void scale(const AffinePlan& plan, Lanes& factors);
  std::vector<std::int32_t> columns_of(const AffinePlan& variable);
  void add_inner_product(const AffinePlan& plan, Lanes factors, Row& row);
  void keep_apart(const Term& a, const Term& b);
  /// Whether each term is one entry at every lane, so that its places are known beforehand.
  bool is_regular() const;
  void write_regular(cones::SparseRows& g) const;
  void write_lane_by_lane(cones::SparseRows& g);
  std::span<const double> dense_line(Line& line, std::int64_t lane) const;
  /// From entry `next` of `g`, to the one that it returns; nothing if a number is out of range.
  std::optional<std::size_t> write_line(Term& term, std::int64_t lane, std::size_t spare,
                                        cones::SparseRows& g, std::size_t next) const;

  Evaluator& evaluator_;
  Strip& strip_;
  std::vector<Row> rows_;
  std::size_t terms_ = 0;  ///< in all rows
};

}  // namespace vericone::numeric
