#include "solver/forms/standard.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numbers>

#include "cones/geometry.hpp"

namespace vericone::solver {
namespace {

constexpr double kRoot2 = std::numbers::sqrt2;

abi::Cone describe(const cones::Cone& cone) {
  const auto rows = static_cast<std::size_t>(cone.rows);
  switch (cone.kind) {
    case cones::ConeKind::Zero:
      return {abi::ConeKind::Zero, rows, 0};
    case cones::ConeKind::Nonnegative:
      return {abi::ConeKind::Nonnegative, rows, 0};
    case cones::ConeKind::SecondOrder:
    case cones::ConeKind::Rotated:
      return {abi::ConeKind::SecondOrder, rows, 0};
    case cones::ConeKind::Exponential:
      return {abi::ConeKind::Exponential, rows, 0};
    case cones::ConeKind::Power:
      return {abi::ConeKind::Power, rows, cone.exponent};
    case cones::ConeKind::Semidefinite:
      break;
  }
  return {abi::ConeKind::Semidefinite, static_cast<std::size_t>(cones::matrix_side(cone)), 0};
}

// 2vw = ((v + w)/√2)² − ((v − w)/√2)², and this reflection is its own inverse.
std::array<double, 2> reflected(double v, double w) { return {(v + w) / kRoot2, (v - w) / kRoot2}; }

// Clarabel's upper triangle by columns is our lower triangle by rows, but for the factor.
template <class Visit>
void for_each_factor(std::int64_t first, std::int64_t end, const Visit& visit) {
  for (std::int64_t i = 0, row = first; row < end; ++i) {
    for (std::int64_t j = 0; j <= i; ++j) visit(row++, i == j ? 1 : kRoot2);
  }
}

double row_at(const cones::ConeProgram& program, std::int64_t row, const cones::Vector& x) {
  double value = program.h[row];
  for (auto k = program.g.starts[row]; k < program.g.starts[row + 1]; ++k)
    value += program.g.values[k] * x[program.g.columns[k]];
  return value;
}

}  // namespace

StandardForm::StandardForm(const cones::ConeProgram& program, double objective_unit, bool quadratic)
    : program_(program),
      objective_unit_(objective_unit),
      columns_(zeros<std::int32_t>(program.c.size())) {
  // Until they are numbered, it counts each column's entries.
  for (const std::int32_t column : program.g.columns) ++columns_[column];
  for (const std::int32_t column : program.p.columns) ++columns_[column];
  if (quadratic && !cones::is_quadratic(program)) squares_ = find_squares(program, columns_);
  for (const Square& square : squares_)
    columns_[program.g.columns[program.g.starts[square.bound_row]]] = -1;
  reserve_large(q_, program.c.size() + 1);
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    if (columns_[j] == 0 && program.c[j] == 0) columns_[j] = -1;
    if (columns_[j] < 0) continue;
    columns_[j] = static_cast<std::int32_t>(q_.size());
    q_.push_back(program.c[j] / objective_unit);
  }
  // A program of constants gets one idle variable, as Clarabel's set-up needs a column.
  if (q_.empty()) q_.push_back(0);
  first_new_column_ = std::ssize(q_);

  reserve_large(b_, program.h.size());
  reserve_large(cones_, program.cones.size());
  if (!squares_.empty()) diagonal_.resize(q_.size());
  auto square = squares_.begin();
  std::int64_t first = 0;
  for (std::size_t k = 0; k < program.cones.size(); first += program.cones[k++].rows) {
    if (square != squares_.end() && square->cone == k) {
      add_square(*square++);
    } else {
      add_cone(program.cones[k], first);
    }
  }
  p_.fill(q_.size(), [this](const auto& visit) { for_each_entry_of_p(visit); });
  a_.fill(q_.size(), [this](const auto& visit) { for_each_entry_of_a(visit); });
}

