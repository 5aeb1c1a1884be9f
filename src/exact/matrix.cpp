#include "exact/matrix.hpp"

#include "exact/elimination.hpp"

namespace vericone::exact {
namespace {

std::vector<LinearForm> rows_of(const Square<Rational>& matrix) {
  std::vector<LinearForm> rows(matrix.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows.size(); ++j) rows[i].add_term(j, matrix[i][j]);
  }
  return rows;
}

}  // namespace

// Solves Ax = b, where entry k of b is the symbol n + k.
std::optional<Square<Rational>> inverse(const Square<Rational>& matrix) {
  const std::size_t n = matrix.size();
  std::vector<LinearForm> equations = rows_of(matrix);
  for (std::size_t k = 0; k < n; ++k) equations[k].add_term(n + k, -1);
  const Elimination<Rational> elimination(std::move(equations), n);
  if (elimination.outcome() != Eliminated::All) return std::nullopt;
  Square<Rational> result(n);
  for (std::size_t k = 0; k < n; ++k) {
    std::vector<Rational> column(2 * n);
    column[n + k] = 1;
    elimination.complete(column);
    for (std::size_t i = 0; i < n; ++i) result[i].push_back(column[i]);
  }
  return result;
}

// The product of the pivots, with the sign of the permutation that puts them on the diagonal.
Rational determinant(const Square<Rational>& matrix) {
  const Elimination<Rational> elimination(rows_of(matrix), matrix.size());
  Rational product = elimination.pivots().size() == matrix.size() ? 1 : 0;
  for (const auto& pivot : elimination.pivots()) {
    product *= pivot.coefficient;
    for (const auto& other : elimination.pivots()) {
      if (other.equation < pivot.equation && other.unknown > pivot.unknown) product = -product;
    }
  }
  return product;
}

}  // namespace vericone::exact
