#include "numeric/evaluate/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "ir/build.hpp"
#include "ir/declarations.hpp"
#include "ir/print.hpp"
#include "numeric/evaluate/exact_evaluator.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"

namespace vericone::numeric {

std::int64_t count_entries(const Sizes& shape, const Span& span) {
  double count = 1;
  for (const std::int64_t size : shape) count *= static_cast<double>(size);
  // Finding the place takes time, and is only needed for the refusal.
  return count <= kMaxEntries ? static_cast<std::int64_t>(count)
                              : count_entries(std::span(shape), span.place());
}

namespace {

// At once, since `0 *` or `minimum` would hide what is not a number.
void expect_factored(Formula& call) {
  const FloatFunction function = call.node->function->primitive;
  if (function != FloatFunction::Inverse && function != FloatFunction::MatrixRoot) return;
  Memo& memo = *call.memo;
  if (memo.sparse ||
      std::ranges::none_of(memo.storage.values, [](double v) { return std::isnan(v); }))
    return;
  memo.is_filled = false;
  fail_at(call.node->span,
          function == FloatFunction::Inverse
              ? "for this data, this matrix is singular, or too nearly so to invert"
              : "for this data, the root of this matrix cannot be found in floating point");
}

std::unordered_map<const Symbol*, double> pattern_of(const Values& values) {
  std::unordered_map<const Symbol*, double> pattern;
  for (const auto& [symbol, value] : values) {
    if (symbol->sort == Sort::Nat) pattern[symbol] = value.values()[0];
    if (value.is_sparse()) pattern[symbol] = -1;
  }
  return pattern;
}

}  // namespace

Evaluator::Evaluator(Values values) : values_(std::move(values)), pattern_(pattern_of(values_)) {}

bool Evaluator::suits(const Values& parameters) const { return pattern_of(parameters) == pattern_; }

void Evaluator::rebind(Values parameters) {
  values_ = std::move(parameters);
  exact_.reset();
  running_.clear();
  doubted_.clear();
  doubts_.clear();
  watches_variables_ = false;
  is_lenient_ = false;
  for (Formula* f : remembering_) f->memo->is_filled = false;
}

void Evaluator::release() {
  constexpr std::size_t kWorthFreeing = 1000;
  rebind({});
  for (Formula* f : remembering_) {
    Memo& memo = *f->memo;
    memo.sparse.reset();
    memo.sparse_by_columns.reset();
    if (memo.storage.values.capacity() > kWorthFreeing) memo.storage = {};
    if (memo.error_storage.capacity() > kWorthFreeing)
      std::vector<double>().swap(memo.error_storage);
  }
}

void Evaluator::rehearse_at(const Values& point) {
  move_to(point);
  is_rehearsal_ = true;
}

void Evaluator::move_to(const Values& point) {
  is_rehearsal_ = false;
  if (exact_) exact_->move();
  running_.clear();
  for (const auto& [variable, value] : point) values_.insert_or_assign(variable, value);
  for (Formula* f : remembering_) f->memo->is_filled = f->memo->is_filled && f->node->is_constant();
}

const Expr& Evaluator::derived(const Expr& key, Op use, const std::function<Expr()>& build) {
  Expr& known = derived_[{key, use}];
  if (!known) known = build();
  return known;
}

const Clause& Evaluator::clause_of(const Expr& statement) {
  Clause& known = clauses_[statement];
  if (!known.statement) known = open_clause(statement);
  return known;
}

std::vector<const std::int64_t*> Evaluator::indices_in(const Node& e) {
  std::vector<const std::int64_t*> indices;
  for (const Symbol* symbol : e.free) {
    if (symbol->kind == SymbolKind::Index) indices.push_back(&value_of(*symbol));
  }
  return indices;
}

// A value is remembered while its indices stay, so only the loops over those repeat its work.
void Evaluator::expect_few_iterations(const Node& binder) const {
  auto iterations = static_cast<double>(active_.back().count);
  for (auto loop = active_.begin(); loop + 1 != active_.end(); ++loop)
    iterations *= binder.mentions(*loop->index) ? static_cast<double>(loop->count) : 1;
  if (iterations <= kMaxSummands) return;
  fail_at(
      binder.span,
      fmt::format("with the binders around it this has about {:.1e} terms, and the limit is {:.0e}",
                  iterations, kMaxSummands),
      {"a sum that is needed for each index can often be built up by a variable: s[i + 1] = s[i] + "
       "…"});
}

void Evaluator::fail_too_many_instances(const Span& span) const {
  fail_at(span, fmt::format("this stands for about {:.1e} constraints, and the limit is {}",
                            iterations_around(), kMaxNonzeros));
}

std::string Evaluator::describe_indices() const {
  std::vector<std::string> parts;
  parts.reserve(active_.size());
  for (const ActiveLoop& loop : active_)
    parts.push_back(fmt::format("{} = {}", loop.index->name, indices_.at(loop.index)));
  return join(parts, ", ");
}

LoopNest Evaluator::levels(const Scope& scope) {
  LoopNest levels;
  levels.reserve(scope.size());
  for (const Guard& guard : scope) {
    // The test's formula keeps the index alive.
    const Formula& test = formula(guard.condition);
    levels.push_back(guard.index
                         ? LoopLevel{test.parts[1], guard.index.get(), &value_of(*guard.index)}
                         : LoopLevel{&test, nullptr, nullptr});
  }
  return levels;
}

Instances Evaluator::instances_of(const Expr& statement) {
  Instances found{{}, &formula(statement)};
  for (Formula*& inner = found.statement; inner->op == Op::Forall || inner->op == Op::Implies;
       inner = inner->parts[1])
    found.around.push_back({inner->parts[0], inner->node->symbol.get(), inner->index});
  return found;
}

double Evaluator::operate(const Formula& f, double left, double right) const {
  const Node& e = *f.node;
  switch (f.op) {
    case Op::Neg:
      return -left;
    case Op::Add:
      return left + right;
    case Op::Sub:
      return left - right;
    case Op::Mul:
      return product_of(left, right);
    case Op::Pow:
      if (right == 2 && e.args[1]->sort == Sort::Nat) return left * left;
      // A hair below 0 is taken to the edge of the domain.
      return std::pow(e.args[1]->sort == Sort::Nat ? left : std::max(left, 0.0), right);
    case Op::Div:
    case Op::Reciprocal:
      break;
    case Op::Number:
    case Op::Pi:
    case Op::Ref:
    case Op::Cast:
    case Op::Mod:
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
      fail_unexpected(f.op, "arithmetic");
  }
  if (e.op == Op::Reciprocal) right = std::exchange(left, 1);
  if (right == 0 && e.args.back()->is_constant() &&
      (left != 0 || (e.span.source && !e.span.is_borrowed))) {
    const std::string where = e.mentions(SymbolKind::Index) ? " where " + describe_indices() : "";
    fail_at(e.span, fmt::format("division by zero: `{}` is 0 for this data{}",
                                to_text(e.args.back()), where));
  }
  // 0/0 is 0, as in Coq: the closed domains of rel_entr and quad_over_lin count on it.
  return left == 0 ? 0 : left / right;
}

double Evaluator::entry_of(Formula& f, double* error) {
  Formula& whole = *f.parts[0];
  const auto at = [&](std::size_t axis, std::int64_t size) {
    return position(*f.parts[axis + 1], size, *f.node);
  };
  if (f.expansion != nullptr) {
    for (std::size_t axis = 0; axis < whole.sizes.size(); ++axis)
      at(axis, natural(*whole.sizes[axis]));
    check_slices(whole);
    if (error == nullptr) return scalar(*f.expansion);
    const Estimate found = estimate(*f.expansion);
    *error = found.error;
    return found.value;
  }
  const auto with_error = [&](double value, std::int64_t offset) {
    if (error != nullptr) *error = whole.memo->errors.of(value, offset).error;
    return value;
  };
  if (const Value* matrix = whole.may_be_sparse ? sparse(whole) : nullptr)
    return with_error(stored_entry(*matrix, at(0, matrix->shape()[0]), at(1, matrix->shape()[1])),
                      0);
  const View entries = array(whole);
  std::int64_t offset = 0;
  for (std::size_t axis = 0; axis < entries.shape.size(); ++axis)
    offset = offset * entries.shape[axis] + at(axis, entries.shape[axis]);
  return with_error(entries.values[offset], offset);
}

double Evaluator::scalar(Formula& f) {
  if (f.is_natural) return natural_as_real(f);
  if (f.rounds && is_watched(f)) return estimate(f).value;
  switch (f.op) {
    case Op::Number:
      return f.node->approximation != 0 ? f.node->approximation : sgn(*f.node->value) * kUnderflow;
    case Op::Pi:
      return std::numbers::pi;
    case Op::Cast:
      return scalar(*f.parts[0]);
    case Op::Index: {
      // The commonest case by far, without the calls that the others need.
      const Memo* memo = f.parts[0]->memo.get();
      if (f.expansion != nullptr || memo == nullptr || !memo->dense || !memo->is_current())
        return entry_of(f);
      const auto shape = memo->dense->shape;
      std::int64_t offset = position(*f.parts[1], shape[0], *f.node);
      for (std::size_t axis = 1; axis < shape.size(); ++axis)
        offset = offset * shape[axis] + position(*f.parts[axis + 1], shape[axis], *f.node);
      return memo->dense->values[offset];
    }
    case Op::If:
      return scalar(*f.parts[holds(*f.parts[0]) ? 1 : 2]);
    case Op::Neg:
      return -scalar(*f.parts[0]);
    case Op::Reciprocal:
      return operate(f, scalar(*f.parts[0]), 0);
    case Op::Add:
    case Op::Sub: {
      const double left = scalar(*f.parts[0]);
      const double right = scalar(*f.parts[1]);
      return f.op == Op::Add ? left + right : left - right;
    }
    case Op::Mul:
    case Op::Div:
    case Op::Pow: {
      const double left = scalar(*f.parts[0]);
      return operate(f, left, scalar(*f.parts[1]));
    }
    case Op::Call:
      if (const auto function = f.node->function->scalar) return function(scalar(*f.parts[0]));
      [[fallthrough]];
    case Op::Ref:
    case Op::MatMul:
    case Op::Sum:
    case Op::Prod:
      return array(f).values[0];
    case Op::Mod:
    case Op::Transpose:
    case Op::Range:
    case Op::List:
    case Op::Tabulate:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(f.op, "the value of a scalar");
}

Memo& Evaluator::fill(Formula& f) {
  if (!f.memo) {
    f.memo = std::make_unique<Memo>();
    remembering_.push_back(&f);
    f.memo->watched = indices_in(*f.node);
    f.memo->seen.resize(f.memo->watched.size());
  }
  Memo& memo = *f.memo;
  if (memo.is_current()) return memo;
  memo.is_filled = false;
  memo.dense.reset();
  memo.sparse.reset();
  memo.sparse_by_columns.reset();
  memo.errors = {};
  compute(f);
  for (std::size_t k = 0; k < memo.watched.size(); ++k) memo.seen[k] = *memo.watched[k];
  memo.is_filled = true;
  // Only now, since the exact evaluator may ask for what it cannot improve on.
  if (!is_watched(f)) return memo;
  if (f.op == Op::MatMul && f.expansion == nullptr) bound_product(f);
  if (f.op == Op::Call && f.node->function->primitive != FloatFunction::None &&
      f.node->function->scalar == nullptr && (f.sizes.empty() || !f.node->function->is_scalar()))
    bound_primitive(f);
  if (f.op == Op::Call && f.is_constant) expect_factored(f);
  return memo;
}

View Evaluator::fill_dense(Formula& f) {
  Memo& memo = fill(f);
  if (!memo.dense) {
    count_entries(memo.sparse->shape(), f.node->span);
    memo.storage = memo.sparse->to_array();
    memo.dense = memo.storage;
  }
  return *memo.dense;
}

const Value* Evaluator::sparse(Formula& f) {
  if (!f.may_be_sparse || f.sizes.size() != 2) return nullptr;
  const std::optional<Value>& matrix = fill(f).sparse;
  return matrix ? &*matrix : nullptr;
}

const Value& Evaluator::sparse_by_columns(Formula& f) {
  const Value& by_rows = *sparse(f);
  if (!f.memo->sparse_by_columns) f.memo->sparse_by_columns = transposed_sparse(by_rows);
  return *f.memo->sparse_by_columns;
}

}  // namespace vericone::numeric
