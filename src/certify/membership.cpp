#include "certify/membership.hpp"

#include <algorithm>
#include <cmath>

#include "cones/geometry.hpp"
#include "exact/ldl.hpp"
#include "numeric/evaluate/dense.hpp"

namespace vericone::certify {
namespace {

// The error of an inexact number, for the size of its terms; and that of exp, pow and eigenvalues.
constexpr double kDoubt = 2e-14;
// Exact factors of a larger matrix have too many digits.
constexpr std::size_t kLargestExactSide = 16;

using Numbers = std::vector<Number>;

Rational squares(const ExactCone& cone, const Numbers& s, std::size_t from) {
  Rational total;
  for (std::size_t k = from; k < s.size(); ++k)
    total += s[k].value * s[k].value * (cone.weights.empty() ? 1 : cone.weights[k - from].value);
  return total;
}

bool in_exponential(const Numbers& s) {
  if (s[1].value <= 0) return s[1].is_zero() && s[0].value <= 0 && s[2].value >= 0;
  const double ratio = Rational(s[0].value / s[1].value).get_d();
  // In logarithms, since exp(ratio) may be beyond the range of a double.
  return s[2].value > 0 && ratio + kDoubt * (1 + std::abs(ratio)) <
                               std::log(Rational(s[2].value / s[1].value).get_d());
}

bool in_power(const Numbers& s, double alpha) {
  if (s[0].value < 0 || s[1].value < 0) return false;
  return s[2].is_zero() ||
         std::abs(s[2].approximation()) * (1 + kDoubt) <
             std::pow(s[0].approximation(), alpha) * std::pow(s[1].approximation(), 1 - alpha);
}

bool in_semidefinite(const Numbers& s) {
  const std::int64_t side = cones::matrix_side({cones::ConeKind::Semidefinite, std::ssize(s)});
  exact::Square<Rational> matrix(side);
  Array rounded{{side, side}, {}};
  for (std::int64_t i = 0; i < side; ++i) {
    for (std::int64_t j = 0; j < side; ++j) {
      matrix[i].push_back(s[cones::triangle_index(std::max(i, j), std::min(i, j))].value);
      rounded.values.push_back(matrix[i][j].get_d());
    }
  }
  if (matrix.size() <= kLargestExactSide)
    return exact::factor_ldl(matrix) != exact::Definiteness::NotShown;
  const std::vector<double> spectrum = numeric::eigenvalues(rounded);
  return spectrum.back() > kDoubt * spectrum.front();
}

// Moves the rows away from the inside of the cone, by `margin`.
void move_outwards(cones::ConeKind kind, const Rational& margin, Numbers& s) {
  if (kind == cones::ConeKind::Semidefinite) {
    for (const std::int64_t k : diagonal_rows(s.size())) s[k].value -= margin;
  } else if (kind == cones::ConeKind::Exponential) {
    s[0].value += margin;
    s[2].value -= margin;
  } else {
    s[0].value -= margin;
    if (kind == cones::ConeKind::Rotated || kind == cones::ConeKind::Power) s[1].value -= margin;
  }
}

}  // namespace

numeric::Sizes diagonal_rows(std::size_t rows) {
  numeric::Sizes diagonal(
      cones::matrix_side({cones::ConeKind::Semidefinite, static_cast<std::int64_t>(rows)}));
  for (std::int64_t i = 0; i < std::ssize(diagonal); ++i) diagonal[i] = cones::triangle_index(i, i);
  return diagonal;
}

double size_at(const AffineForm& form, const Numbers& point) {
  double size = std::abs(form.constant.approximation());
  for (const auto& [unknown, coefficient] : form.coefficients)
    size += std::abs(coefficient.approximation() * point[unknown].approximation());
  return size;
}

bool contains(const ExactCone& cone, const Numbers& point) {
  Numbers s;
  double doubt = 0;
  for (const AffineForm& row : cone.rows) {
    if (!s.emplace_back(row.at(point)).is_exact || cone.is_strict)
      doubt += kDoubt * size_at(row, point) + std::numeric_limits<double>::min();
  }
  if (doubt > 0) move_outwards(cone.kind, doubt, s);
  switch (cone.kind) {
    case cones::ConeKind::Zero:
      return s[0].is_zero();
    case cones::ConeKind::Nonnegative:
      return s[0].value >= 0;
    case cones::ConeKind::SecondOrder:
      return s[0].value >= 0 && squares(cone, s, 1) <= s[0].value * s[0].value;
    case cones::ConeKind::Rotated:
      return s[0].value >= 0 && s[1].value >= 0 &&
             squares(cone, s, 2) <= 2 * s[0].value * s[1].value;
    case cones::ConeKind::Exponential:
      return in_exponential(s);
    case cones::ConeKind::Power:
      return in_power(s, cone.exponent.approximation());
    case cones::ConeKind::Semidefinite:
      break;
  }
  return in_semidefinite(s);
}

}  // namespace vericone::certify
