// Expressions and problems in the model language, for people.
#pragma once

#include <string>

#include "ir/declarations.hpp"

namespace vericone::inline ir {

std::string to_text(const Expr& e);

/// `ℝ`, `ℝ[m, n]`.
std::string type_text(const Shape& shape);
std::string type_text(const Symbol& symbol);

/// `(x y : ℝ) (A : Sym[n])`.
std::string groups_text(const Symbols& symbols);

/// `huber(x : ℝ, M : ℝ)`.
std::string signature_text(const Function& function);

std::string to_text(const Problem& problem);

}  // namespace vericone::inline ir
