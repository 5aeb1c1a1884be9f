// A cone program as one block-diagonal matrix inequality, in SDPA's sparse format:
//
//     minimize cᵀy   subject to   y₁A₁ + y₂A₂ + … − A₀ ⪰ 0
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cones/program.hpp"
#include "solver/iterate.hpp"

namespace vericone::solver {

class MatrixInequality {
 public:
  /// The program must outlive this, and have only nonnegative, second-order, rotated and
  /// semidefinite cones, none of them empty.
  explicit MatrixInequality(const cones::ConeProgram& program);

  /// The program's variables come first.
  std::int64_t variables() const { return variables_; }

  std::string text() const;

  /// The x and z in a solution file of CSDP's; nothing if that is not what `text` is.
  std::optional<Iterate> read_solution(const std::string& text) const;

 private:
  /// A term of the entry (i, j) of a block, for j ≤ i: `factor` times a row or a variable.
  struct Term {
    std::int64_t block = 0;
    std::int64_t i = 0;
    std::int64_t j = 0;
    std::int64_t source = 0;
    double factor = 1;
  };

  std::int64_t add_block(std::int64_t side);
  void add_quadratic(const cones::Cone& cone, std::int64_t first);

  const cones::ConeProgram& program_;
  std::int64_t variables_;
  /// Negative for a diagonal block, as in the file.
  std::vector<std::int64_t> sides_;
  std::vector<Term> row_terms_;
  std::vector<Term> variable_terms_;
};

}  // namespace vericone::solver
