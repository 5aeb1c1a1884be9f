// Linear algebra on sparse matrices. Every `Value` here is one, and inner sizes agree.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "numeric/evaluate/view.hpp"

namespace vericone::numeric {

inline std::span<const std::int64_t> columns_of_row(const Value& matrix, std::int64_t row) {
  const auto starts = matrix.row_starts();
  return matrix.column_indices().subspan(starts[row], starts[row + 1] - starts[row]);
}

/// 0 where nothing is stored.
inline double stored_entry(const Value& matrix, std::int64_t row, std::int64_t column) {
  const auto columns = columns_of_row(matrix, row);
  const auto found = std::ranges::lower_bound(columns, column);
  if (found == columns.end() || *found != column) return 0;
  return matrix.values()[matrix.row_starts()[row] + (found - columns.begin())];
}

/// Its diagonal, if it has no other nonzero.
std::optional<std::vector<double>> diagonal_only(const Value& matrix);

Value sparse_of(const View& matrix);
Value transposed_sparse(const Value& matrix);

Value multiplied(const Value& left, const Value& right);
double most_nonzeros_of_product(const Value& left, const Value& right);

void multiply_into(std::span<double> product, const Value& left, const View& right);
void multiply_into(std::span<double> product, const View& left, const Value& right);

}  // namespace vericone::numeric
