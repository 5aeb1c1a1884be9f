#include "formats/sparse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/limits.hpp"

namespace vericone::formats {

SparseBuilder::SparseBuilder(std::string file, std::int64_t rows, std::int64_t columns,
                             std::int64_t entries, std::int64_t most_rows)
    : file_(std::move(file)), rows_(rows), columns_(columns) {
  if (rows <= most_rows && columns <= kMaxEntries && entries <= kMaxNonzeros) return;
  throw input_error(
      {file_},
      fmt::format("the matrix is {} × {} with {} entries, and the limit is {} × {} with {}", rows,
                  columns, entries, most_rows, kMaxEntries, kMaxNonzeros));
}

void SparseBuilder::add(std::int64_t row, std::int64_t column, double value) {
  if (row >= rows_ || column >= columns_) {
    throw input_error({file_}, fmt::format("row {}, column {} is outside the {} × {} matrix",
                                           row + 1, column + 1, rows_, columns_));
  }
  entries_.push_back({row, column, value});
}

Value SparseBuilder::finish() const {
  if (std::ssize(entries_) > kMaxNonzeros)
    throw input_error(
        {file_}, fmt::format("the matrix has more than the limit of {} entries", kMaxNonzeros));
  Value matrix = Value::sparse(rows_, columns_, entries_);
  if (std::ranges::all_of(matrix.values(), [](double sum) { return std::isfinite(sum); }))
    return matrix;
  throw input_error({file_},
                    "entries at one place add up to more than a floating-point number holds");
}

}  // namespace vericone::formats
