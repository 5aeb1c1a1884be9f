// The data as exact rationals. A double stands for the shortest decimal that rounds to it, which is
// what was written wherever that had at most 15 digits.
#pragma once

#include <cstdint>
#include <span>

#include "numeric/evaluate/evaluator.hpp"

namespace vericone::certify {

/// digits · 10^exponent
struct Decimal {
  std::int64_t digits = 0;
  int exponent = 0;
};

Decimal shortest_decimal(double value);

/// The entry of a parameter, or of the literal that it stands for.
Rational exact_entry(const Symbol& parameter, std::span<const std::int64_t> indices,
                     const numeric::Values& values);

}  // namespace vericone::certify
