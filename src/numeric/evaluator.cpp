#include "numeric/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/interrupt.hpp"
#include "base/text.hpp"
#include "model/print.hpp"

namespace vericone {

std::int64_t count_entries(const Sizes& shape, const Span& span) {
  constexpr double kMaxEntries = 1e8;
  double count = 1;
  for (const std::int64_t size : shape) count *= static_cast<double>(size);
  if (count > kMaxEntries) {
    fail_at(span, fmt::format("this needs an array of {} entries, and the limit is {:.0f}",
                              fmt::join(shape, " × "), kMaxEntries));
  }
  return static_cast<std::int64_t>(count);
}

void Evaluator::tick() {
  if (constexpr std::uint32_t kBetweenPolls = 1U << 16U; ++ticks_ % kBetweenPolls == 0)
    stop_if_interrupted();
}

std::int64_t Evaluator::value_of(const Symbol& natural) const {
  if (natural.kind != SymbolKind::Index)
    return static_cast<std::int64_t>(values_.at(&natural)->values[0]);
  auto found = indices_.rbegin();
  while (found->first != &natural) ++found;
  return found->second;
}

Sizes Evaluator::indices_in(const Node& e) const {
  Sizes key;
  for (const Symbol* symbol : e.free) {
    if (symbol->kind == SymbolKind::Index) key.push_back(value_of(*symbol));
  }
  return key;
}

bool Evaluator::is_current(const Memo& memo) const {
  if (!memo.is_filled || memo.indices.empty()) return memo.is_filled;
  auto known = memo.indices.begin();
  return std::ranges::all_of(memo.node->free, [&](const Symbol* s) {
    return s->kind != SymbolKind::Index || value_of(*s) == *known++;
  });
}

std::string Evaluator::describe_indices() const {
  std::vector<std::string> parts;
  parts.reserve(indices_.size());
  for (const auto& [index, value] : indices_)
    parts.push_back(fmt::format("{} = {}", index->name, value));
  return join(parts, ", ");
}

// Untruncated, a negative difference is passed up unchanged, for the caller to refuse.
std::int64_t Evaluator::integer(const Node& e, bool truncate) {
  constexpr std::int64_t kHuge = std::int64_t{1} << 53U;
  if (e.op == Op::Ref) return value_of(*e.symbol);
  if (e.op == Op::Number)
    return static_cast<std::int64_t>(std::min(e.approximation, static_cast<double>(kHuge)));
  const std::int64_t a = integer(*e.args[0], truncate);
  const std::int64_t b = integer(*e.args[1], truncate);
  if (a < 0 || b < 0) return std::min(a, b);
  if (b == 0 && (e.op == Op::Div || e.op == Op::Mod)) fail_at(e.span, "division by zero");
  switch (e.op) {
    case Op::Add:
      return std::min(a + b, kHuge);
    case Op::Sub:
      return truncate ? std::max<std::int64_t>(a - b, 0) : a - b;
    case Op::Mul:
      return b != 0 && a > kHuge / b ? kHuge : a * b;
    case Op::Div:
      return a / b;
    default:
      return a % b;
  }
}

Sizes Evaluator::sizes(const Shape& shape) {
  Sizes result;
  for (const Expr& size : shape) result.push_back(natural(size));
  return result;
}

std::int64_t Evaluator::position(const Expr& index, std::int64_t size, const Node& within) {
  const std::int64_t value = integer(*index, false);
  if (value >= 0 && value < size) return value;
  std::vector<std::string> hints{"indices count from 0"};
  if (index->mentions(SymbolKind::Index))
    hints.insert(hints.begin(), "it happens where " + describe_indices());
  fail_at(index->span.is_users() ? index->span : within.span,
          fmt::format("index {} is out of range for `{}`, whose axis has size {}", value,
                      to_text(within.args[0]), size),
          hints);
}

bool Evaluator::holds(const Expr& test) {
  if (test->op == Op::Not) return !holds(test->args[0]);
  const std::int64_t a = natural(test->args[0]);
  const std::int64_t b = natural(test->args[1]);
  return test->op == Op::Eq ? a == b : test->op == Op::Le ? a <= b : a < b;
}

void Evaluator::for_each(const Scope& scope, const std::function<void()>& body, std::size_t from) {
  if (from == scope.size()) {
    body();
  } else if (const Frame& frame = scope[from]; frame.index) {
    repeat(*frame.index, count_entries({natural(bound_of(frame))}, bound_of(frame)->span),
           [&] { for_each(scope, body, from + 1); });
  } else if (holds(frame.condition)) {
    for_each(scope, body, from + 1);
  }
}

void Evaluator::for_each_instance(const Expr& statement,
                                  const std::function<void(const Expr&)>& body) {
  if (statement->op == Op::Forall) {
    repeat(*statement->symbol, count_entries({natural(statement->bound())}, statement->span),
           [&] { for_each_instance(statement->body(), body); });
  } else if (statement->op != Op::Implies) {
    body(statement);
  } else if (holds(statement->args[0])) {
    for_each_instance(statement->args[1], body);
  }
}

double Evaluator::operate(const Node& e, double left, double right) const {
  switch (e.op) {
    case Op::Neg:
      return -left;
    case Op::Add:
      return left + right;
    case Op::Sub:
      return left - right;
    case Op::Mul:
      return left == 0 || right == 0 ? 0 : left * right;
    case Op::Pow:
      // A hair below 0 is taken to the edge of the domain.
      return std::pow(e.args[1]->sort == Sort::Nat ? left : std::max(left, 0.0), right);
    default:
      break;
  }
  if (e.op == Op::Reciprocal) right = std::exchange(left, 1);
  if (right == 0 && e.args.back()->is_constant() &&
      (left != 0 || e.span.text().find('/') != std::string::npos)) {
    const std::string where = e.mentions(SymbolKind::Index) ? " where " + describe_indices() : "";
    fail_at(e.span, fmt::format("division by zero: `{}` is 0 for this data{}",
                                to_text(e.args.back()), where));
  }
  // 0/0 is 0, as in Coq: the closed domains of rel_entr and quad_over_lin count on it.
  return left == 0 ? 0 : left / right;
}

double Evaluator::entry_of(const Node& e) {
  const Array& whole = array(e.args[0]);
  std::int64_t offset = 0;
  for (std::size_t axis = 0; axis < whole.shape.size(); ++axis) {
    offset = offset * whole.shape[axis] + position(e.args[axis + 1], whole.shape[axis], e);
  }
  return whole.values[offset];
}

double Evaluator::scalar(const Expr& e) {
  if (e->sort == Sort::Nat) return static_cast<double>(natural(e));
  switch (e->op) {
    case Op::Number:
      return e->approximation;
    case Op::Pi:
      return std::numbers::pi;
    case Op::Cast:
      return scalar(e->args[0]);
    case Op::Index:
      return entry_of(*e);
    case Op::If:
      return scalar(e->args[holds(e->args[0]) ? 1 : 2]);
    case Op::Neg:
    case Op::Reciprocal:
      return operate(*e, scalar(e->args[0]), 0);
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div:
    case Op::Pow:
      return operate(*e, scalar(e->args[0]), scalar(e->args[1]));
    default:
      return array(e).values[0];
  }
}

const Array& Evaluator::array(const Expr& e) {
  if (e->op == Op::Ref && e->sort == Sort::Real)
    return e->symbol->literal ? array(e->symbol->literal) : *values_.at(e->symbol.get());
  Memo& memo = memos_[e.get()];
  if (!is_current(memo)) {
    memo.node = e;
    memo.value = compute(e, memo);
    memo.indices = indices_in(*e);
    memo.is_filled = true;
  }
  return memo.value;
}

}  // namespace vericone
