// Exact numbers: `0.1` is one tenth everywhere but in the final matrices.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>

namespace vericone::exact {

using Rational = mpq_class;

/// A numeral such as `12`, `0.5` or `1e-6`; nothing if no double could come near it.
std::optional<Rational> parse_rational(std::string_view numeral);

/// A decimal where one is exact, else `p/q`.
std::string to_text(const Rational& value);

/// The nearest double, so that `0.1` in a model and `0.1` in a data file are one number.
double to_double(const Rational& value);

Rational power(const Rational& base, unsigned long exponent);

Rational floor_of(const Rational& value);

inline bool is_integer(const Rational& value) { return value.get_den() == 1; }

// What the kit's templates ask of a scalar; see linear_form.hpp.
inline bool is_exact(const Rational& /*value*/) { return true; }
inline const Rational& rational_of(const Rational& value) { return value; }

template <class Scalar>
bool is_zero(const Scalar& value) {
  return is_exact(value) && rational_of(value) == 0;
}

}  // namespace vericone::exact
