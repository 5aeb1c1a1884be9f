// A cone program in exact numbers, row for row as Coq's checker builds it.
#pragma once

#include <vector>

#include "certify/number.hpp"
#include "certify/plain.hpp"
#include "cones/program.hpp"
#include "exact/linear_form.hpp"
#include "numeric/evaluate/evaluator.hpp"

namespace vericone::certify {

/// What the checker calls an unknown or an equation.
using Key = numeric::Sizes;

using AffineForm = exact::BasicLinearForm<Number>;

struct ExactCone {
  cones::ConeKind kind = cones::ConeKind::Zero;
  std::vector<AffineForm> rows;
  Key key;  ///< of a zero cone, which has one row
  Number exponent;
  /// Of a rotated cone, 2vw ≥ Σ dᵢrᵢ²: the dᵢ, or empty if all are 1.
  std::vector<Number> weights;
  bool is_strict = false;  ///< a point must be inside it
};

/// Minimize `cost` with each cone's rows in it.
struct ExactProgram {
  std::vector<Key> unknowns;
  AffineForm cost;
  std::vector<ExactCone> cones;
};

/// `evaluator` has the parameters. Throws an error of kind NotCertified if it is too large.
ExactProgram flatten(const PlainProblem& problem, numeric::Evaluator& evaluator);

/// Its unknowns are the multipliers of the rows, and the negative of its cost is a lower bound on
/// that of `primal`.
ExactProgram dual_of(const ExactProgram& primal);

}  // namespace vericone::certify
