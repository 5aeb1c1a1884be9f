// Substitution, entries of arrays, unfolding and the opening of quantifiers.
//
// Each function here takes a term to one that Coq finds convertible with it. That is why a proof
// can apply a lemma about `x` to the entry of a slice of a product, with no step in between:
//
//     entry(exp(x[1:n]), {i})  is  exp(x[i + 1])
//     open_clause(∀ i < m, X[i] ≤ u)  is  X[i, k] ≤ u[k],  under the guards i < m and k < n
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "ir/expr.hpp"

namespace vericone {
inline namespace ir {

using Substitution = std::map<const Symbol*, Expr>;

/// Library text that lands in a user's expression takes the span `site`, for errors to point at.
Expr substitute(const Expr& e, const Substitution& values, const Span& site = {});
Exprs substitute(const Exprs& es, const Substitution& values, const Span& site = {});

/// The body of a binder at `index`.
Expr body_at(const Expr& binder, const Expr& index);

/// The scalar entry of `e` at `indices`, one an axis. A scalar is its own entry, at any indices.
Expr entry(const Expr& e, const Exprs& indices);

/// A scalar with its outermost subscripts moved as far in as they go.
Expr expose(Expr e);

/// The formals of a call's function, bound to the call's arguments.
Substitution arguments_of(const Node& call);

/// One step of opening a definition or a matrix product in a scalar; null if there is none.
Expr unfold(const Expr& e);

/// Calls `visit` on `e` and everything in it, parents first.
void for_each_part(const Expr& e, const std::function<void(const Expr&)>& visit);

bool is_users_definition(const Node& e);
/// Whether any part passes `test`, in `e` or in the user's definitions that it calls.
bool has_written_part(const Expr& e, bool (*test)(const Node&));

/// What holds around a subexpression: an index below its bound, or (with no index) a test.
struct Guard {
  SymbolPtr index;
  Expr condition;
};
using Scope = std::vector<Guard>;

Guard guard_of(const SymbolPtr& index, const Expr& bound);
inline const Expr& bound_of(const Guard& guard) { return guard.condition->args[1]; }
Symbols indices_of(const Scope& scope);
Scope extend(Scope scope, const Scope& more);

/// New indices for the entries of an array.
Scope scope_of(const Shape& shape);

/// The guards that `e` depends on, so that what repeats under a binder is handled once.
Scope needed_guards(const Scope& scope, const Expr& e);

/// Comparisons that hold if the guards of `scope` which are not `needed` have any point at all.
/// Only then does a statement under all of the guards imply one under the needed ones.
Exprs nonempty_conditions(const Scope& scope, const Scope& needed);

/// `statement` for all of `scope`.
Expr quantify(const Scope& scope, Expr statement);

/// `e` as an array, with an axis for each index of `scope`.
Expr tabulate(const Scope& scope, Expr e);

/// `e` for all of `axes`, as an operation on whole arrays; null if it is not one.
Expr on_whole_arrays(const Expr& e, const Scope& axes);

/// A statement with its quantifiers opened on new indices, those of arrays included.
struct Clause {
  Scope scope;
  Expr statement;
};
Clause open_clause(Expr statement);

/// A statement as the conjunction of statements that have no ∧ under their quantifiers.
Exprs conjuncts(const Expr& statement);

}  // namespace ir
}  // namespace vericone
