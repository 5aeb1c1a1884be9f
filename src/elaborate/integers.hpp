// Python's `//` and `%` on integers, in terms of Coq's on naturals.
//
// An integer is a difference p - q of naturals. Adding a multiple of the divisor b changes no
// remainder, and p - q + q·b cannot be negative, so
//
//     (p - q) % b = (p - q + q·b) % b          (p - q) // b = (p - q + q·b) // b - q
//
// Thus `(i - 1) % n` is (i + n - 1) mod n, and `(i - 3) // 2` is (i + 3) / 2 - 3.
#pragma once

#include <optional>

#include "ir/expr.hpp"

namespace vericone::elaborate {

/// That a natural from `to_nat` is the integer that it was made of; null if it always is.
Expr not_negative(const Expr& natural);

/// Each is a real term.
struct Division {
  Expr quotient;
  Expr remainder;
};

/// Of two integers, as `to_nat_sides` reads them; the divisor is not 0. Nothing if the result has
/// too many terms to write.
std::optional<Division> floor_divide(const Expr& dividend, const Expr& divisor);

}  // namespace vericone::elaborate
