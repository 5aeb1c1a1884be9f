// The evaluator's naturals: indices, sizes and the tests on them. Machine integers serve until one
// overflows.
#include <fmt/format.h>

#include <algorithm>

#include "ir/build.hpp"
#include "ir/print.hpp"
#include "ir/size.hpp"
#include "numeric/evaluate/evaluator.hpp"

namespace vericone::numeric {
namespace {

// A natural of this size or more is only known to be that large.
constexpr std::int64_t kHuge = std::int64_t{1} << 53U;

}  // namespace

// Untruncated, a negative difference is passed up unchanged, for the caller to refuse.
std::int64_t Evaluator::compound_integer(const Formula& f, bool truncate) {
  if (f.is_linear()) return std::min(f.linear->value(), kHuge);
  const std::int64_t a = integer(*f.parts[0], truncate);
  const std::int64_t b = integer(*f.parts[1], truncate);
  if (a < 0 || b < 0) return std::min(a, b);
  if (b == 0 && (f.op == Op::Div || f.op == Op::Mod)) fail_at(f.node->span, "division by zero");
  if (a >= kHuge || b >= kHuge) {
    const mpz_class value = exact_natural(f);
    return value < kHuge ? value.get_si() : kHuge;
  }
  switch (f.op) {
    case Op::Add:
      return std::min(a + b, kHuge);
    case Op::Sub:
      return truncate ? std::max<std::int64_t>(a - b, 0) : a - b;
    case Op::Mul:
      return b != 0 && a > kHuge / b ? kHuge : a * b;
    case Op::Div:
      return a / b;
    case Op::Mod:
      return a % b;
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Neg:
    case Op::Reciprocal:
    case Op::Pow:
    case Op::If:
    case Op::MatMul:
    case Op::Transpose:
    case Op::Index:
    case Op::Range:
    case Op::List:
    case Op::Call:
    case Op::Tabulate:
    case Op::Sum:
    case Op::Prod:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(f.op, "a natural number");
}

mpz_class Evaluator::exact_natural(const Formula& f) {
  if (f.node->value) return f.node->value->get_num();
  if (f.parts.empty()) return natural(f);
  const mpz_class a = exact_natural(*f.parts[0]);
  const mpz_class b = exact_natural(*f.parts[1]);
  if (b == 0 && (f.op == Op::Div || f.op == Op::Mod)) fail_at(f.node->span, "division by zero");
  return exact_value(operation(f.op, {nat(a), nat(b)}))->get_num();
}

Sizes Evaluator::sizes(const Shape& shape) {
  Sizes result;
  for (const Expr& size : shape) result.push_back(natural(size));
  return result;
}

void Evaluator::fail_out_of_range(const Node& index, std::int64_t value, std::int64_t size,
                                  const Node& within) const {
  std::vector<std::string> hints{"indices count from 0"};
  if (index.mentions(SymbolKind::Index))
    hints.insert(hints.begin(), "it happens where " + describe_indices());
  fail_at(index.span.is_users() ? index.span : within.span,
          fmt::format("index {} is out of range for `{}`, whose axis has size {}", value,
                      to_text(within.args[0]), size),
          hints);
}

bool Evaluator::holds(const Formula& test) {
  if (test.op == Op::Not) return !holds(*test.parts[0]);
  const std::int64_t a = natural(*test.parts[0]);
  const std::int64_t b = natural(*test.parts[1]);
  if (a >= kHuge && b >= kHuge) {
    const int order = cmp(exact_natural(*test.parts[0]), exact_natural(*test.parts[1]));
    return test.op == Op::Eq ? order == 0 : test.op == Op::Le ? order <= 0 : order < 0;
  }
  return test.op == Op::Eq ? a == b : test.op == Op::Le ? a <= b : a < b;
}

double Evaluator::natural_as_real(const Formula& f) {
  const std::int64_t value = natural(f);
  return value < kHuge ? static_cast<double>(value) : to_double(exact_natural(f));
}

}  // namespace vericone::numeric
