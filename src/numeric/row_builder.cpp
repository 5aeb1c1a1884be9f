#include "numeric/row_builder.hpp"

#include <algorithm>
#include <cmath>

namespace vericone {

AffinePlan RowBuilder::plan(const Expr& given, std::size_t loops) const {
  if (given->is_constant()) return {given};
  const Expr e = expose(given);
  if (e->is_constant()) return {e};
  if (const Expr unfolded = unfold(e)) return plan(unfolded, loops);
  AffinePlan result{e};
  const Node& whole = e->op == Op::Index ? *e->args[0] : *e;
  if (whole.op == Op::Ref) {
    result.slot = &layout_.slot(*whole.symbol);
    return result;
  }
  for (const Expr& part : whole.args)
    result.parts.push_back(plan(part, e->op == Op::Sum ? loops + 1 : loops));
  const auto is_index = [](const Symbol* s) { return s->kind == SymbolKind::Index; };
  if (e->op == Op::Sum &&
      static_cast<std::size_t>(std::ranges::count_if(e->free, is_index)) < loops) {
    result.repeated = std::make_shared<std::map<Sizes, SparseRow>>();
  }
  return result;
}

std::int64_t RowBuilder::column_of(const AffinePlan& plan) {
  const Sizes& shape = plan.slot->shape;
  std::int64_t offset = 0;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    offset = offset * shape[axis] +
             evaluator_.position(plan.node->args[axis + 1], shape[axis], *plan.node);
  }
  return plan.slot->column(offset);
}

void RowBuilder::add_sum(const AffinePlan& plan, double factor, SparseRow& row) {
  const Node& sum = *plan.node;
  const auto add_terms = [&](double scale, SparseRow& target) {
    evaluator_.repeat(*sum.symbol, evaluator_.natural(sum.bound()),
                      [&] { add(plan.parts[1], scale, target); });
  };
  if (!plan.repeated) return add_terms(factor, row);
  const auto [known, is_new] = plan.repeated->try_emplace(evaluator_.indices_in(sum));
  if (is_new) {
    add_terms(1, known->second);
    merge(known->second, 0);
  }
  for (const auto& [column, value] : known->second.entries)
    row.entries.emplace_back(column, factor * value);
  row.constant += factor * known->second.constant;
}

void RowBuilder::add(const AffinePlan& plan, double factor, SparseRow& row) {
  const Node& e = *plan.node;
  if (factor == 0) return;
  if (e.is_constant()) {
    row.constant += factor * evaluator_.scalar(plan.node);
    return;
  }
  if (plan.slot != nullptr) {
    row.entries.emplace_back(column_of(plan), factor);
    // A double sum may name few columns very many times.
    if (row.entries.size() > 2 * places_.size() + 1024) merge(row, 0);
    return;
  }
  const auto& parts = plan.parts;
  switch (e.op) {
    case Op::Neg:
      return add(parts[0], -factor, row);
    case Op::Add:
    case Op::Sub:
      add(parts[0], factor, row);
      return add(parts[1], e.op == Op::Add ? factor : -factor, row);
    case Op::Mul: {
      const std::size_t fixed = parts[0].node->is_constant() ? 0 : 1;
      return add(parts[1 - fixed], factor * evaluator_.scalar(parts[fixed].node), row);
    }
    case Op::Div:
      return add(parts[0], factor / evaluator_.scalar(parts[1].node), row);
    case Op::If:
      return add(parts[evaluator_.holds(e.args[0]) ? 1 : 2], factor, row);
    case Op::Index:
      return add(parts[evaluator_.position(e.args[1], std::ssize(parts), e)], factor, row);
    default:
      return add_sum(plan, factor, row);
  }
}

void RowBuilder::merge(SparseRow& row, double noise) {
  auto& entries = row.entries;
  std::size_t kept = 0;
  for (const auto& [column, value] : entries) {
    std::int64_t& place = places_[column];
    if (place < 0) {
      place = static_cast<std::int64_t>(kept);
      entries[kept++] = {column, value};
      continue;
    }
    double& total = entries[place].second;
    total = std::abs(total + value) <= noise * std::abs(value) ? 0 : total + value;
  }
  entries.resize(kept);
  for (const auto& entry : entries) places_[entry.first] = -1;
  std::erase_if(entries, [](const auto& entry) { return entry.second == 0; });
}

SparseRow RowBuilder::row(const AffinePlan& plan) {
  SparseRow result;
  add(plan, 1, result);
  merge(result, 0);
  return result;
}

}  // namespace vericone
