// Dense linear algebra on arrays.
#pragma once

#include <vector>

#include "model/float_functions.hpp"
#include "vericone/array.hpp"

namespace vericone {

Array transposed(const Array& matrix);

/// `left @ right`; the inner sizes agree.
Array multiplied(const Array& left, const Array& right);

/// Of the symmetric part, in decreasing order.
std::vector<double> eigenvalues(const Array& matrix);

/// A `Float.` function of two scalars, or of the one array `last`.
Array apply_primitive(FloatFunction function, const Array& first, const Array& last);

}  // namespace vericone
