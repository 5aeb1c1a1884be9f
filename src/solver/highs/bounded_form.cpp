#include "solver/highs/bounded_form.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "solver/forms/columns.hpp"

namespace vericone::solver {
namespace {

template <class Keep>
BoundedForm::Columns copy_columns(const abi::Columns& matrix, std::size_t width,
                                  const Keep& place_of) {
  BoundedForm::Columns copy;
  copy.rows.reserve(matrix.starts[width]);
  copy.values.reserve(matrix.starts[width]);
  for (std::size_t j = 0; j < width; ++j) {
    for (auto k = matrix.starts[j]; k < matrix.starts[j + 1]; ++k) {
      const std::int32_t place = place_of(matrix.rows[k]);
      if (place < 0) continue;
      copy.rows.push_back(place);
      copy.values.push_back(matrix.values[k]);
    }
    copy.starts.push_back(static_cast<std::int32_t>(copy.rows.size()));
  }
  return copy;
}

}  // namespace

BoundedForm::BoundedForm(const abi::Problem& standard)
    : costs(standard.q),
      lower(standard.variables, -INFINITY),
      upper(standard.variables, INFINITY),
      places_(standard.rows),
      lower_sources_(standard.variables),
      upper_sources_(standard.variables) {
  const std::size_t width = standard.variables;
  std::vector<bool> is_equality;
  for (const abi::Cone& cone : std::span(standard.cones, standard.cone_count))
    is_equality.insert(is_equality.end(), cone.size, cone.kind == abi::ConeKind::Zero);
  // Until they are numbered, it counts each row's entries.
  for_each_entry(standard.a, width, [this](auto row, auto, double) { ++places_[row]; });
  for_each_entry(standard.a, width, [&](auto row, auto column, double entry) {
    if (places_[row] == 1 && take_bound(column, {static_cast<std::int32_t>(row), entry},
                                        standard.b[row], is_equality[row]))
      places_[row] = -1;
  });
  for (std::size_t row = 0; row < standard.rows; ++row) {
    if (places_[row] < 0) continue;
    places_[row] = static_cast<std::int32_t>(row_upper.size());
    row_lower.push_back(is_equality[row] ? standard.b[row] : -INFINITY);
    row_upper.push_back(standard.b[row]);
  }
  a = copy_columns(standard.a, width, [this](std::int32_t row) { return places_[row]; });

  SparseColumns lower_triangle;
  lower_triangle.fill(width, [&](const auto& visit) {
    for_each_entry(standard.p, width, [&](auto i, auto j, double value) { visit(j, i, value); });
  });
  q = copy_columns(lower_triangle.view(), width, [](std::int32_t row) { return row; });
}

bool BoundedForm::take_bound(std::size_t column, Source source, double constant, bool is_equality) {
  const double bound = constant / source.entry;
  const bool is_upper = is_equality || source.entry > 0;
  const bool is_lower = is_equality || source.entry < 0;
  if (!std::isfinite(bound) || (is_upper && bound < lower[column]) ||
      (is_lower && bound > upper[column]))
    return false;
  if (is_upper && bound < upper[column]) {
    upper[column] = bound;
    upper_sources_[column] = source;
  }
  if (is_lower && bound > lower[column]) {
    lower[column] = bound;
    lower_sources_[column] = source;
  }
  return true;
}

cones::Vector BoundedForm::multipliers(const cones::Vector& y, const cones::Vector& d) const {
  cones::Vector z(places_.size());
  for (std::size_t row = 0; row < z.size(); ++row)
    z[row] = places_[row] < 0 ? 0 : 0 - y[places_[row]];
  for (std::size_t j = 0; j < d.size(); ++j) {
    const Source& source = d[j] > 0 ? lower_sources_[j] : upper_sources_[j];
    if (source.row >= 0) z[source.row] = 0 - d[j] / source.entry;
  }
  return z;
}

void BoundedForm::add_loose_variables(cones::Vector& x) const {
  for (std::size_t j = 0; j < x.size(); ++j) {
    const bool is_alone = a.starts[j] == a.starts[j + 1] && q.starts[j] == q.starts[j + 1];
    if (is_alone && std::isinf(costs[j] > 0 ? lower[j] : upper[j])) x[j] -= costs[j];
  }
}

void BoundedForm::add_broken_rows(cones::Vector& y) const {
  std::vector<bool> has_entry(y.size());
  for (const std::int32_t row : a.rows) has_entry[row] = true;
  for (std::size_t row = 0; row < y.size(); ++row) {
    if (!has_entry[row]) y[row] += std::clamp(0.0, row_lower[row], row_upper[row]);
  }
}

cones::Vector BoundedForm::reduced_costs_of_ray(const cones::Vector& y) const {
  cones::Vector d(lower.size());
  for (std::size_t j = 0; j < d.size(); ++j) {
    for (auto k = a.starts[j]; k < a.starts[j + 1]; ++k) d[j] -= a.values[k] * y[a.rows[k]];
  }
  return d;
}

}  // namespace vericone::solver
