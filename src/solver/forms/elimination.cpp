#include "solver/forms/elimination.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <queue>

#include "base/interrupt.hpp"

namespace vericone::solver {
namespace {

// A sum this much smaller than its terms is rounding error.
constexpr double kNoise = 1e-12;
// For the sake of sparsity, a pivot may be this much smaller than the largest entry of its row.
constexpr double kLeastPivot = 0.25;

}  // namespace

Elimination::Elimination(const cones::ConeProgram& program)
    : variables_(std::ssize(program.c)),
      uses_(variables_),
      pivot_of_column_(variables_ + 1, -1),
      sums_(variables_ + 1),
      magnitudes_(variables_ + 1) {
  for (const std::int64_t column : program.g.columns) ++uses_[column];
}

Elimination::Split Elimination::split(const Entries& row) {
  stop_if_interrupted();
  // A pivot's row has entries only under later pivots, so the earliest goes first.
  std::priority_queue<std::int64_t, std::vector<std::int64_t>, std::greater<>> pending;
  std::vector<std::int64_t> others;
  const auto accumulate = [&](const Entries& entries, double factor) {
    for (const auto& [column, value] : entries) {
      const double term = factor * value;
      if (term == 0) continue;
      if (magnitudes_[column] == 0 && is_pivot(column)) pending.push(pivot_of_column_[column]);
      if (magnitudes_[column] == 0 && !is_pivot(column)) others.push_back(column);
      sums_[column] += term;
      magnitudes_[column] += std::abs(term);
    }
  };
  const auto take = [this](std::int64_t column) {
    const double sum = std::exchange(sums_[column], 0);
    return std::abs(sum) <= kNoise * std::exchange(magnitudes_[column], 0) ? 0 : sum;
  };
  Split result;
  accumulate(row, 1);
  while (!pending.empty()) {
    const std::int64_t k = pending.top();
    pending.pop();
    const double multiple = take(pivots_[k].column) / pivots_[k].value;
    if (multiple == 0) continue;
    result.multiples.emplace_back(k, multiple);
    accumulate(pivots_[k].row.rest, -multiple);
  }
  for (const std::int64_t column : others) {
    if (const double value = take(column); value != 0) result.rest.emplace_back(column, value);
  }
  return result;
}

bool Elimination::add(const Split& row, std::int64_t origin) {
  double largest = 0;
  for (const auto& [column, value] : row.rest) {
    if (column < variables_) largest = std::max(largest, std::abs(value));
  }
  std::optional<Entries::value_type> best;
  for (const auto& [column, value] : row.rest) {
    if (column == variables_ || std::abs(value) < kLeastPivot * largest) continue;
    if (!best || std::pair(uses_[column], -std::abs(value)) <
                     std::pair(uses_[best->first], -std::abs(best->second)))
      best = {column, value};
  }
  if (!best) return false;
  pivot_of_column_[best->first] = rank();
  pivots_.push_back({origin, best->first, best->second, row});
  std::erase(pivots_.back().row.rest, *best);
  return true;
}

void Elimination::solve(cones::Vector& x, double weight) const {
  for (std::int64_t k = rank() - 1; k >= 0; --k) {
    double sum = 0;
    for (const auto& [column, value] : pivots_[k].row.rest)
      sum += value * (column == variables_ ? weight : x[column]);
    x[pivots_[k].column] = -sum / pivots_[k].value;
  }
}

void Elimination::attribute(const Entries& multiples, cones::Vector& by_origin) const {
  cones::Vector weights(pivots_.size());
  for (const auto& [k, multiple] : multiples) weights[k] = multiple;
  for (std::int64_t k = rank() - 1; k >= 0; --k) {
    by_origin[pivots_[k].origin] = weights[k];
    for (const auto& [earlier, multiple] : pivots_[k].row.multiples)
      weights[earlier] -= weights[k] * multiple;
  }
}

Entries coefficients_of_row(const cones::SparseRows& matrix, std::int64_t row) {
  Entries entries;
  for (auto k = matrix.starts[row]; k < matrix.starts[row + 1]; ++k)
    entries.emplace_back(matrix.columns[k], matrix.values[k]);
  return entries;
}

Entries nonzeros(const cones::Vector& values) {
  Entries entries;
  for (std::int64_t k = 0; k < std::ssize(values); ++k) {
    if (values[k] != 0) entries.emplace_back(k, values[k]);
  }
  return entries;
}

}  // namespace vericone::solver
