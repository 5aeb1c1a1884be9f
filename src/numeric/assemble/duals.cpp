#include "numeric/assemble/duals.hpp"

#include <algorithm>

namespace vericone::numeric {
namespace {

// Appends the multipliers of one cone, taking them from `rows`; returns their shape.
Sizes take_cone(const Node& cone, std::span<const double>& rows, Evaluator& evaluator,
                std::vector<double>& values) {
  if (kind_of(cone.op) != OpKind::TernaryCone && !is_sized(cone.op)) {
    values.push_back(rows.empty() ? 0 : rows[0]);
    rows = rows.subspan(rows.empty() ? 0 : 1);
    return {};
  }
  const auto take = [&rows](std::int64_t count) {
    if (rows.empty()) return std::vector<double>(count);
    const auto taken = rows.first(count);
    rows = rows.subspan(count);
    return std::vector<double>(taken.begin(), taken.end());
  };
  const std::int64_t n = is_sized(cone.op) ? evaluator.natural(cone.args[0]) : 0;
  if (is_matrix_property(cone.op) && cone.op != Op::Symmetric) {
    take(n * (n - 1) / 2);
    const std::vector<double> triangle = take(n * (n + 1) / 2);
    for (std::int64_t k = 0; k < n * n; ++k) {
      const std::int64_t i = std::max(k / n, k % n);
      values.push_back(triangle[i * (i + 1) / 2 + std::min(k / n, k % n)]);
    }
    return {n, n};
  }
  Sizes shape = cone.op == Op::Symmetric ? Sizes{n * (n - 1) / 2}
                : is_sized(cone.op)      ? Sizes{n + (cone.op == Op::SoCone ? 1 : 2)}
                                         : Sizes{3};
  for (const double value : take(shape[0])) values.push_back(value);
  return shape;
}

}  // namespace

Array shaped_dual(const Expr& statement, std::span<const double> rows, Evaluator& evaluator) {
  const Clause& clause = evaluator.clause_of(statement);
  const Node& cone = *clause.statement;
  Array dual;
  Sizes inner;
  evaluator.for_each(evaluator.levels(clause.scope),
                     [&] { inner = take_cone(cone, rows, evaluator, dual.values); });
  const auto is_fixed = [](const Guard& guard) {
    return guard.index && !bound_of(guard)->mentions(SymbolKind::Index);
  };
  if (!std::ranges::all_of(clause.scope, is_fixed) ||
      (is_sized(cone.op) && cone.args[0]->mentions(SymbolKind::Index))) {
    dual.shape = {std::ssize(dual.values)};
    return dual;
  }
  for (const Guard& guard : clause.scope) dual.shape.push_back(evaluator.natural(bound_of(guard)));
  dual.shape.insert(dual.shape.end(), inner.begin(), inner.end());
  return dual;
}

}  // namespace vericone::numeric
