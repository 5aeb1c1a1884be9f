// A dense array that lies elsewhere: in the user's data, or in the evaluator.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vericone/array.hpp"

namespace vericone::numeric {

using Sizes = std::vector<std::int64_t>;

struct View {
  std::span<const std::int64_t> shape;
  std::span<const double> values;

  View() = default;
  View(std::span<const std::int64_t> sizes, std::span<const double> by_rows)
      : shape(sizes), values(by_rows) {}
  // NOLINTNEXTLINE(google-explicit-constructor): an array is passed wherever a view is.
  View(const Array& array) : View(array.shape, array.values) {}

  Array copy() const { return {{shape.begin(), shape.end()}, {values.begin(), values.end()}}; }
  /// Entry `k`, counting by rows; a scalar is its own entry everywhere.
  double broadcast(std::size_t k) const { return values[shape.empty() ? 0 : k]; }
};

}  // namespace vericone::numeric
