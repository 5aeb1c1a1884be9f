#include "numeric/evaluate/sparse_algebra.hpp"

#include <Eigen/SparseCore>

namespace vericone::numeric {
namespace {

using ByRows = Eigen::SparseMatrix<double, Eigen::RowMajor, std::int64_t>;
using Dense = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<const ByRows> mapped(const Value& matrix) {
  return {matrix.shape()[0],
          matrix.shape()[1],
          std::ssize(matrix.values()),
          matrix.row_starts().data(),
          matrix.column_indices().data(),
          matrix.values().data()};
}

Value to_value(ByRows matrix) {
  matrix.makeCompressed();
  const std::int64_t count = matrix.nonZeros();
  return Value::sparse(matrix.cols(),
                       {matrix.outerIndexPtr(), matrix.outerIndexPtr() + matrix.rows() + 1},
                       {matrix.innerIndexPtr(), matrix.innerIndexPtr() + count},
                       {matrix.valuePtr(), matrix.valuePtr() + count});
}

}  // namespace

std::optional<std::vector<double>> diagonal_only(const Value& matrix) {
  std::vector<double> diagonal(matrix.shape()[0]);
  for (std::int64_t row = 0; row < std::ssize(diagonal); ++row) {
    for (auto k = matrix.row_starts()[row]; k < matrix.row_starts()[row + 1]; ++k) {
      if (matrix.column_indices()[k] == row) {
        diagonal[row] = matrix.values()[k];
      } else if (matrix.values()[k] != 0) {
        return std::nullopt;
      }
    }
  }
  return diagonal;
}

Value sparse_of(const View& matrix) {
  return to_value(
      Eigen::Map<const Dense>(matrix.values.data(), matrix.shape[0], matrix.shape[1]).sparseView());
}

Value transposed_sparse(const Value& matrix) { return to_value(mapped(matrix).transpose()); }

Value multiplied(const Value& left, const Value& right) {
  return to_value(mapped(left) * mapped(right));
}

double most_nonzeros_of_product(const Value& left, const Value& right) {
  double total = 0;
  for (std::int64_t row = 0; row < left.shape()[0]; ++row) {
    std::int64_t reached = 0;
    for (const std::int64_t k : columns_of_row(left, row))
      reached += std::ssize(columns_of_row(right, k));
    total += static_cast<double>(std::min(reached, right.shape()[1]));
  }
  return total;
}

void multiply_into(std::span<double> product, const Value& left, const View& right) {
  const std::int64_t rows = left.shape()[0];
  const std::int64_t inner = left.shape()[1];
  if (right.shape.size() == 1) {
    Eigen::Map<Eigen::VectorXd>(product.data(), rows).noalias() =
        mapped(left) * Eigen::Map<const Eigen::VectorXd>(right.values.data(), inner);
    return;
  }
  Eigen::Map<Dense>(product.data(), rows, right.shape[1]).noalias() =
      mapped(left) * Eigen::Map<const Dense>(right.values.data(), inner, right.shape[1]);
}

void multiply_into(std::span<double> product, const View& left, const Value& right) {
  const std::int64_t rows = left.shape.size() == 2 ? left.shape[0] : 1;
  Eigen::Map<Dense>(product.data(), rows, right.shape()[1]).noalias() =
      Eigen::Map<const Dense>(left.values.data(), rows, right.shape()[0]) * mapped(right);
}

}  // namespace vericone::numeric
