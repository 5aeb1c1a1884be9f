#include "solver/choice/shape.hpp"

#include <algorithm>
#include <cmath>

#include "cones/geometry.hpp"
#include "cones/sparse.hpp"
#include "solver/forms/squares.hpp"

namespace vericone::solver {
namespace {

constexpr double kInteriorSteps = 18;
// In seconds: a multiplication in a dense matrix product, and touching one entry of a sparse one.
constexpr double kDenseOperation = 2.5e-11;
constexpr double kSparseOperation = 1e-8;

std::int64_t length_of_row(const cones::SparseRows& g, std::int64_t row) {
  return g.starts[row + 1] - g.starts[row];
}

double count_entries(const cones::ConeProgram& program) {
  return static_cast<double>(program.g.values.size() + program.h.size());
}

double cube(std::int64_t side) { return std::pow(static_cast<double>(side), 3); }
double squared(std::int64_t side) { return std::pow(static_cast<double>(side), 2); }

}  // namespace

bool is_small(const cones::ConeProgram& program) {
  constexpr std::size_t kFewNonzeros = 2000;
  return program.g.values.size() + program.p.values.size() <= kFewNonzeros;
}

std::vector<MatrixCone> matrix_cones(const cones::ConeProgram& program) {
  std::vector<MatrixCone> matrices;
  cones::for_each_cone(program, [&](const cones::Cone& cone, std::int64_t first) {
    if (cone.kind != cones::ConeKind::Semidefinite) return;
    MatrixCone& matrix = matrices.emplace_back(MatrixCone{first, cones::matrix_side(cone)});
    for (std::int64_t row = first; row < first + cone.rows; ++row)
      matrix.filled += length_of_row(program.g, row) > 0 || program.h[row] != 0 ? 1 : 0;
  });
  return matrices;
}

Freedom degrees_of_freedom(const cones::ConeProgram& program) {
  // A variable in no row, such as one below the diagonal of a triangular factor, is no freedom.
  std::vector<char> is_used(program.c.size());
  for (const std::int32_t column : program.g.columns) is_used[column] = 1;
  const std::int64_t variables = std::ranges::count(is_used, 1);
  Freedom freedom{variables, std::ssize(program.h) - variables};
  // Nor does the equality 0 = 0, which a mask leaves, take one away.
  cones::for_each_cone(program, [&](const cones::Cone& cone, std::int64_t first) {
    for (auto row = first; cone.kind == cones::ConeKind::Zero && row < first + cone.rows; ++row)
      --(length_of_row(program.g, row) > 0 ? freedom.own : freedom.dual);
  });
  return freedom;
}

Bases basis_sizes(const cones::ConeProgram& program) {
  Bases bases;
  for (std::int64_t row = 0; row < std::ssize(program.h); ++row)
    bases.own += length_of_row(program.g, row) > 1 ? 1 : 0;
  std::vector<std::int32_t> uses(program.c.size());
  for (const std::int32_t column : program.g.columns) bases.dual += ++uses[column] == 3 ? 1 : 0;
  return bases;
}

std::int64_t bounded_dense_variables(const cones::ConeProgram& program) {
  constexpr std::int64_t kLeastDensity = 4;
  constexpr std::int64_t kVariablesToARow = 10;
  const auto squares = squares_if_polyhedral(program);
  if (!squares) return 0;
  const std::int64_t variables = std::ssize(program.c) - std::ssize(*squares);
  const bool is_dense = cones::is_quadratic(program)
                            ? kLeastDensity * std::ssize(program.p.values) >= variables * variables
                            : std::ranges::any_of(*squares, [&](const Square& square) {
                                return 2 * std::ssize(gram_columns(program, square)) > variables;
                              });
  std::int64_t bounds = 0;
  std::int64_t others = 0;
  cones::for_each_cone(program, [&](const cones::Cone& cone, std::int64_t first) {
    for (auto row = first; cones::is_linear(cone) && row < first + cone.rows; ++row)
      ++(length_of_row(program.g, row) > 1 ? others : bounds);
  });
  return is_dense && bounds + others >= variables && kVariablesToARow * others <= variables
             ? variables
             : 0;
}

// It splits a sparse cone into cliques, which at best hold only the entries that are filled.
double seconds_for_clarabel(const cones::ConeProgram& program) {
  constexpr double kPassesOverEntries = 10;
  constexpr std::int64_t kLeastSparsity = 2;  // for the cliques to be worth anything
  double step = kPassesOverEntries * kSparseOperation * count_entries(program);
  for (const MatrixCone& matrix : matrix_cones(program)) {
    if (matrix.filled > kMostTriangleEntries) return INFINITY;
    const std::int64_t triangle = cones::triangle_index(matrix.side, 0);
    const std::int64_t held = triangle <= kLeastSparsity * matrix.filled ? triangle : matrix.filled;
    step += kDenseOperation * cube(held) / 3 + kSparseOperation * squared(held);
  }
  return kInteriorSteps * step;
}

double seconds_for_csdp(const cones::ConeProgram& program) {
  constexpr double kStartUp = 0.015;
  constexpr double kProductsInAStep = 15;
  constexpr std::int64_t kLargestSide = 10'000;
  constexpr double kWritingAnEntry = 1e-6;
  const Freedom freedom = degrees_of_freedom(program);
  std::int64_t schur = std::max<std::int64_t>(std::min(freedom.own, freedom.dual), 0);
  double blocks = 0;
  for (const cones::Cone& cone : program.cones) {
    const bool is_matrix = cone.kind == cones::ConeKind::Semidefinite;
    if (is_matrix && cones::matrix_side(cone) > kLargestSide) return INFINITY;
    if (is_matrix) blocks += cube(cones::matrix_side(cone));
    if (is_matrix || cones::is_linear(cone)) continue;
    // A norm becomes arrow matrices of this side.
    constexpr std::int64_t kArrow = 25;
    blocks += static_cast<double>(cone.rows) * squared(std::min(cone.rows, kArrow));
    schur += cone.rows / kArrow;
  }
  if (schur > kMostDegreesOfFreedom) return INFINITY;
  const double step = kDenseOperation * (cube(schur) / 3 + kProductsInAStep * blocks) +
                      kSparseOperation * (squared(schur) + count_entries(program));
  return kStartUp + kWritingAnEntry * count_entries(program) + kInteriorSteps * step;
}

// Each step finds the eigenvectors of every matrix. A small one is far from the speed of a product.
double seconds_for_a_step_of_scs(const cones::ConeProgram& program) {
  constexpr double kProductsInAStep = 8;
  constexpr double kPassesOverMatrix = 7;
  double step = 2 * kSparseOperation * count_entries(program);
  for (const MatrixCone& matrix : matrix_cones(program)) {
    step += kProductsInAStep * kDenseOperation * cube(matrix.side) +
            kPassesOverMatrix * kSparseOperation * squared(matrix.side);
  }
  return step;
}

}  // namespace vericone::solver
