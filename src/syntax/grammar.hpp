// The parts of the parser that call one another.
#pragma once

#include <vector>

#include "syntax/cursor.hpp"
#include "syntax/tree.hpp"

namespace vericone::syntax {

/// An expression or a statement.
Term parse_term(Cursor& cursor);

Type parse_type(Cursor& cursor);

/// Any number of groups such as `(x y : ℝ)` and `(h : 0 < x)`.
std::vector<Binding> parse_bindings(Cursor& cursor);

/// Any number of groups `(name SEPARATOR term)`.
std::vector<Statement> parse_statements(Cursor& cursor, std::string_view separator = ":");

/// From `by` on.
Proof parse_proof(Cursor& cursor);

/// After `declare_atom`.
Atom parse_atom(Cursor& cursor);

/// From `optimization` to the last constraint.
void parse_optimization(Cursor& cursor, Problem& problem);

/// From its keyword on.
Derivation parse_derivation(Cursor& cursor);

}  // namespace vericone::syntax
