// Decides whether a symmetric matrix is semidefinite, with no tolerance, by factoring it as
// A = LDLᵀ with L unit lower triangular. Then xᵀAx = Σ dₖ(xₖ + Σ lᵢₖxᵢ)², so A is semidefinite if
// no dₖ is negative, and definite if all are positive. Unlike Cholesky's, it takes no square root.
//
//   [4 2]   [1   0] [4 0] [1 1/2]
//   [2 1] = [1/2 1] [0 0] [0   1]    is semidefinite, and not definite.
//
// linear_form.hpp says what a scalar is.
#pragma once

#include <cstddef>
#include <vector>

#include "base/interrupt.hpp"
#include "exact/matrix.hpp"

namespace vericone::exact {

/// From the weakest to the strongest.
enum class Definiteness { NotShown, Semidefinite, Definite };

/// Replaces the lower triangle, which is all that it reads, by L with D on its diagonal.
/// It stops with `NotShown` if the matrix is not semidefinite, or at a pivot that is not exact.
template <class Scalar>
Definiteness factor_ldl(Square<Scalar>& matrix) {
  Definiteness found = Definiteness::Definite;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    stop_if_interrupted();
    const Scalar pivot = matrix[k][k];
    if (!is_exact(pivot) || rational_of(pivot) < 0) return Definiteness::NotShown;
    if (is_zero(pivot)) found = Definiteness::Semidefinite;
    // From the last row up, so that the rows above still hold their entries of column k.
    for (std::size_t i = matrix.size(); --i > k;) {
      if (is_zero(matrix[i][k])) continue;
      if (is_zero(pivot)) return Definiteness::NotShown;
      const Scalar factor = matrix[i][k] / pivot;
      for (std::size_t j = k + 1; j <= i; ++j) matrix[i][j] += -factor * matrix[j][k];
      matrix[i][k] = factor;
    }
  }
  return found;
}

}  // namespace vericone::exact
