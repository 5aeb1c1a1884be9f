// The best lower bound on a linear form that linear inequalities imply, in exact arithmetic.
// By Farkas' lemma it is a nonnegative combination of them; the simplex method finds the best one:
//
//   maximize b over λ ≥ 0 such that form = b + Σ λₖ·knownₖ, term by term.
//
// From x - 1 ≥ 0 and y - x > 0, the form x + y is 2 + 2(x - 1) + (y - x), so it is above 2.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "exact/linear_form.hpp"

namespace vericone::exact {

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
