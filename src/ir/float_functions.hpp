// The floating-point functions that `addRealToFloat` may name, as `Float.exp(x)`.
#pragma once

#include <string>
#include <vector>

#include "ir/expr.hpp"

namespace vericone {
inline namespace ir {

enum class FloatFunction {
  None,
  Scalar,  ///< of one real; see `Function::scalar`
  Maximum,
  Minimum,
  Largest,
  Smallest,
  Sort,
  Determinant,
  LogDeterminant,
  Inverse,
  PseudoInverse,
  Eigenvalues,
  SingularValues,
  MatrixRoot
};

/// Whether its time grows as the cube of the side.
bool factors_a_matrix(FloatFunction function);

/// Null if there is none of that name.
FunctionPtr find_float_function(const std::string& name);

std::vector<std::string> float_function_names();

}  // namespace ir
}  // namespace vericone
