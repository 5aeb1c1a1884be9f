#include "solver/forms/squares.hpp"

#include <cblas.h>

#include <algorithm>
#include <utility>

#include "base/interrupt.hpp"
#include "cones/geometry.hpp"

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

std::optional<std::vector<Square>> squares_if_polyhedral(const cones::ConeProgram& program) {
  const auto curved = program.cones.size() - std::ranges::count_if(program.cones, cones::is_linear);
  if (curved == 0) return std::vector<Square>();
  const auto is_rotated = [](const cones::Cone& cone) {
    return cone.kind == cones::ConeKind::Rotated;
  };
  if (std::cmp_less(std::ranges::count_if(program.cones, is_rotated), curved)) return std::nullopt;
  std::vector<std::int32_t> uses(program.c.size());
  for (const std::int32_t column : program.g.columns) ++uses[column];
  std::vector<Square> squares = find_squares(program, uses);
  return squares.size() == curved ? std::optional(std::move(squares)) : std::nullopt;
}

std::vector<std::int64_t> gram_columns(const cones::ConeProgram& program, const Square& square) {
  // Squaring loses digits, which only a large saving is worth.
  constexpr std::int64_t kManyNonzeros = 10'000;
  constexpr std::int64_t kLeastDensity = 10;
  const cones::SparseRows& g = program.g;
  const std::int64_t from = g.starts[square.first_term];
  const std::int64_t nonzeros = g.starts[square.end] - from;
  if (nonzeros < kManyNonzeros) return {};

  std::vector<char> is_used(program.c.size());
  for (const std::int64_t column : std::span(g.columns).subspan(from, nonzeros))
    is_used[column] = 1;
  std::vector<std::int64_t> columns;
  for (std::int64_t column = 0; column < std::ssize(is_used); ++column) {
    if (is_used[column] != 0) columns.push_back(column);
  }
  const std::int64_t width = std::ssize(columns);
  const std::int64_t rows = square.end - square.first_term;
  if (width * width > 2 * nonzeros || rows * width > kLeastDensity * nonzeros) return {};
  return columns;
}

Gram gram_if_smaller(const cones::ConeProgram& program, const Square& square) {
  constexpr std::int64_t kRowsAtOnce = 256;
  const cones::SparseRows& g = program.g;
  Gram gram{.columns = gram_columns(program, square)};
  if (gram.columns.empty()) return {};
  const std::int64_t width = std::ssize(gram.columns);
  std::vector<std::int32_t> places(program.c.size());
  for (std::int32_t place = 0; place < width; ++place) places[gram.columns[place]] = place;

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
