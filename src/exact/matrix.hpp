// The inverse and the determinant of a small matrix of rationals, by elimination.
#pragma once

#include <optional>
#include <vector>

#include "exact/rational.hpp"

namespace vericone::exact {

/// By rows.
template <class Scalar>
using Square = std::vector<std::vector<Scalar>>;

/// Nothing if it is singular.
std::optional<Square<Rational>> inverse(const Square<Rational>& matrix);

Rational determinant(const Square<Rational>& matrix);

}  // namespace vericone::exact
