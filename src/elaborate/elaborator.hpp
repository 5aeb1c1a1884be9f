// Syntax to expressions: resolves names, checks shapes, and makes every size explicit.
// It is trusted: what it builds is what the theorem speaks of.
//
// With x : ℝ[n], the text `norm(x[1:])` becomes the library's norm2(n - 1, x[1:n]): the call has
// found its overload, the slice its end, and the size is an argument like any other.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ir/environment.hpp"
#include "ir/rewrite.hpp"
#include "syntax/tree.hpp"

namespace vericone::elaborate {

/// The names that one declaration has in scope, and the terms written under them.
class Elaborator {
 public:
  explicit Elaborator(const Environment& environment) : environment_(environment) {}

  Expr real(const syntax::Term& term);
  Expr scalar(const syntax::Term& term, const std::string& what);
  Expr statement(const syntax::Term& term, bool may_be_equivalence = false);
  /// A real or a statement, whichever `term` is.
  Expr any(const syntax::Term& term);
  /// `what` says what the number is for: "a size", "an index".
  Expr natural(const syntax::Term& term, const std::string& what);
  Shape shape(const syntax::Type& type);

  /// Brings a new symbol into scope.
  SymbolPtr declare(const syntax::Name& name, const syntax::Type& type, SymbolKind kind);
  void reveal(const SymbolPtr& symbol);
  bool knows(const std::string& name) const;

  /// `name(values)`, as if it were written at `span`.
  Expr applied(const std::string& name, const Exprs& values, const Span& span = {});

  /// The name to give a large literal.
  void name_literals(std::string name) { literal_name_ = std::move(name); }

  /// Records what the terms from here on need in order to be defined, until that is taken.
  void record_definedness() { definedness_.emplace(); }
  Constraints take_definedness();

 private:
  struct Argument {
    Expr value;
    std::string keyword;
    Span span;
  };
  using Arguments = std::vector<Argument>;

  // elaborate_term.cpp
  Expr unplaced(const syntax::Term& term);
  Expr name(const syntax::Term& term);
  Expr sum_of_terms(const syntax::Term& term);
  Expr infix(const syntax::Term& term);
  Expr integer_division(const syntax::Term& term);
  Expr raised(const Expr& base, const Expr& exponent, const Span& span);
  Expr binder(const syntax::Term& term);
  Expr conditional(const syntax::Term& term);
  Expr local(const std::string& name) const;
  [[noreturn]] void fail_unknown(const std::string& name, const Span& span) const;

  // elaborate_array.cpp
  Expr literal(const syntax::Term& term);
  Expr subscripted(const syntax::Term& term);
  Expr position(const syntax::Term& term, const Expr& size);

  // elaborate_statement.cpp
  Expr relations(const syntax::Term& term);

  // elaborate_call.cpp
  Expr function_call(const syntax::Term& term);
  Expr built_in_call(const syntax::Term& term);
  Expr call_by_name(const std::string& name, Arguments arguments, const Span& span);
  Expr call_along_axis(const std::string& name, Arguments arguments, const Argument& axis,
                       const Span& span);

  // elaborate_cvxpy.cpp
  Expr norm(const syntax::Term& term);

  // definedness.cpp
  /// `fault` says what is wrong where `condition` fails. A null condition always holds.
  void require(const Expr& condition, const Span& span, const std::function<std::string()>& fault);
  void require_divisor(const Expr& divisor, const Span& span);
  void require_size(const Expr& size, const Span& span);
  void require_power(const Expr& base, const Expr& exponent, const Span& span);
  /// A function of scalars may have been applied entry by entry, to arrays of that shape.
  void require_of_call(const Function& function, const Substitution& arguments,
                       const Shape& broadcast_to, const Span& span);
  Expr nonzero(const Expr& e) const;
  void within(const Guard& guard, const std::function<void()>& elaborate);

  const Environment& environment_;
  Scope guards_;  ///< around the term that is being elaborated
  std::optional<Constraints> definedness_;
  std::vector<SymbolPtr> locals_;
  std::string literal_name_ = "data";
};

/// The shape of `op` on `operands`, which must be scalars or of one shape.
Shape common_shape(Op op, const Exprs& operands, const Span& span);
/// An elementwise operation, once its operands are seen to have a common shape.
Expr broadcast(Op op, const Exprs& operands, const Span& span);
Expr exponentiate(const Expr& base, const Expr& exponent, const Span& span);
Expr matrix_product(const Expr& left, const Expr& right, const Span& span);
Expr transpose(const Expr& e);
/// The entries of `e` by rows, as a vector.
Expr flatten(const Expr& e);
/// A cone or a predicate on matrices; null if `name` is neither.
Expr predicate(const std::string& name, const Exprs& arguments, const Span& span);
/// The names of its arguments; none if `name` is neither.
std::vector<std::string> predicate_formals(const std::string& name);
std::vector<std::string> predicate_names();

/// A call such as `bmat(…)` or `diff(x, 2)` in simpler terms; nothing for any other.
std::optional<syntax::Term> spell_out(const syntax::Term& call);

/// `x : ℝ[3]`, for an error.
std::string described(const Expr& e);

}  // namespace vericone::elaborate
