#include "cones/geometry.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "cones/sparse.hpp"

namespace vericone::cones {
namespace {

// The steps of `raise_into`: the first, as a share of the largest entry, and their growth.
constexpr double kFirstStep = 1e-24;
constexpr double kStepGrowth = 4;

// The wider type keeps the squares from vanishing.
double norm(std::span<const double> values) {
  long double squares = 0;
  for (const long double value : values) squares += value * value;
  return static_cast<double>(std::sqrt(squares));
}

bool in_exponential_cone(double x, double y, double z, double leeway) {
  if (y < 0 || z < 0) return false;
  if (y == 0) return x <= 0;
  return std::min(x * leeway, x / leeway) <= y * std::log(leeway * z / y);
}

bool in_power_cone(double exponent, double x, double y, double z, double leeway) {
  return x >= 0 && y >= 0 &&
         std::abs(z) <= leeway * std::pow(x, exponent) * std::pow(y, 1 - exponent);
}

/// Many times quicker than going row by row, but takes a zero pivot for a failure.
bool is_definite(std::int64_t side, const Vector& triangle, double leeway) {
  Eigen::MatrixXd matrix(side, side);
  for (std::int64_t i = 0; i < side; ++i) {
    std::copy_n(&triangle[triangle_index(i, 0)], i + 1, matrix.col(i).data());
    matrix(i, i) *= leeway;
  }
  return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>, Eigen::Upper>(matrix).info() == Eigen::Success &&
         matrix.diagonal().allFinite();
}

/// Tries Cholesky's factorization in place, after raising the diagonal by the leeway. A point on
/// the cone's edge has a zero pivot; Eigen and LAPACK stop there, or at the next positive one.
bool is_semidefinite(std::int64_t side, Vector triangle, double leeway) {
  const auto row = [&](std::int64_t i) {
    return std::span(triangle).subspan(triangle_index(i, 0), i + 1);
  };
  constexpr std::int64_t kLargeSide = 64;
  bool has_zero = false;
  for (std::int64_t i = 0; i < side; ++i) has_zero = has_zero || row(i)[i] == 0;
  if (side >= kLargeSide && !has_zero) return is_definite(side, triangle, leeway);
  for (std::int64_t i = 0; i < side; ++i) {
    for (std::int64_t j = 0; j < i; ++j) {
      const double rest = row(i)[j] - dot(row(i).first(j), row(j).first(j));
      if (rest != 0 && row(j)[j] == 0) return false;
      row(i)[j] = rest == 0 ? 0 : rest / row(j)[j];
    }
    const double pivot = leeway * row(i)[i] - dot(row(i).first(i), row(i).first(i));
    if (!(pivot >= 0)) return false;
    row(i)[i] = std::sqrt(pivot);
  }
  return true;
}

void shrink_into_semidefinite(const Cone& cone, Space space, std::span<double> point) {
  const auto diagonal = [&](std::int64_t i) -> double& { return point[triangle_index(i, i)]; };
  // First clear only the rows and columns of a zero diagonal entry; then all but the diagonal.
  for (const bool clear_all : {false, true}) {
    for (std::int64_t i = 0; i < matrix_side(cone); ++i) {
      diagonal(i) = std::max(diagonal(i), 0.0);
      for (std::int64_t j = 0; j < i; ++j) {
        if (clear_all || diagonal(i) == 0 || diagonal(j) == 0) point[triangle_index(i, j)] = 0;
      }
    }
    if (contains(cone, space, point)) return;
  }
}

/// A point well inside both a curved cone and its dual.
Vector centre(const Cone& cone) {
  if (cone.kind == ConeKind::Exponential) return {-1, 1, 1};
  Vector point(cone.rows);
  if (cone.kind == ConeKind::Semidefinite) {
    for (std::int64_t i = 0; i < matrix_side(cone); ++i) point[triangle_index(i, i)] = 1;
  } else {
    std::fill_n(point.begin(), cone.kind == ConeKind::SecondOrder ? 1 : 2, 1);
  }
  return point;
}

/// Narrows down where `is_above` starts to hold between next to nothing and 1, to a factor of 1.3.
template <class IsAbove>
std::pair<double, double> bracket(const IsAbove& is_above) {
  constexpr int kHalvings = 9;
  double low = 1e-60;
  double high = 1;
  for (int step = 0; step < kHalvings; ++step) {
    const double middle = std::sqrt(low * high);
    (is_above(middle) ? high : low) = middle;
  }
  return {low, high};
}

double toward_zero(double value, double step) {
  return std::copysign(std::max(std::abs(value) - step, 0.0), value);
}

/// `from`, with each entry moved by `share` of its size in the direction that helps.
void ease(const Cone& cone, std::span<const double> from, std::span<const double> sizes,
          double share, std::span<double> to) {
  if (cone.kind == ConeKind::Exponential) {
    // y·log(z/y) rises with y until z/y = e.
    const bool rises = from[1] <= 0 || from[2] > std::numbers::e * from[1];
    to[0] = from[0] - share * sizes[0];
    to[1] = rises ? from[1] + share * sizes[1] : toward_zero(from[1], share * sizes[1]);
    to[2] = from[2] + share * sizes[2];
  } else if (cone.kind == ConeKind::Semidefinite) {
    // Shrinking one entry of a matrix may not help, unless it stands beside a zero diagonal.
    for (std::int64_t i = 0, row = 0; i < matrix_side(cone); ++i, ++row) {
      for (std::int64_t j = 0; j < i; ++j, ++row) {
        const bool must_vanish =
            sizes[triangle_index(i, i)] == 0 || sizes[triangle_index(j, j)] == 0;
        to[row] = must_vanish ? toward_zero(from[row], share * sizes[row]) : from[row];
      }
      to[row] = from[row] + share * sizes[row];
    }
  } else {
    const std::int64_t heads = cone.kind == ConeKind::SecondOrder ? 1 : 2;
    for (std::int64_t k = 0; k < cone.rows; ++k)
      to[k] = k < heads ? from[k] + share * sizes[k] : toward_zero(from[k], share * sizes[k]);
  }
}

}  // namespace

std::vector<std::int64_t> head_rows(const Cone& cone) {
  if (cone.kind == ConeKind::SecondOrder) return {0};
  if (cone.kind == ConeKind::Exponential) return {1, 2};
  if (cone.kind != ConeKind::Semidefinite) return {0, 1};
  std::vector<std::int64_t> diagonal;
  for (std::int64_t i = 0; i < matrix_side(cone); ++i) diagonal.push_back(triangle_index(i, i));
  return diagonal;
}

void size_by_heads(const Cone& cone, std::span<double> sizes) {
  switch (cone.kind) {
    case ConeKind::Zero:
    case ConeKind::Nonnegative:
      return;
    case ConeKind::SecondOrder:
      std::ranges::fill(sizes, sizes[0]);
      return;
    case ConeKind::Rotated:
      std::ranges::fill(sizes.subspan(2), std::sqrt(sizes[0]) * std::sqrt(sizes[1]));
      return;
    case ConeKind::Exponential:
      sizes[0] = sizes[1];
      return;
    case ConeKind::Power:
      sizes[2] = std::pow(sizes[0], cone.exponent) * std::pow(sizes[1], 1 - cone.exponent);
      return;
    case ConeKind::Semidefinite:
      for (std::int64_t i = 0, side = matrix_side(cone); i < side; ++i) {
        for (std::int64_t j = 0; j < i; ++j) {
          sizes[triangle_index(i, j)] =
              std::sqrt(sizes[triangle_index(i, i)]) * std::sqrt(sizes[triangle_index(j, j)]);
        }
      }
  }
}

Vector entry_sizes(const ConeProgram& program, Vector point) {
  for (double& size : point) size = std::abs(size);
  for_each_cone(program, [&point](const Cone& cone, std::int64_t first) {
    if (cone.kind != ConeKind::Exponential)
      size_by_heads(cone, std::span(point).subspan(first, cone.rows));
  });
  return point;
}

double move_into(const Cone& cone, std::span<double> point, std::span<const double> sizes) {
  if (contains(cone, Space::Primal, point, 1)) return 0;
  const Vector start(point.begin(), point.end());
  const double share = bracket([&](double tried) {
                         ease(cone, start, sizes, tried, point);
                         return contains(cone, Space::Primal, point, 1);
                       }).second;
  ease(cone, start, sizes, share, point);
  return share;
}

double depth_in(const Cone& cone, std::span<const double> point, std::span<const double> sizes) {
  Vector lowered(point.begin(), point.end());
  const auto is_outside = [&](double share) {
    for (const std::int64_t row : head_rows(cone)) lowered[row] = point[row] - share * sizes[row];
    return !contains(cone, Space::Primal, lowered, 1);
  };
  return is_outside(0) ? 0 : bracket(is_outside).first;
}

std::int64_t matrix_side(const Cone& cone) {
  return std::llround((std::sqrt(8 * static_cast<double>(cone.rows) + 1) - 1) / 2);
}

void halve_off_diagonal(const Cone& cone, std::span<double> point) {
  for (std::int64_t i = 0; i < matrix_side(cone); ++i) {
    for (std::int64_t j = 0; j < i; ++j) point[triangle_index(i, j)] /= 2;
  }
}

bool contains(const Cone& cone, Space space, std::span<const double> point, double leeway) {
  const bool dual = space == Space::Dual;
  const double alpha = cone.exponent;
  switch (cone.kind) {
    case ConeKind::Zero:
      return dual || largest_magnitude(point) == 0;
    case ConeKind::Nonnegative:
      return std::ranges::all_of(point, [](double entry) { return entry >= 0; });
    case ConeKind::SecondOrder:
      return norm(point.subspan(1)) <= leeway * point[0];
    case ConeKind::Rotated:
      return in_power_cone(0.5, 2 * point[0], point[1], norm(point.subspan(2)), leeway);
    case ConeKind::Exponential:
      return dual ? in_exponential_cone(point[0] - point[1], -point[0], point[2], leeway)
                  : in_exponential_cone(point[0], point[1], point[2], leeway);
    case ConeKind::Power:
      return dual ? in_power_cone(alpha, point[0] / alpha, point[1] / (1 - alpha), point[2], leeway)
                  : in_power_cone(alpha, point[0], point[1], point[2], leeway);
    case ConeKind::Semidefinite:
      break;
  }
  Vector triangle(point.begin(), point.end());
  if (dual) halve_off_diagonal(cone, triangle);
  return is_semidefinite(matrix_side(cone), std::move(triangle), leeway);
}

void raise_into(const Cone& cone, Space space, std::span<double> point) {
  if (cone.kind == ConeKind::Zero || cone.kind == ConeKind::Nonnegative)
    return shrink_into(cone, space, point);
  const Vector start(point.begin(), point.end());
  const Vector direction = centre(cone);
  double step = std::max(kFirstStep * largest_magnitude(start), std::numeric_limits<double>::min());
  while (std::isfinite(step) && !contains(cone, space, point, kRoundingLeeway)) {
    for (std::size_t k = 0; k < start.size(); ++k) point[k] = start[k] + step * direction[k];
    step *= kStepGrowth;
  }
}

void shrink_into(const Cone& cone, Space space, std::span<double> point) {
  if (contains(cone, space, point)) return;
  const auto keep_nonnegative_head = [&](std::int64_t length) {
    for (std::int64_t i = 0; i < cone.rows; ++i)
      point[i] = i < length ? std::max(point[i], 0.0) : 0;
  };
  switch (cone.kind) {
    case ConeKind::Zero:
      return keep_nonnegative_head(0);
    case ConeKind::Nonnegative:
      return keep_nonnegative_head(cone.rows);
    case ConeKind::SecondOrder:
      return keep_nonnegative_head(1);
    case ConeKind::Rotated:
    case ConeKind::Power:
      return keep_nonnegative_head(2);
    case ConeKind::Exponential:
      point[0] = space == Space::Dual ? 0 : std::min(point[0], 0.0);
      point[1] = space == Space::Dual ? std::max(point[1], 0.0) : 0;
      point[2] = std::max(point[2], 0.0);
      return;
    case ConeKind::Semidefinite:
      return shrink_into_semidefinite(cone, space, point);
  }
}

}  // namespace vericone::cones
