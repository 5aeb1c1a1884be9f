#include "solver/csdp/sdpa.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <iterator>
#include <string_view>

#include "cones/geometry.hpp"

namespace vericone::solver {
namespace {

// A block costs the cube of its side, so a long vector is cut into pieces of this length.
constexpr std::int64_t kPiece = 24;
// The file numbers the slack matrix 1, and the matrix of multipliers 2.
constexpr int kMultipliers = 2;

/// The numbers of a solution file, of which there can be millions.
class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : rest_(text) {}

  bool is_done() {
    while (!rest_.empty() && rest_.front() <= ' ') rest_.remove_prefix(1);
    return rest_.empty();
  }

  template <class Number>
  bool read(Number& value) {
    if (is_done()) return false;
    const auto [end, failure] = std::from_chars(rest_.begin(), rest_.end(), value);
    rest_ = {end, rest_.end()};
    return failure == std::errc{};
  }

 private:
  std::string_view rest_;
};

}  // namespace

MatrixInequality::MatrixInequality(const cones::ConeProgram& program)
    : program_(program), variables_(std::ssize(program.c)) {
  std::optional<std::int64_t> diagonal;
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    if (cone.kind == cones::ConeKind::Nonnegative) {
      if (!diagonal) diagonal = add_block(0);
      for (std::int64_t k = 0; k < cone.rows; ++k) {
        const std::int64_t i = -sides_[*diagonal]--;
        row_terms_.push_back({*diagonal, i, i, first + k});
      }
    } else if (cone.kind == cones::ConeKind::Semidefinite) {
      const std::int64_t block = add_block(cones::matrix_side(cone));
      for (std::int64_t i = 0; i < sides_[block]; ++i) {
        for (std::int64_t j = 0; j <= i; ++j)
          row_terms_.push_back({block, i, j, first + cones::triangle_index(i, j)});
      }
    } else {
      add_quadratic(cone, first);
    }
    first += cone.rows;
  }
  // CSDP needs a variable. This one is only asked to be nonnegative.
  if (variables_ == 0) variable_terms_.push_back({add_block(1), 0, 0, variables_++});
}

std::int64_t MatrixInequality::add_block(std::int64_t side) {
  sides_.push_back(side);
  return std::ssize(sides_) - 1;
}

// ‖x‖² ≤ ab just when [a xᵀ; x bI] ⪰ 0. Each piece of x but the first takes a share of a, which is
// a new variable, and the first gets what remains.
void MatrixInequality::add_quadratic(const cones::Cone& cone, std::int64_t first) {
  const bool rotated = cone.kind == cones::ConeKind::Rotated;
  const std::int64_t b = rotated ? first + 1 : first;
  const std::int64_t end = first + cone.rows;
  const std::int64_t first_block = std::ssize(sides_);
  std::int64_t row = b + 1;
  do {
    const std::int64_t block = add_block(1 + std::clamp<std::int64_t>(end - row, 1, kPiece));
    if (block == first_block) {
      row_terms_.push_back({block, 0, 0, first});
    } else {
      variable_terms_.push_back({first_block, 0, 0, variables_, -1});
      variable_terms_.push_back({block, 0, 0, variables_++});
    }
    for (std::int64_t i = 1; i < sides_[block]; ++i, ++row) {
      row_terms_.push_back({block, i, i, b, rotated ? 2.0 : 1.0});
      if (row < end) row_terms_.push_back({block, i, 0, row});
    }
  } while (row < end);
}

std::string MatrixInequality::text() const {
  cones::Vector costs = program_.c;
  costs.resize(variables_);
  std::string text = fmt::format("{}\n{}\n{}\n{}\n", variables_, sides_.size(),
                                 fmt::join(sides_, " "), fmt::join(costs, " "));
  const auto write = [&text](std::int64_t matrix, const Term& term, double value) {
    if (value == 0) return;
    fmt::format_to(std::back_inserter(text), "{} {} {} {} {}\n", matrix, term.block + 1, term.j + 1,
                   term.i + 1, term.factor * value);
  };
  const cones::SparseRows& g = program_.g;
  for (const Term& term : row_terms_) {
    write(0, term, -program_.h[term.source]);
    for (auto k = g.starts[term.source]; k < g.starts[term.source + 1]; ++k)
      write(g.columns[k] + 1, term, g.values[k]);
  }
  for (const Term& term : variable_terms_) write(term.source + 1, term, 1);
  return text;
}

std::optional<Iterate> MatrixInequality::read_solution(const std::string& text) const {
  NumberReader in(text);
  Iterate iterate{.x = cones::Vector(variables_), .z = cones::Vector(program_.h.size())};
  for (double& value : iterate.x) {
    if (!in.read(value)) return std::nullopt;
  }
  iterate.x.resize(program_.c.size());

  std::vector<cones::Vector> blocks;
  blocks.reserve(sides_.size());
  for (const std::int64_t side : sides_)
    blocks.emplace_back(side < 0 ? -side : cones::triangle_index(side, 0));
  const auto entry = [&](const Term& term) -> double& {
    return blocks[term.block]
                 [sides_[term.block] < 0 ? term.i : cones::triangle_index(term.i, term.j)];
  };
  for (int matrix = 0; !in.is_done();) {
    Term at;
    if (!in.read(matrix) || !in.read(at.block) || !in.read(at.j) || !in.read(at.i) ||
        !in.read(at.factor))
      return std::nullopt;
    if (at.block < 1 || at.block > std::ssize(sides_) || at.j < 1 || at.j > at.i ||
        at.i > std::abs(sides_[at.block - 1]))
      return std::nullopt;
    if (matrix == kMultipliers) entry({at.block - 1, at.i - 1, at.j - 1}) = at.factor;
  }
  for (const Term& term : row_terms_)
    iterate.z[term.source] += term.factor * entry(term) * (term.i == term.j ? 1 : 2);
  return iterate;
}

}  // namespace vericone::solver
