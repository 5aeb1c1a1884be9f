// The data's own rounding: how far a datum may lie from the number that was meant, judged by its
// digits. 0.3333333333333333 was rounded or computed, and may be off in its last places;
// 4000000000001 and 0.25 were written, and are off by no more than a double must be.
#pragma once

#include <span>

#include "exact/rational.hpp"

namespace vericone::numeric {

/// What was meant is nearer than this. So two short numbers that differ are never taken for one.
exact::Rational rounding_of_datum(double datum);

/// The error, for their size, of numbers that went through single precision; 0 for any others.
double rounding_to_single(std::span<const double> data);

/// Of the entries of a matrix. Unlike single numbers, they can be seen to be cut to one length.
struct MatrixRounding {
  double relative = 0;  ///< 0 if they have the full precision of a double, or are exact
  double absolute = 0;  ///< half a unit in the last decimal place that any of them has
};
MatrixRounding rounding_of_matrix(std::span<const double> entries);

}  // namespace vericone::numeric
