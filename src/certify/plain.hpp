// Expressions in the few operations that Coq's checker can compute with: those of
// theories/Certify/Syntax.v. Definitions and products are opened, so a plain expression is
// convertible with the one that it came from.
#pragma once

#include <string_view>

#include "ir/declarations.hpp"

namespace vericone::certify {

/// These throw an error of kind NotCertified at a constant that the checker cannot compute.
Expr plain_term(const Expr& given);

/// A cone's arrays are tabulated. A rotated cone on `sqrtm(P) @ x` gets P and x as its last two
/// arguments, since the checker can factor P exactly but cannot take its root.
Expr plain_claim(const Expr& statement);

/// The constructor of Syntax.v for a call in a plain expression.
std::string_view constructor_of(const Function& function);

/// A conic problem as the checker takes it.
struct PlainProblem {
  Symbols variables;
  Expr cost;
  Exprs cones;
  /// For each cone: whether it is the closure of a strict constraint.
  std::vector<bool> is_closure;
  Exprs strict;
};

}  // namespace vericone::certify