void StandardForm::add_stretch(Treatment treatment, std::int64_t first, std::int64_t end) {
  const bool may_join = treatment != Treatment::Reflected && treatment != Treatment::Triangle;
  if (may_join && !stretches_.empty() && stretches_.back().treatment == treatment) {
    stretches_.back().end = end;
  } else {
    stretches_.push_back({treatment, first, end});
  }
}

void StandardForm::add_cone(const cones::Cone& cone, std::int64_t first) {
  const cones::Vector& h = program_.h;
  const std::int64_t end = first + cone.rows;
  cones_.push_back(describe(cone));
  if (cone.kind == cones::ConeKind::Semidefinite) {
    for_each_factor(first, end,
                    [&](std::int64_t row, double factor) { b_.push_back(factor * h[row]); });
    return add_stretch(Treatment::Triangle, first, end);
  }
  if (cone.kind == cones::ConeKind::Rotated) {
    for (const double value : reflected(h[first], h[first + 1])) b_.push_back(value);
    add_stretch(Treatment::Reflected, first, first + 2);
    first += 2;
  }
  b_.insert(b_.end(), h.begin() + first, h.begin() + end);
  add_stretch(Treatment::Copied, first, end);
}

void StandardForm::add_square(const Square& square) {
  const cones::SparseRows& g = program_.g;
  const double weight = square.weight / objective_unit_;
  add_stretch(Treatment::InObjective, square.first_term - 2, square.first_term);
  if (Gram gram = drops_a_constant() ? Gram{} : gram_if_smaller(program_, square);
      !gram.columns.empty()) {
    gram_ = std::move(gram);
    for (double& value : gram_.upper) value *= weight;
    for (std::size_t j = 0; j < gram_.columns.size(); ++j)
      diagonal_[columns_[gram_.columns[j]]] += gram_.upper[j * (gram_.columns.size() + 1)];
    for (std::int64_t row = square.first_term; row < square.end; ++row) {
      for (auto k = g.starts[row]; k < g.starts[row + 1]; ++k)
        q_[columns_[g.columns[k]]] += weight * program_.h[row] * g.values[k];
    }
    return add_stretch(Treatment::InObjective, square.first_term, square.end);
  }
  for (std::int64_t row = square.first_term; row < square.end; ++row) {
    if (const std::int64_t k = g.starts[row]; g.starts[row + 1] == k + 1 && program_.h[row] == 0) {
      diagonal_[columns_[g.columns[k]]] += weight * g.values[k] * g.values[k];
      add_stretch(Treatment::InObjective, row, row + 1);
      continue;
    }
    diagonal_.push_back(weight);
    q_.push_back(0);
    b_.push_back(program_.h[row]);
    if (cones_.empty() || cones_.back().kind != abi::ConeKind::Zero)
      cones_.push_back({abi::ConeKind::Zero, 0, 0});
    ++cones_.back().size;
    add_stretch(Treatment::Named, row, row + 1);
  }
}

template <class Visit>
void StandardForm::for_each_entry_of_p(const Visit& visit) const {
  const cones::SparseRows& p = program_.p;
  for (std::int64_t i = 0; i < cones::count_rows(p); ++i) {
    for (auto k = p.starts[i]; k < p.starts[i + 1]; ++k) {
      if (p.columns[k] >= i)
        visit(columns_[i], columns_[p.columns[k]], p.values[k] / objective_unit_);
    }
  }
  const std::size_t side = gram_.columns.size();
  for (std::size_t j = 0; j < side; ++j) {
    for (std::size_t i = 0; i < j; ++i)
      visit(columns_[gram_.columns[i]], columns_[gram_.columns[j]], gram_.upper[j * side + i]);
  }
  for (std::int64_t j = 0; j < std::ssize(diagonal_); ++j) {
    if (diagonal_[j] != 0) visit(j, j, diagonal_[j]);
  }
}

