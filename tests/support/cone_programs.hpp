// Small cone programs, written out in full.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <utility>
#include <vector>

#include "cones/program.hpp"

namespace vericone {

using Numbers = std::vector<double>;

class DenseProgram : public cones::ConeProgram {
 public:
  explicit DenseProgram(Numbers costs) { c = std::move(costs); }

  /// Each row lists a coefficient for every variable, then its constant.
  DenseProgram& with(cones::ConeKind kind, const std::vector<Numbers>& rows, double exponent = 0) {
    cones.push_back({kind, std::ssize(rows), exponent});
    for (const Numbers& row : rows) {
      for (std::int64_t j = 0; j < std::ssize(c); ++j) {
        if (row.at(j) == 0) continue;
        g.columns.push_back(j);
        g.values.push_back(row[j]);
      }
      g.starts.push_back(std::ssize(g.values));
      h.push_back(row.at(c.size()));
    }
    return *this;
  }
};

/// Minimize t subject to x ≥ bound and x² ≤ t.
inline DenseProgram square_above(double bound) {
  return DenseProgram({0, 1})
      .with(cones::ConeKind::Nonnegative, {{1, 0, -bound}})
      .with(cones::ConeKind::Rotated, {{0, 1, 0}, {0, 0, 0.5}, {1, 0, 0}});
}

inline void expect_near(const Numbers& actual, const Numbers& expected) {
  ASSERT_GE(actual.size(), expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    EXPECT_NEAR(actual[i], expected[i], 1e-4 * std::abs(expected[i]) + 1e-6) << "entry " << i;
  }
}

}  // namespace vericone
