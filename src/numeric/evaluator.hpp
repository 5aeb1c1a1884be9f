// The plain evaluator: expressions to floating point, whole arrays at a time.
//
// It shares no indexing code with the assembly of the matrices, so each can check the other. It is
// also where an index out of range comes to light.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <unordered_map>
#include <vector>

#include "model/rewrite.hpp"
#include "vericone/array.hpp"

namespace vericone {

using Values = std::unordered_map<const Symbol*, std::shared_ptr<const Array>>;
using Sizes = std::vector<std::int64_t>;

/// The entries of an array of that shape. Throws an input error at `span` if there are too many.
std::int64_t count_entries(const Sizes& shape, const Span& span);

/// Shapes that agree as polynomials can still differ, as `n - 1` stops at 0.
[[noreturn]] inline void fail_negative_size(const Span& span) {
  fail_at(span, "the shapes differ for this data, because a size would be negative");
}

inline double broadcast_entry(const Array& array, std::size_t k) {
  return array.values[array.shape.empty() ? 0 : k];
}

class Evaluator {
 public:
  explicit Evaluator(Values values) : values_(std::move(values)) {}

  double scalar(const Expr& e);
  /// A scalar comes back with an empty shape. The reference lasts until an index changes.
  const Array& array(const Expr& e);
  /// A size or a bound: subtraction stops at 0, as in Coq.
  std::int64_t natural(const Expr& e) { return integer(*e, true); }
  Sizes sizes(const Shape& shape);
  /// An index into an axis of the given size; an input error if it is out of range.
  std::int64_t position(const Expr& index, std::int64_t size, const Node& within);
  bool holds(const Expr& test);

  /// Calls `body` with `index` at each value below `count`.
  template <class Body>
  void repeat(const Symbol& index, std::int64_t count, const Body& body) {
    const std::size_t level = indices_.size();
    indices_.emplace_back(&index, 0);
    for (; indices_[level].second < count; ++indices_[level].second) {
      tick();
      body();
    }
    indices_.pop_back();
  }
  /// Calls `body` at each point of `scope`, the last index fastest.
  void for_each(const Scope& scope, const std::function<void()>& body, std::size_t from = 0);
  /// Calls `body` with each instance of what stands under the written quantifiers of `statement`.
  void for_each_instance(const Expr& statement, const std::function<void(const Expr&)>& body);

  const Values& values() const { return values_; }
  std::int64_t value_of(const Symbol& natural) const;
  /// The current values of the indices that `e` mentions.
  Sizes indices_in(const Node& e) const;
  /// "i = 2, j = 0".
  std::string describe_indices() const;

 private:
  struct Memo {
    Expr node;
    Expr expansion;
    bool is_filled = false;
    Sizes indices;
    Array value;
  };

  std::int64_t integer(const Node& e, bool truncate);
  double operate(const Node& e, double left, double right) const;
  double entry_of(const Node& e);
  void tick();
  bool is_current(const Memo& memo) const;

  // evaluate_array.cpp
  Array compute(const Expr& e, Memo& memo);
  Array entrywise(const Node& e);
  Array stacked(const Node& e);
  Array folded(const Node& e);
  Array gathered(const Node& e);
  Array called(const Expr& e, Memo& memo);

  Values values_;
  std::vector<std::pair<const Symbol*, std::int64_t>> indices_;
  std::unordered_map<const Node*, Memo> memos_;
  std::uint32_t ticks_ = 0;
};

}  // namespace vericone