template <class Visit>
void StandardForm::for_each_entry_of_a(const Visit& visit) const {
  const cones::SparseRows& g = program_.g;
  std::int64_t written = 0;
  std::int64_t new_column = first_new_column_;
  const auto copy = [&](std::int64_t row, double factor) {
    for (auto k = g.starts[row], end = g.starts[row + 1]; k < end; ++k)
      visit(written, columns_[g.columns[k]], -factor * g.values[k]);
    ++written;
  };
  for (const auto& [treatment, first, end] : stretches_) {
    if (treatment == Treatment::Triangle) for_each_factor(first, end, copy);
    for (auto row = first;
         row < end && (treatment == Treatment::Copied || treatment == Treatment::Named); ++row) {
      if (treatment == Treatment::Named) visit(written, new_column++, 1);
      copy(row, 1);
    }
    if (treatment != Treatment::Reflected) continue;
    std::map<std::int64_t, std::array<double, 2>> pairs;
    for (auto k = g.starts[first]; k < g.starts[end]; ++k)
      pairs[g.columns[k]].at(k < g.starts[first + 1] ? 0 : 1) = g.values[k];
    for (const std::size_t side : {0, 1}) {
      for (const auto& [column, pair] : pairs)
        visit(written, columns_[column], -reflected(pair[0], pair[1]).at(side));
      ++written;
    }
  }
}

abi::Problem StandardForm::problem() const {
  return {.variables = q_.size(),
          .rows = b_.size(),
          .p = p_.view(),
          .q = q_.data(),
          .a = a_.view(),
          .b = b_.data(),
          .cone_count = cones_.size(),
          .cones = cones_.data()};
}

// The bound is made tight, and the multipliers are κ(w, ‖ρ‖²/2w, −ρ) with ρ near r. The gap that
// this adds, ½κ‖r − ρ‖², is of the second order.
void StandardForm::lift_square(const Square& square, Iterate& lifted) const {
  auto& [x, s, z] = lifted;
  const double w = program_.h[square.constant_row];
  double terms = 0;
  double multipliers = 0;
  for (std::int64_t row = square.first_term; row < square.end; ++row) {
    s[row] = row_at(program_, row, x);
    if (z[row] == 0) z[row] = -square.weight * s[row];
    terms += s[row] * s[row];
    multipliers += z[row] * z[row];
  }
  s[square.bound_row] = terms / (2 * w);
  s[square.constant_row] = w;
  z[square.bound_row] = square.weight * w;
  z[square.constant_row] = multipliers / (2 * square.weight * w);
  const std::int64_t k = program_.g.starts[square.bound_row];
  x[program_.g.columns[k]] =
      (s[square.bound_row] - program_.h[square.bound_row]) / program_.g.values[k];
}

Iterate StandardForm::lift(const Iterate& found, bool is_certificate) const {
  Iterate lifted{cones::Vector(columns_.size()), cones::Vector(program_.h.size()),
                 cones::Vector(program_.h.size())};
  for (std::size_t j = 0; j < columns_.size(); ++j)
    lifted.x[j] = columns_[j] < 0 ? 0 : found.x[columns_[j]];
  std::int64_t read = 0;
  const auto copy = [&](std::int64_t row, double factor) {
    lifted.s[row] = found.s[read] / factor;
    lifted.z[row] = found.z[read++] * factor * objective_unit_;
  };
  for (const auto& [treatment, first, end] : stretches_) {
    if (treatment == Treatment::Triangle) for_each_factor(first, end, copy);
    if (treatment == Treatment::Triangle || treatment == Treatment::InObjective) continue;
    for (std::int64_t row = first; row < end; ++row) {
      copy(row, 1);
      if (treatment == Treatment::Named && is_certificate) lifted.z[row] = 0;
    }
    if (treatment != Treatment::Reflected) continue;
    for (cones::Vector* side : {&lifted.s, &lifted.z})
      std::ranges::copy(reflected((*side)[first], (*side)[first + 1]), side->begin() + first);
  }
  if (is_certificate) return lifted;
  for (const Square& square : squares_) lift_square(square, lifted);
  return lifted;
}

}  // namespace vericone::solver
