// The operators of expressions, and the one table that describes them.
//
// A row gives an operator's number of arguments, the sort of its value, its kind, how many of its
// first arguments are constants of the operator (a size, or the α of a power cone), and its name if
// models call it by one. So the row
//
//     ROW(SoCone, 3, Prop, QuadraticCone, 1, "soCone")
//
// says that `soCone(t, x)` is a statement, stored as the size of x, then t and x.
//
// The order of the rows means nothing. No switch on `Op` has a default: after a row is added, the
// compiler names each switch that must learn of it. A switch that only terms can reach dismisses
// the statements with `VERICONE_CASE_STATEMENTS`, and the other way round.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

// clang-format off
#define VERICONE_TERM_OPERATORS(ROW)                                                               \
  ROW(Number,     0,    Either, Leaf,        0, "")                                                \
  ROW(Pi,         0,    Real,   Leaf,        0, "")                                                \
  ROW(Ref,        0,    Either, Leaf,        0, "")                                                \
  ROW(Cast,       1,    Real,   Conversion,  0, "") /* a natural as a real */                      \
  ROW(Neg,        1,    Real,   Arithmetic,  0, "")                                                \
  ROW(Add,        2,    Either, Arithmetic,  0, "")                                                \
  ROW(Sub,        2,    Either, Arithmetic,  0, "") /* on naturals it stops at 0 */                \
  ROW(Mul,        2,    Either, Arithmetic,  0, "")                                                \
  ROW(Div,        2,    Either, Arithmetic,  0, "") /* on naturals it rounds down */               \
  ROW(Mod,        2,    Either, Arithmetic,  0, "") /* only on naturals */                         \
  ROW(Reciprocal, 1,    Real,   Arithmetic,  0, "")                                                \
  ROW(Pow,        2,    Real,   Power,       0, "") /* the exponent is a natural or a real */      \
  ROW(If,         3,    Real,   Choice,      0, "") /* a test on naturals, then, else */           \
  ROW(MatMul,     3,    Real,   Array,       0, "") /* left, right, the size summed over */        \
  ROW(Transpose,  1,    Real,   Array,       0, "")                                                \
  ROW(Index,      kAny, Real,   Array,       0, "") /* array, then a natural or Range an axis */   \
  ROW(Range,      2,    Either, Array,       0, "") /* from, to */                                 \
  ROW(List,       kAny, Real,   Array,       0, "")                                                \
  ROW(Call,       kAny, Real,   Call,        0, "") /* an argument for each formal, sizes too */   \
  ROW(Tabulate,   2,    Real,   Binder,      1, "") /* bound, body */                              \
  ROW(Sum,        2,    Real,   Binder,      1, "")                                                \
  ROW(Prod,       2,    Real,   Binder,      1, "")                                                \
  ROW(Lambda,     kAny, Prop,   Abstraction, 0, "") /* new symbols, then a body */

#define VERICONE_STATEMENT_OPERATORS(ROW)                                                          \
  ROW(Forall,        2,    Prop, Binder,         1, "")                                            \
  ROW(Every,         kAny, Prop, Abstraction,    0, "")                                            \
  ROW(Le,            2,    Prop, Comparison,     0, "")                                            \
  ROW(Lt,            2,    Prop, Comparison,     0, "")                                            \
  ROW(Eq,            2,    Prop, Comparison,     0, "")                                            \
  ROW(Within,        2,    Prop, Magnitude,      0, "")              /* |a| ≤ |b| */               \
  ROW(Not,           1,    Prop, Connective,     0, "")                                            \
  ROW(And,           2,    Prop, Connective,     0, "")                                            \
  ROW(Or,            2,    Prop, Connective,     0, "")                                            \
  ROW(Implies,       2,    Prop, Connective,     0, "")                                            \
  ROW(Iff,           2,    Prop, Connective,     0, "")                                            \
  ROW(ZeroCone,      1,    Prop, LinearCone,     0, "zeroCone")                                    \
  ROW(PosOrthCone,   1,    Prop, LinearCone,     0, "posOrthCone")                                 \
  ROW(ExpCone,       3,    Prop, TernaryCone,    0, "expCone")       /* x, y, z */                 \
  ROW(PowCone,       4,    Prop, TernaryCone,    1, "powCone")       /* α, x, y, z */              \
  ROW(SoCone,        3,    Prop, QuadraticCone,  1, "soCone")        /* size, t, x */              \
  ROW(RotatedSoCone, 4,    Prop, QuadraticCone,  1, "rotatedSoCone") /* size, v, w, x */           \
  ROW(PsdCone,       2,    Prop, MatrixProperty, 1, "psdCone")       /* side, matrix */            \
  ROW(PosSemidef,    2,    Prop, MatrixProperty, 1, "posSemidef")                                  \
  ROW(PosDef,        2,    Prop, MatrixProperty, 1, "posDef")                                      \
  ROW(Symmetric,     2,    Prop, MatrixProperty, 1, "symmetric")

