// The best lower bound on a linear form that linear inequalities imply, in exact arithmetic.
// By Farkas' lemma it is a nonnegative combination of them; the simplex method finds the best one.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "exact/rational.hpp"

namespace vericone::exact {

struct LinearForm {
  std::map<std::size_t, Rational> coefficients;  ///< none is zero
  Rational constant;

  /// Adds `factor * other`.
  LinearForm& add(const LinearForm& other, const Rational& factor);
};

/// `form ≥ 0`, or `form > 0`.
struct Inequality {
  LinearForm form;
  bool strict = false;
};

struct LowerBound {
  Rational value;
  bool strict = false;
  bool contradiction = false;  ///< the inequalities in `support` cannot all hold
  std::vector<std::size_t> support;

  bool shows_sign(bool need_strict) const {
    return contradiction || value > 0 || (value == 0 && (strict || !need_strict));
  }
};

/// Nothing if there is no bound, or if `budget`, which counts arithmetic operations, runs out.
std::optional<LowerBound> lower_bound(const LinearForm& form, const std::vector<Inequality>& known,
                                      long& budget);

}  // namespace vericone::exact
