#include "elaborate/integers.hpp"

#include "ir/build.hpp"
#include "ir/size.hpp"

namespace vericone::elaborate {
namespace {

Expr cast(const Expr& natural) { return operation(Op::Cast, {natural}); }
Expr negative(const Expr& e) { return operation(Op::Neg, {e}); }

bool has_no_minus(const Expr& integer) {
  const auto sides = to_nat_sides(integer, nat(0));
  return sides && is_number(sides->second, 0);
}

std::optional<Division> divide_by_positive(const Expr& dividend, const Expr& divisor) {
  const auto sides = to_nat_sides(dividend, nat(0));
  if (!sides) return std::nullopt;
  const Expr q = cast(sides->second);
  // What is at least q·(b - 1), as i + n - 1 is, cannot be negative, and stays as it was written.
  const bool stays = has_no_minus(sub(dividend, mul(q, sub(divisor, number(1)))));
  const Exprs operands{to_nat(stays ? dividend : add(dividend, mul(q, divisor))), to_nat(divisor)};
  if (!operands[0] || !operands[1]) return std::nullopt;
  const Expr quotient = cast(operation(Op::Div, operands));
  return Division{stays ? quotient : sub(quotient, q), cast(operation(Op::Mod, operands))};
}

}  // namespace

Expr not_negative(const Expr& natural) {
  return natural->op == Op::Sub ? le(natural->args[1], natural->args[0]) : nullptr;
}

std::optional<Division> floor_divide(const Expr& dividend, const Expr& divisor) {
  if (has_no_minus(divisor)) return divide_by_positive(dividend, divisor);
  if (has_no_minus(negative(divisor))) {
    const auto mirrored = divide_by_positive(negative(dividend), negative(divisor));
    if (!mirrored) return std::nullopt;
    return Division{mirrored->quotient, negative(mirrored->remainder)};
  }
  // Whatever the sign of b, a/b is ab/b².
  const auto scaled = divide_by_positive(mul(dividend, divisor), mul(divisor, divisor));
  if (!scaled) return std::nullopt;
  return Division{scaled->quotient, sub(dividend, mul(divisor, scaled->quotient))};
}

}  // namespace vericone::elaborate
