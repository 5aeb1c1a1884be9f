#include "numeric/evaluate/strip.hpp"

#include <cstdlib>

namespace vericone::numeric {
namespace {

// No product of two such numbers overflows.
constexpr std::int64_t kLargestInStride = std::int64_t{1} << 31U;
constexpr std::int64_t kBeyondStrides = std::int64_t{1} << 60U;

}  // namespace

void Strip::keep_within(Stride natural, std::int64_t low, std::int64_t high) {
  if (empty() || natural.first < low || natural.first >= high) return shorten(0);
  const std::int64_t last = natural.at(lanes_ - 1);
  if (last >= high) shorten((high - 1 - natural.first) / natural.step + 1);
  if (last < low) shorten((natural.first - low) / -natural.step + 1);
}

Stride Strip::combined(Op op, Stride a, Stride b) {
  if (op == Op::Add) return {a.first + b.first, a.step + b.step};
  if (op == Op::Sub) {
    const Stride difference{a.first - b.first, a.step - b.step};
    keep_within(difference, 0, kBeyondStrides);
    return difference;
  }
  if (op == Op::Mul) {
    if (a.step != 0 && b.step != 0) shorten(0);
    return {a.first * b.first, a.first * b.step + a.step * b.first};
  }
  if (b.first == 0 || b.step != 0) shorten(0);
  if (empty()) return {};
  const std::int64_t carried = a.step / b.first;
  const Stride remainder{a.first % b.first, a.step % b.first};
  keep_within(remainder, 0, b.first);
  return op == Op::Div ? Stride{a.first / b.first, carried} : remainder;
}

Stride Strip::stride(const Formula& natural) {
  Stride found;
  if (const auto& [index, factor, constant] = natural.simple; index != nullptr) {
    found = {constant + factor * *index, index == value_ ? factor : 0};
  } else {
    const Stride left = stride(*natural.parts[0]);
    found = combined(natural.op, left, stride(*natural.parts[1]));
  }
  if (found.first >= kLargestInStride || std::abs(found.step) >= kLargestInStride) shorten(0);
  return empty() ? Stride{} : found;
}

std::int64_t Strip::fixed(const Formula& natural) {
  const Stride found = stride(natural);
  if (found.step != 0) shorten(0);
  return found.first;
}

Stride Strip::position(const Formula& subscript, std::int64_t size) {
  const Stride found = stride(subscript);
  keep_within(found, 0, size);
  // A single lane may be in range with a step that would overflow an offset.
  return empty() ? Stride{} : Stride{found.first, lanes_ == 1 ? 0 : found.step};
}

Stride Strip::offset(const Formula& entry, std::span<const std::int64_t> shape) {
  Stride offset;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    const Stride own = position(*entry.parts[axis + 1], shape[axis]);
    offset = {offset.first * shape[axis] + own.first, offset.step * shape[axis] + own.step};
  }
  return offset;
}

bool Strip::holds(const Formula& test) {
  if (test.op == Op::Not) return !holds(*test.parts[0]);
  const Stride a = stride(*test.parts[0]);
  const Stride b = stride(*test.parts[1]);
  const Stride gap{b.first - a.first, b.step - a.step};
  const std::int64_t low = test.op == Op::Lt ? 1 : 0;
  const std::int64_t high = test.op == Op::Eq ? 1 : kBeyondStrides;
  const bool is_below = gap.first < low;
  const bool is_above = gap.first >= high;
  if (is_below) {
    keep_within(gap, -kBeyondStrides, low);
  } else {
    keep_within(gap, is_above ? high : low, is_above ? kBeyondStrides : high);
  }
  return !is_below && !is_above;
}

}  // namespace vericone::numeric