#define VERICONE_OPERATOR_CASE(op, ...) case Op::op:
#define VERICONE_CASE_TERMS VERICONE_TERM_OPERATORS(VERICONE_OPERATOR_CASE)
#define VERICONE_CASE_STATEMENTS VERICONE_STATEMENT_OPERATORS(VERICONE_OPERATOR_CASE)
// clang-format on

namespace vericone {
inline namespace ir {

#define VERICONE_OPERATOR_NAME(op, ...) op,
enum class Op {
  VERICONE_TERM_OPERATORS(VERICONE_OPERATOR_NAME)
      VERICONE_STATEMENT_OPERATORS(VERICONE_OPERATOR_NAME)
};
#undef VERICONE_OPERATOR_NAME

/// `Either` is a natural where the operands are naturals, and else a real.
enum class ResultSort { Real, Either, Prop };

enum class OpKind {
  Leaf,
  Conversion,
  Arithmetic,  ///< the operations of a field, and the remainder
  Power,
  Choice,
  Array,
  Call,
  Binder,       ///< of one index, below a bound
  Abstraction,  ///< over any symbols; only proofs have these
  Comparison,
  Magnitude,
  Connective,
  LinearCone,     ///< one row for each entry
  TernaryCone,    ///< three rows for each entry
  QuadraticCone,  ///< some scalars, then a vector
  MatrixProperty  ///< of a square matrix
};

struct Operator {
  static constexpr int kAny = -1;

  Op op;
  int arity;
  ResultSort sort;
  OpKind kind;
  std::size_t constants;
  std::string_view name;
};

constexpr auto operator_table() {
  constexpr int kAny = Operator::kAny;
#define VERICONE_OPERATOR_ROW(op, arity, sort, kind, constants, name) \
  Operator{Op::op, arity, ResultSort::sort, OpKind::kind, constants, name},
  return std::array{VERICONE_TERM_OPERATORS(VERICONE_OPERATOR_ROW)
                        VERICONE_STATEMENT_OPERATORS(VERICONE_OPERATOR_ROW)};
#undef VERICONE_OPERATOR_ROW
}
inline constexpr auto kOperators = operator_table();

constexpr const Operator& row_of(Op op) { return kOperators[static_cast<std::size_t>(op)]; }
constexpr OpKind kind_of(Op op) { return row_of(op).kind; }

constexpr bool is_arithmetic(Op op) { return kind_of(op) == OpKind::Arithmetic; }
constexpr bool is_binder(Op op) { return kind_of(op) == OpKind::Binder; }
constexpr bool is_comparison(Op op) { return kind_of(op) == OpKind::Comparison; }
constexpr bool is_quadratic_cone(Op op) { return kind_of(op) == OpKind::QuadraticCone; }
constexpr bool is_matrix_property(Op op) { return kind_of(op) == OpKind::MatrixProperty; }
/// A cone, or a property of a matrix: the statements that have a name.
constexpr bool is_predicate(Op op) { return !row_of(op).name.empty(); }
/// Whether its first argument is the size of its last, which models leave out.
constexpr bool is_sized(Op op) { return is_quadratic_cone(op) || is_matrix_property(op); }

/// Whether it takes arrays entry by entry, with scalars broadcast. For a call, the function says.
constexpr bool is_elementwise(Op op) {
  switch (kind_of(op)) {
    case OpKind::Arithmetic:
    case OpKind::Power:
    case OpKind::Choice:
    case OpKind::Comparison:
    case OpKind::Magnitude:
    case OpKind::LinearCone:
    case OpKind::TernaryCone:
      return true;
    case OpKind::Leaf:
    case OpKind::Conversion:
    case OpKind::Array:
    case OpKind::Call:
    case OpKind::Binder:
    case OpKind::Abstraction:
    case OpKind::Connective:
    case OpKind::QuadraticCone:
    case OpKind::MatrixProperty:
      break;
  }
  return false;
}

/// Throws an internal error: `op` has reached `place`, where it has no meaning.
[[noreturn]] void fail_unexpected(Op op, std::string_view place);

/// "Add" for `Op::Add`.
std::string_view enumerator_of(Op op);

}  // namespace ir
}  // namespace vericone
