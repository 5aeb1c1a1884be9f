#include "solver/clarabel/squares.hpp"

#include <cblas.h>

#include <algorithm>

#include "base/interrupt.hpp"

namespace vericone::solver {

std::vector<Square> find_squares(const cones::ConeProgram& program,
                                 const std::vector<std::int32_t>& uses) {
  const cones::SparseRows& g = program.g;
  const auto length = [&g](std::int64_t row) { return g.starts[row + 1] - g.starts[row]; };
  std::vector<Square> squares;
  std::int64_t first = 0;
  for (std::size_t k = 0; k < program.cones.size(); first += program.cones[k++].rows) {
    if (program.cones[k].kind != cones::ConeKind::Rotated || length(first) + length(first + 1) != 1)
      continue;
    const std::int64_t bound = first + length(first + 1);
    const std::int64_t constant = first + length(first);
    const double cost = program.c[g.columns[g.starts[bound]]];
    const double factor = g.values[g.starts[bound]];
    if (uses[g.columns[g.starts[bound]]] == 1 && cost * factor > 0 && program.h[constant] > 0) {
      squares.push_back({k, bound, constant, first + 2, first + program.cones[k].rows,
                         cost / factor / program.h[constant]});
    }
  }
  return squares;
}

Gram gram_if_smaller(const cones::ConeProgram& program, const Square& square) {
  // Squaring loses digits, which only a large saving is worth.
  constexpr std::int64_t kManyNonzeros = 50'000;
  constexpr std::int64_t kLeastDensity = 10;
  constexpr std::int64_t kRowsAtOnce = 256;
  const cones::SparseRows& g = program.g;
  const std::int64_t from = g.starts[square.first_term];
  const std::int64_t nonzeros = g.starts[square.end] - from;
  if (nonzeros < kManyNonzeros) return {};

  std::vector<std::int32_t> places(program.c.size());
  for (const std::int64_t column : std::span(g.columns).subspan(from, nonzeros)) places[column] = 1;
  Gram gram;
  for (std::int64_t column = 0; column < std::ssize(places); ++column) {
    if (places[column] == 0) continue;
    places[column] = static_cast<std::int32_t>(gram.columns.size());
    gram.columns.push_back(column);
  }
  const std::int64_t width = std::ssize(gram.columns);
  const std::int64_t rows = square.end - square.first_term;
  if (width * width > 2 * nonzeros || rows * width > kLeastDensity * nonzeros) return {};

  gram.upper.resize(width * width);
  cones::Vector block;
  for (std::int64_t first = square.first_term; first < square.end; first += kRowsAtOnce) {
    stop_if_interrupted();
    const auto count = static_cast<int>(std::min(kRowsAtOnce, square.end - first));
    block.assign(count * width, 0);
    for (std::int64_t row = 0; row < count; ++row) {
      for (auto k = g.starts[first + row]; k < g.starts[first + row + 1]; ++k)
        block[row * width + places[g.columns[k]]] = g.values[k];
    }
    const auto side = static_cast<int>(width);
    cblas_dsyrk(CblasColMajor, CblasUpper, CblasNoTrans, side, count, 1, block.data(), side, 1,
                gram.upper.data(), side);
  }
  return gram;
}

}  // namespace vericone::solver
