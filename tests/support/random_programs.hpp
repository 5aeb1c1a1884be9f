// Seeded cone programs, large enough for the choice of solver to matter.
#pragma once

#include <random>
#include <vector>

#include "cones/sparse.hpp"
#include "support/cone_programs.hpp"

namespace vericone {

inline Numbers normal_numbers(std::size_t count, std::mt19937& random) {
  std::normal_distribution<double> normal;
  Numbers numbers(count);
  for (double& number : numbers) number = normal(random);
  return numbers;
}

/// Minimize Σt subject to aᵀw − b ≤ t and −slope·(aᵀw − b) ≤ t: an L1 fit, or a quantile's.
inline cones::ConeProgram absolute_fit(int rows, int columns, unsigned seed, double slope = 1) {
  std::mt19937 random(seed);
  cones::ConeProgram program{.c = Numbers(columns),
                             .h = Numbers(2 * static_cast<std::size_t>(rows)),
                             .cones = {{cones::ConeKind::Nonnegative, 2 * std::int64_t{rows}}}};
  program.c.resize(columns + rows, 1);
  for (int i = 0, row = 0; i < rows; ++i) {
    const Numbers data = normal_numbers(columns + 1, random);
    for (const double factor : {-1.0, slope}) {
      for (int j = 0; j < columns; ++j) {
        program.g.columns.push_back(j);
        program.g.values.push_back(factor * data[j]);
      }
      cones::append_row(program.g, {{columns + i, 1.0}});
      program.h[row++] = -factor * data.back();
    }
  }
  return program;
}

/// Minimize ‖Fx − b‖² subject to x ≥ 0, with a square F.
inline DenseProgram nonnegative_fit(int size, unsigned seed) {
  std::mt19937 random(seed);
  Numbers costs(size + 1);
  costs.back() = 1;
  std::vector<Numbers> bounds(size, Numbers(size + 2));
  std::vector<Numbers> terms(2, Numbers(size + 2));
  terms[0][size] = 1;
  terms[1].back() = 0.5;
  for (int i = 0; i < size; ++i) {
    bounds[i][i] = 1;
    terms.push_back(normal_numbers(size + 2, random));
    terms.back()[size] = 0;
  }
  return DenseProgram(costs)
      .with(cones::ConeKind::Nonnegative, bounds)
      .with(cones::ConeKind::Rotated, terms);
}

}  // namespace vericone
