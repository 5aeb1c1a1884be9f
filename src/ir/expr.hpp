// Typed, immutable expressions: numbers, indices, arrays and statements alike.
//
// An array is a rule for its entries, as it is in Coq, and every operation that ranges over
// entries carries its size as an argument. `entry` (rewrite.hpp) takes any array to its scalar
// entries, so passes reason about scalars under binders and never unroll anything.
//
// With A : ℝ[m, n], the constraint `A @ x ≤ b` is Le(MatMul(A, x, n), b), of shape [m]. Its entry i
// is (A @ x)[i] ≤ b[i], which unfolds to (∑ k < n, A[i, k]*x[k]) ≤ b[i].
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/source.hpp"
#include "exact/rational.hpp"
#include "ir/op.hpp"

namespace vericone {
inline namespace ir {

using exact::is_integer;
using exact::power;
using exact::Rational;
using exact::to_double;
using exact::to_text;

struct Node;
struct Symbol;
struct Function;
using Expr = std::shared_ptr<const Node>;
using Exprs = std::vector<Expr>;
using SymbolPtr = std::shared_ptr<const Symbol>;
using Symbols = std::vector<SymbolPtr>;
using FunctionPtr = std::shared_ptr<const Function>;

/// One natural number an axis; empty for a scalar.
using Shape = Exprs;

enum class Sort { Real, Nat, Prop };

enum class SymbolKind { Variable, Parameter, Index, Formal };

/// A name. Symbols are told apart by address, so no name can capture another.
struct Symbol {
  std::string name;
  SymbolKind kind = SymbolKind::Formal;
  Sort sort = Sort::Real;
  Shape shape;
  bool symmetric = false;  ///< in the last two axes
  Span span;
  /// A graph's variable under binders has a leading axis for each; later sizes may mention them.
  Symbols axes;
  /// Set for a parameter that stands for a large literal, which proofs need not read.
  Expr literal;
  std::uint64_t serial = next_serial();  ///< orders symbols the same way on every run

  static std::uint64_t next_serial();
};

/// While it lasts, this thread's new symbols are ordered as if the library had been read whole and
/// first. So no result depends on when a declaration of the library was first asked for.
class LibrarySerials {
 public:
  /// For the declaration at that position.
  explicit LibrarySerials(std::size_t position);
  LibrarySerials(const LibrarySerials&) = delete;
  LibrarySerials& operator=(const LibrarySerials&) = delete;
  ~LibrarySerials();

 private:
  std::uint64_t outer_;
};

/// How an expression depends on the optimization variables.
enum class Degree { Constant, Affine, Nonlinear };

struct Node {
  Op op = Op::Number;
  Sort sort = Sort::Real;
  Exprs args;
  Shape shape;
  std::optional<Rational> value;
  SymbolPtr symbol;
  FunctionPtr function;
  /// A comparison written with ≥ or >, or a Range whose entry k is `k + from`, as people write it.
  bool reversed = false;
  Span span;

  // Filled in by `make`.
  Degree degree = Degree::Constant;
  double approximation = 0;
  int depth = 1;
  /// The depth and the number of nodes, once every definition is opened.
  int opened_depth = 1;
  int opened_size = 1;
  std::vector<const Symbol*> free;  ///< in order of serial

  std::size_t rank() const { return shape.size(); }
  bool mentions(const Symbol& other) const;
  bool mentions(SymbolKind kind) const;
  bool is_constant() const { return degree == Degree::Constant; }
  bool is_affine() const { return degree != Degree::Nonlinear; }
  const Expr& bound() const { return args[0]; }
  const Expr& body() const { return args[1]; }
};

Expr make(Node node);

/// `e` with other arguments and another shape.
Expr rebuild(const Expr& e, Exprs args, Shape shape);

/// The name of the function, or of the operator if there is none.
std::string head_name(Op op, const FunctionPtr& function);

bool shares_a_variable(const Expr& a, const Expr& b);

/// Those that an Every or a Lambda binds.
Symbols bound_symbols(const Node& e);

/// Whether an entry of `e` is the same operation on its arguments' entries.
bool is_elementwise(const Node& e);

}  // namespace ir
}  // namespace vericone
