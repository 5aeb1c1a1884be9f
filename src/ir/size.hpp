// Sizes and indices in a normal form, so that `x[1:n]` and `x[0:n - 1]` have one shape.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "ir/expr.hpp"

namespace vericone {
inline namespace ir {

/// `e` as a natural number, if it is a polynomial in naturals with integer coefficients.
/// What is subtracted comes last, so the result is exact wherever it is not negative.
/// A negative constant comes back as `0 - k`.
Expr to_nat(const Expr& e);

/// Naturals `l` and `r`, free of subtraction, with `l - r` equal to `a - b`.
std::optional<std::pair<Expr, Expr>> to_nat_sides(const Expr& a, const Expr& b);

bool same_size(const Expr& a, const Expr& b);
bool same_shape(const Shape& a, const Shape& b);

/// The exact value of a scalar made of literals and `+ - * /` and natural powers.
std::optional<Rational> exact_value(const Expr& e);

/// Whether a comparison of such scalars holds.
std::optional<bool> exact_truth(const Expr& test);

}  // namespace ir
}  // namespace vericone
