// Whether Coq's checker will find a point in a cone.
#pragma once

#include <vector>

#include "certify/program.hpp"

namespace vericone::certify {

/// Of a semidefinite cone with so many rows, those on the diagonal.
numeric::Sizes diagonal_rows(std::size_t rows);

/// The sum of the absolute values of the terms of `form` at `point`.
double size_at(const AffineForm& form, const std::vector<Number>& point);

/// Exact where the numbers are. Elsewhere it leaves room for their error.
bool contains(const ExactCone& cone, const std::vector<Number>& point);

}  // namespace vericone::certify
