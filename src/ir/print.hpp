// Expressions and problems in the model language, for people.
#pragma once

#include <set>
#include <string>

#include "ir/declarations.hpp"

namespace vericone {
inline namespace ir {

/// The names that a model has for itself. In text that may be read again among them, what the
/// library has of such a name is printed as `Library.name`.
using OwnNames = std::set<std::string>;

/// `names`, and those of the problem's parameters and variables.
OwnNames with_symbols(OwnNames names, const Problem& problem);

std::string to_text(const Expr& e, const OwnNames& own = {});

/// `ℝ`, `ℝ[m, n]`.
std::string type_text(const Shape& shape);
std::string type_text(const Symbol& symbol);

/// `(x y : ℝ) (A : Sym[n])`.
std::string groups_text(const Symbols& symbols);

/// `huber(x : ℝ, M : ℝ)`.
std::string signature_text(const Function& function);

std::string to_text(const Problem& problem, const OwnNames& declared = {});

}  // namespace ir
}  // namespace vericone
