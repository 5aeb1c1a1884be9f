#include "numeric/evaluate/support.hpp"

#include <cmath>
#include <utility>

#include "ir/build.hpp"
#include "ir/declarations.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::numeric {
namespace {

bool never_falls(const Node& natural, const Symbol& index) {
  if (natural.op == Op::Ref || !natural.mentions(index)) return true;
  const Node& right = *natural.args[1];
  const bool is_symmetric = natural.op == Op::Add || natural.op == Op::Mul;
  return natural.op != Op::Mod && never_falls(*natural.args[0], index) &&
         (is_symmetric ? never_falls(right, index) : !right.mentions(index));
}

// Which of two naturals rises with the index while the other stays; -1 if neither does.
int rising_side(const Expr& a, const Expr& b, const Symbol& index) {
  if (a->mentions(index) == b->mentions(index)) return -1;
  const int side = a->mentions(index) ? 0 : 1;
  return never_falls(side == 0 ? *a : *b, index) ? side : -1;
}

void collect_from(const Support* support, std::int64_t low, std::int64_t high, Evaluator& evaluator,
                  Sizes& found) {
  if (support != nullptr) return support->collect(low, high, evaluator, found);
  for (std::int64_t k = low; k < high; ++k) found.push_back(k);
}

}  // namespace

Support::Pointer Support::made(Support support) {
  return std::make_shared<const Support>(std::move(support));
}

