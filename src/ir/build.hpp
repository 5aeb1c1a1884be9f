// Constructors for expressions whose parts are known to fit. They check nothing, and simplify only
// what Coq itself computes, so that a built term and the one in a lemma stay convertible.
#pragma once

#include <string>

#include "ir/expr.hpp"

namespace vericone {
inline namespace ir {

/// Naturals up to here are computed with, in unary, by Coq; larger ones are only named.
inline constexpr long kSmallNat = 64;

Expr number(const Rational& value);
Expr nat(const Rational& value);
Expr ref_to(const SymbolPtr& symbol);
Exprs refs(const Symbols& symbols);
SymbolPtr new_symbol(Symbol symbol);
SymbolPtr new_index(std::string name = "i");

/// An elementwise operation or a statement; sort and shape follow from the arguments.
Expr operation(Op op, Exprs args);
inline Expr add(const Expr& a, const Expr& b) { return operation(Op::Add, {a, b}); }
inline Expr sub(const Expr& a, const Expr& b) { return operation(Op::Sub, {a, b}); }
inline Expr mul(const Expr& a, const Expr& b) { return operation(Op::Mul, {a, b}); }
inline Expr le(const Expr& a, const Expr& b) { return operation(Op::Le, {a, b}); }
inline Expr lt(const Expr& a, const Expr& b) { return operation(Op::Lt, {a, b}); }

Expr make_binder(Op op, const SymbolPtr& index, const Expr& bound, const Expr& body);
Expr list(Exprs entries);
/// `array[subscripts]`, where `shape` is what remains.
Expr subscript(const Expr& array, const Exprs& subscripts, Shape shape = {});
Expr call(const FunctionPtr& function, Exprs args, Shape shape = {});
Expr with_span(const Expr& e, const Span& span);

inline bool is_number(const Expr& e, long value) { return e->value && *e->value == value; }

}  // namespace ir
}  // namespace vericone
