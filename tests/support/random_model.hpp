// Random DCP models. Each expression comes with its own evaluation in plain C++, so that a test
// can judge an answer without any of the code that produced it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "vericone/array.hpp"

namespace vericone {

inline constexpr int kRandomSize = 3;

/// `x : ℝ[n]`, `y : ℝ` and `X : ℝ[n, n]`, by rows.
struct Point {
  std::vector<double> x;
  double y = 0;
  std::vector<double> matrix;
};

struct RandomModel {
  std::string text;
  Data data;
  /// To be minimized; the text may maximize its negative.
  std::function<double(const Point&)> objective;
  bool maximizes = false;
  /// Of all constraints, the domains included; not above 0 where they hold.
  std::function<double(const Point&)> violation;
  Point feasible;
};

RandomModel random_model(unsigned seed);

}  // namespace vericone