Support::Pointer Support::find(const Expr& given, const Symbol& index, Evaluator& evaluator) {
  if (is_number(given, 0)) return made({});
  if (!given->mentions(index)) return nullptr;
  const Expr e = expose(given);
  const auto of = [&](std::size_t k) { return find(e->args[k], index, evaluator); };
  switch (e->op) {
    case Op::Number:
      return find(e, index, evaluator);
    case Op::Index:
      // A matrix that holds a variable is known by its rule, not by its value.
      if (e->is_constant()) return of_entry(*e, index, evaluator);
      if (const Expr rule = unfold(e)) return find(rule, index, evaluator);
      return nullptr;
    case Op::If:
      return of_choice(*e, index, evaluator);
    case Op::Neg:
    case Op::Div:
      return of(0);
    case Op::Pow:
      return e->args[1]->value && *e->args[1]->value > 0 ? of(0) : nullptr;
    case Op::Mul: {
      Pointer left = of(0);
      return left ? left : of(1);
    }
    case Op::Add:
    case Op::Sub: {
      Support either;
      either.kind_ = Kind::Either;
      either.first_ = of(0);
      either.second_ = either.first_ ? of(1) : nullptr;
      return either.second_ ? made(std::move(either)) : nullptr;
    }
    case Op::Call: {
      const Function& function = *e->function;
      if (function.scalar != nullptr) return function.scalar(0) == 0 ? of(0) : nullptr;
      const Expr& body = function.float_body ? function.float_body : function.body;
      if (!body || !function.is_scalar()) return nullptr;
      return find(substitute(body, arguments_of(*e)), index, evaluator);
    }
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Mod:
    case Op::Reciprocal:
    case Op::MatMul:
    case Op::Transpose:
    case Op::Range:
    case Op::List:
    case Op::Tabulate:
    case Op::Sum:
    case Op::Prod:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  return nullptr;
}

Support::Pointer Support::of_entry(const Node& e, const Symbol& index, Evaluator& evaluator) {
  const Expr& matrix = e.args[0];
  if (matrix->rank() != 2 || matrix->mentions(SymbolKind::Index)) return nullptr;
  const int side = rising_side(e.args[1], e.args[2], index);
  if (side < 0 || !evaluator.formula(matrix).may_be_sparse) return nullptr;
  Support stored;
  stored.kind_ = side == 1 ? Kind::InRow : Kind::InColumn;
  stored.index_ = &evaluator.value_of(index);
  stored.rising_ = &evaluator.formula(e.args[1 + side]);
  stored.fixed_ = &evaluator.formula(e.args[2 - side]);
  stored.matrix_ = &evaluator.formula(matrix);
  return made(std::move(stored));
}

Support::Pointer Support::of_choice(const Node& e, const Symbol& index, Evaluator& evaluator) {
  Support choice;
  choice.first_ = find(e.args[1], index, evaluator);
  choice.second_ = find(e.args[2], index, evaluator);
  if (!choice.first_ && !choice.second_) return nullptr;
  Expr test = e.args[0];
  for (; test->op == Op::Not; test = test->args[0]) std::swap(choice.first_, choice.second_);
  if (!test->mentions(index)) {
    choice.kind_ = Kind::Test;
    choice.fixed_ = &evaluator.formula(test);
    return made(std::move(choice));
  }
  const int side = rising_side(test->args[0], test->args[1], index);
  if (side < 0) return nullptr;
  choice.kind_ = test->op == Op::Eq ? Kind::Equal : Kind::Below;
  choice.index_ = &evaluator.value_of(index);
  choice.rising_ = &evaluator.formula(test->args[side]);
  choice.fixed_ = &evaluator.formula(test->args[1 - side]);
  if (test->op != Op::Eq) {
    // r ≤ f is r < f + 1; f < r is not r < f + 1; f ≤ r is not r < f.
    choice.shift_ = (test->op == Op::Le) == (side == 0) ? 1 : 0;
    if (side == 1) std::swap(choice.first_, choice.second_);
  }
  return made(std::move(choice));
}

std::int64_t Support::first_reaching(std::int64_t target, std::int64_t low,
                                     std::int64_t high) const {
  if (low >= high) return high;
  const auto at = [this](std::int64_t k) {
    *index_ = k;
    return Evaluator::natural(*rising_);
  };
  const std::int64_t start = at(low);
  if (start >= target) return low;
  // Mostly it rises in steps of one, and then this is the place.
  if (const std::int64_t guess = std::min(low + target - start, high); at(guess - 1) < target)
    low = guess;
  if (low == high || at(low) >= target) return low;
  while (low < high) {
    if (const std::int64_t middle = low + (high - low) / 2; at(middle) < target) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

void Support::collect_stored(std::int64_t low, std::int64_t high, Evaluator& evaluator,
                             Sizes& found) const {
  const Value* matrix = evaluator.sparse(*matrix_);
  if (matrix != nullptr && kind_ == Kind::InColumn) matrix = &evaluator.sparse_by_columns(*matrix_);
  const std::int64_t row = Evaluator::natural(*fixed_);
  if (matrix == nullptr || row >= matrix->shape()[0])
    return collect_from(nullptr, low, high, evaluator, found);
  for (const std::int64_t column : columns_of_row(*matrix, row)) {
    low = first_reaching(column, low, high);
    for (const std::int64_t end = first_reaching(column + 1, low, high); low < end; ++low)
      found.push_back(low);
  }
}

void Support::collect(std::int64_t low, std::int64_t high, Evaluator& evaluator,
                      Sizes& found) const {
  if (low >= high) return;
  const auto take = [&](const Pointer& part, std::int64_t from, std::int64_t to) {
    collect_from(part.get(), from, to, evaluator, found);
  };
  switch (kind_) {
    case Kind::Nowhere:
      return;
    case Kind::InRow:
    case Kind::InColumn:
      return collect_stored(low, high, evaluator, found);
    case Kind::Either:
      take(first_, low, high);
      return take(second_, low, high);
    case Kind::Test:
      return take(Evaluator::holds(*fixed_) ? first_ : second_, low, high);
    case Kind::Below:
    case Kind::Equal:
      break;
  }
  const std::int64_t target = Evaluator::natural(*fixed_) + shift_;
  const std::int64_t reached = first_reaching(target, low, high);
  const std::int64_t from = kind_ == Kind::Below ? low : reached;
  const std::int64_t to = kind_ == Kind::Below ? reached : first_reaching(target + 1, from, high);
  take(second_, low, from);
  take(first_, from, to);
  take(second_, to, high);
}

}  // namespace vericone::numeric
