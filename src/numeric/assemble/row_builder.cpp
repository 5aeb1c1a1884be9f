#include "numeric/assemble/row_builder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "numeric/assemble/row_strip.hpp"
#include "numeric/evaluate/sparse_algebra.hpp"
#include "numeric/evaluate/support.hpp"

namespace vericone::numeric {
namespace {

using Kind = AffinePlan::Kind;

Kind plan_kind(Op op) {
  switch (op) {
    case Op::Neg:
      return Kind::Negation;
    case Op::Add:
      return Kind::Sum;
    case Op::Sub:
      return Kind::Difference;
    case Op::Mul:
      return Kind::Multiple;
    case Op::Div:
      return Kind::Quotient;
    case Op::If:
      return Kind::Choice;
    case Op::Index:
      return Kind::Pick;
    case Op::Ref:
      return Kind::Variable;
    case Op::Sum:
      return Kind::Series;
    case Op::Number:
    case Op::Pi:
    case Op::Cast:
    case Op::Mod:
    case Op::Reciprocal:
    case Op::Pow:
    case Op::MatMul:
    case Op::Transpose:
    case Op::Range:
    case Op::List:
    case Op::Call:
    case Op::Tabulate:
    case Op::Prod:
    case Op::Lambda:
      VERICONE_CASE_STATEMENTS
      break;
  }
  fail_unexpected(op, "an affine term");
}

// Whether the entry moves through its array in equal steps as `index` rises.
bool moves_evenly(const Formula& entry, const Symbol& index) {
  if (entry.op != Op::Index) return !entry.node->mentions(index);
  return entry.expansion == nullptr && !entry.parts[0]->node->mentions(index) &&
         std::all_of(entry.parts.begin() + 1, entry.parts.end(), [&index](const Formula* part) {
           return part->linear || !part->node->mentions(index);
         });
}

inline std::int64_t offset_of(const Formula& entry, std::span<const std::int64_t> shape,
                              const Evaluator& evaluator) {
  std::int64_t offset = 0;
  for (std::size_t axis = 0; axis < shape.size(); ++axis)
    offset =
        offset * shape[axis] + evaluator.position(*entry.parts[axis + 1], shape[axis], *entry.node);
  return offset;
}

inline std::int32_t column_of(const AffinePlan& variable, const Evaluator& evaluator) {
  const ColumnLayout::Slot& slot = *variable.slot;
  const Formula& entry = *variable.formula;
  return static_cast<std::int32_t>(slot.column(
      slot.shape.size() == 1 ? evaluator.position(*entry.parts[1], slot.shape[0], *entry.node)
                             : offset_of(entry, slot.shape, evaluator)));
}

// Counted without an early exit, so that the loop runs several values at a time.
bool has_no_zero(std::span<const double> values) {
  std::uint64_t borrows = 0;
  for (const double value : values)
    borrows |= (std::bit_cast<std::uint64_t>(value) << 1U >> 1U) - 1;
  return borrows >> 63U == 0;
}

}  // namespace

std::int32_t AffinePlan::column(const Evaluator& evaluator) const {
  return column_of(*this, evaluator);
}

const AffinePlan& AffinePlan::selected(const Evaluator& evaluator) const {
  if (kind == Kind::Choice) return parts[Evaluator::holds(*formula->parts[0]) ? 0 : 1];
  return parts[evaluator.position(*formula->parts[1], std::ssize(parts), *formula->node)];
}

AffinePlan RowBuilder::plan(const Expr& given, std::size_t loops) {
  const Expr e = given->is_constant() ? given : expose(given);
  if (e->is_constant()) return {Kind::Constant, &evaluator_.formula(e)};
  if (const Expr unfolded = unfold(e)) return plan(unfolded, loops);
  AffinePlan result{plan_kind(e->op), &evaluator_.formula(e)};
  const Node& whole = e->op == Op::Index ? *e->args[0] : *e;
  if (whole.op == Op::Ref) {
    result.kind = Kind::Variable;
    result.slot = &layout_.slot(*whole.symbol);
  } else if (result.kind == Kind::Series) {
    return plan_series(std::move(result), loops);
  } else if (result.kind == Kind::Multiple || result.kind == Kind::Quotient) {
    const std::size_t fixed = e->args[0]->is_constant() ? 0 : 1;
    result.coefficient = result.formula->parts[fixed];
    result.parts.push_back(plan(e->args[1 - fixed], loops));
  } else {
    for (const Expr& part : whole.args) {
      if (part->sort != Sort::Prop) result.parts.push_back(plan(part, loops));
    }
  }
  return result;
}

AffinePlan RowBuilder::plan_series(AffinePlan series, std::size_t loops) {
  const Node& sum = *series.formula->node;
  const AffinePlan& term = series.parts.emplace_back(plan(sum.body(), loops + 1));
  series.support = Support::find(term.formula->node, *sum.symbol, evaluator_);
  series.indices = evaluator_.indices_in(sum);
  if (series.indices.size() < loops) series.repeated = &kept_.emplace_back();
  if (term.kind != Kind::Multiple) return series;
  const AffinePlan& variable = term.parts[0];
  if (variable.kind == Kind::Variable && !variable.slot->symmetric &&
      term.coefficient->op == Op::Index && moves_evenly(*term.coefficient, *sum.symbol) &&
      moves_evenly(*variable.formula, *sum.symbol)) {
    series.kind = Kind::InnerProduct;
    series.coefficient = term.coefficient;
  }
  return series;
}

void RowBuilder::start() {
  rows_.starts.assign(1, 0);
  rows_.columns.clear();
  rows_.values.clear();
  doubted_.clear();
  for (auto& sums : kept_) sums.clear();
}

// A row or a column of the data times a stretch of a variable: nearly all the nonzeros of a large
// problem. Both ends are checked, and what lies between is copied.
bool RowBuilder::add_inner_product(const AffinePlan& plan, double factor, std::int64_t count) {
  const AffinePlan& variable = plan.parts[0].parts[0];
  const Formula& entry = *plan.coefficient;
  Formula& data = *entry.parts[0];
  const Value* sparse = evaluator_.sparse(data);
  const View dense = sparse != nullptr ? View(sparse->shape(), {}) : evaluator_.array(data);
  const auto offsets_at = [&](std::int64_t k) {
    *plan.formula->index = k;
    return std::pair(offset_of(entry, dense.shape, evaluator_),
                     offset_of(*variable.formula, variable.slot->shape, evaluator_));
  };
  const auto [last_datum, last_column] = offsets_at(count - 1);
  const auto [datum, column] = offsets_at(0);
  const std::int64_t datum_step = (last_datum - datum) / (count - 1);
  const std::int64_t column_step = (last_column - column) / (count - 1);
  const std::int64_t first = variable.slot->first + column;
  if (sparse == nullptr && datum_step == 1 && has_no_zero(dense.values.subspan(datum, count))) {
    const std::size_t from = rows_.values.size();
    const auto given = dense.values.subspan(datum, count);
    rows_.values.insert(rows_.values.end(), given.begin(), given.end());
    for (double& value : std::span(rows_.values).subspan(from)) value *= factor;
    rows_.columns.resize(from + count);
    auto next = static_cast<std::int32_t>(first - column_step);
    for (std::int32_t& entry_column : std::span(rows_.columns).subspan(from))
      entry_column = next += static_cast<std::int32_t>(column_step);
    return true;
  }
  if (sparse == nullptr) {
    std::size_t next = rows_.values.size();
    rows_.columns.resize(next + count);
    rows_.values.resize(next + count);
    for (std::int64_t k = 0; k < count; ++k) {
      rows_.columns[next] = first + k * column_step;
      const double value = dense.values[datum + k * datum_step];
      rows_.values[next] = factor * value;
      next += value != 0 ? 1 : 0;
    }
    rows_.columns.resize(next);
    rows_.values.resize(next);
    return true;
  }
  const std::int64_t width = dense.shape[1];
  const bool is_row = datum_step == 1 && count == width && datum % width == 0;
  if (!is_row && (datum_step != width || count != dense.shape[0])) return false;
  const Value& lines = is_row ? *sparse : evaluator_.sparse_by_columns(data);
  const std::int64_t line = is_row ? datum / width : datum;
  for (std::int64_t k = lines.row_starts()[line]; k < lines.row_starts()[line + 1]; ++k) {
    if (lines.values()[k] == 0) continue;
    rows_.columns.push_back(first + lines.column_indices()[k] * column_step);
    rows_.values.push_back(factor * lines.values()[k]);
  }
  return true;
}

void RowBuilder::add_terms(const AffinePlan& plan, double factor) {
  const std::int64_t count = Evaluator::natural(*plan.formula->parts[0]);
  const auto add_strip = [&](Strip& strip) {
    const auto [constant, size] =
        RowStrip(evaluator_, strip).write_summands(plan.parts[0], factor, rows_);
    open_.constant += constant;
    open_.constant_size += size;
  };
  if (plan.kind != Kind::InnerProduct || count < 2 || std::abs(factor) > kModerateFactor ||
      !add_inner_product(plan, factor, count))
    evaluator_.repeat(*plan.formula, count, plan.support.get(),
                      InStrips{add_strip, [&] { add(plan.parts[0], factor); }});
  // A double sum may name few columns very many times.
  if (std::cmp_greater(rows_.values.size() - open_.from, 2 * layout_.columns() + 1024))
    merge_terms();
}

void RowBuilder::add_series(const AffinePlan& plan, double factor) {
  if (plan.repeated == nullptr) return add_terms(plan, factor);
  Sizes key;
  for (const std::int64_t* index : plan.indices) key.push_back(*index);
  const auto [known, is_new] = plan.repeated->try_emplace(std::move(key));
  AffinePlan::Row& row = known->second;
  if (is_new) {
    const Open outer = std::exchange(open_, {rows_.values.size(), doubted_.size()});
    add_terms(plan, 1);
    settle(plan, 1);
    const auto from = static_cast<std::ptrdiff_t>(open_.from);
    row = {{rows_.columns.begin() + from, rows_.columns.end()},
           {rows_.values.begin() + from, rows_.values.end()},
           open_.constant};
    rows_.columns.resize(from);
    rows_.values.resize(from);
    open_ = outer;
  }
  if (std::abs(factor) > kModerateFactor && !std::ranges::all_of(row.values, is_in_range))
    open_.is_out_of_range = true;
  rows_.columns.insert(rows_.columns.end(), row.columns.begin(), row.columns.end());
  for (const double value : row.values) rows_.values.push_back(factor * value);
  add_constant(factor, row.constant);
}

void RowBuilder::gather(const AffinePlan& plan, double sign) {
  open_ = {rows_.values.size()};
  add(plan, sign);
  settle(plan, sign);
}

double RowBuilder::value_of(Formula& constant) {
  if (constant.op == Op::Index || constant.op == Op::Number) return evaluator_.scalar(constant);
  const Estimate found = evaluator_.estimate(constant);
  if (kDigitsOfTotal * found.error > open_.least_share * std::abs(found.value))
    open_.least_share = std::clamp(kDigitsOfTotal * found.relative_error(), open_.least_share, 0.5);
  return found.value;
}

void RowBuilder::add_constant(double factor, double value) {
  if (value == 0) return;
  const double term = factor * value;
  open_.constant += term;
  open_.constant_size += is_in_range(value) && is_in_range(term)
                             ? std::abs(term)
                             : std::numeric_limits<double>::infinity();
}

void RowBuilder::add(const AffinePlan& plan, double factor) {
  const auto& parts = plan.parts;
  switch (plan.kind) {
    case Kind::Constant:
      return add_constant(factor, value_of(*plan.formula));
    case Kind::Variable:
      rows_.columns.push_back(column_of(plan, evaluator_));
      return rows_.values.push_back(factor);
    case Kind::Negation:
      return add(parts[0], -factor);
    case Kind::Sum:
    case Kind::Difference:
      add(parts[0], factor);
      return add(parts[1], plan.kind == Kind::Sum ? factor : -factor);
    case Kind::Multiple:
    case Kind::Quotient: {
      const double own = value_of(*plan.coefficient);
      const double inner = plan.kind == Kind::Multiple ? factor * own : factor / own;
      if (is_in_range(own) && is_in_range(inner)) return add(parts[0], inner);
      // The tail of a kernel underflows in every row, and nothing below can bring it back.
      if (plan.kind == Kind::Multiple && std::abs(own) == kUnderflow &&
          parts[0].kind == Kind::Variable && std::abs(factor) <= kModerateFactor)
        return add(parts[0], factor > 0 ? own : -own);
      open_.is_out_of_range = open_.is_out_of_range || own != 0 || plan.kind == Kind::Quotient;
      return;
    }
    case Kind::Choice:
    case Kind::Pick:
      return add(plan.selected(evaluator_), factor);
    case Kind::Series:
    case Kind::InnerProduct:
      return add_series(plan, factor);
  }
}

}  // namespace vericone::numeric
