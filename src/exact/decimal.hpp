// The number that a datum stands for: the shortest decimal that rounds to its double. That is what
// was written, wherever that had at most 15 digits. So the datum 0.1 is one tenth, as the literal
// is, and a computed third is 0.3333333333333333.
#pragma once

#include <cstdint>

#include "exact/rational.hpp"

namespace vericone::exact {

/// digits · 10^exponent
struct Decimal {
  std::int64_t digits = 0;
  int exponent = 0;

  /// The number of significant digits.
  int length() const;
  Rational value() const;
};

/// Of a finite double.
Decimal shortest_decimal(double value);

}  // namespace vericone::exact
