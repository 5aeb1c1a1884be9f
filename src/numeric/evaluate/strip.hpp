// Consecutive values of a loop's index, taken together so that an expression is walked once for all
// of them. Compilers call this strip mining, and each value a lane.
//
// Along a strip a subscript is a + b·lane, and a test has one outcome. Whatever would break that
// shortens the strip, and so does anything unusual, such as an index out of range. The loop takes
// that lane by itself, so errors and exact arithmetic are left to the code for single entries.
//
// From k = 7, with n = 5, the entry X[k // n, k % n] gives three lanes, at the offsets 7 + lane.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "numeric/evaluate/formula.hpp"

namespace vericone::numeric {

/// A natural at each lane.
struct Stride {
  std::int64_t first = 0;
  std::int64_t step = 0;

  std::int64_t at(std::int64_t lane) const { return first + lane * step; }
};

/// Once it has no lanes, what its methods give means nothing.
class Strip {
 public:
  /// Fewer are not worth a strip.
  static constexpr std::int64_t kFewLanes = 8;
  static constexpr std::int64_t kMostLanes = 256;

  /// `value` is where the index is kept, and stays at the first lane.
  Strip(const Symbol& index, const std::int64_t& value, std::int64_t lanes)
      : index_(index), value_(&value), lanes_(lanes) {}

  std::int64_t lanes() const { return lanes_; }
  bool empty() const { return lanes_ == 0; }
  bool varies(const Formula& f) const { return f.node->mentions(index_); }

  void shorten(std::int64_t lanes) { lanes_ = std::min(lanes_, lanes); }
  template <class Test>
  void keep_while(const Test& test) {
    std::int64_t lane = 0;
    while (lane < lanes_ && test(lane)) ++lane;
    lanes_ = lane;
  }
  /// Counts a node of the walk, and tells whether to go on. Nothing is remembered along a strip,
  /// so nested definitions could take exponential time.
  bool visit() {
    if (--visits_left_ < 0) lanes_ = 0;
    return lanes_ > 0;
  }

  Stride stride(const Formula& natural);
  /// A natural that is the same at each lane.
  std::int64_t fixed(const Formula& natural);
  /// A subscript into an axis of that size.
  Stride position(const Formula& subscript, std::int64_t size);
  /// Of `entry`, by rows, in an array whose first axes have that shape.
  Stride offset(const Formula& entry, std::span<const std::int64_t> shape);
  bool holds(const Formula& test);

 private:
  /// From `low` to below `high`.
  void keep_within(Stride natural, std::int64_t low, std::int64_t high);
  Stride combined(Op op, Stride a, Stride b);

  const Symbol& index_;
  const std::int64_t* value_;
  std::int64_t lanes_;
  int visits_left_ = 1000;
};

/// A loop's body in two forms. `strip` does the work of the lanes that its strip is left with.
template <class Several, class One>
struct InStrips {
  Several strip;
  One single;

  void operator()() const { single(); }
};
template <class Several, class One>
InStrips(Several, One) -> InStrips<Several, One>;

}  // namespace vericone::numeric
