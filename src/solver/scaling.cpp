#include "solver/scaling.hpp"

#include <algorithm>
#include <cmath>

#include "cones/geometry.hpp"

namespace vericone::solver {
namespace {

void harmonize(const cones::Cone& cone, std::span<double> units) {
  switch (cone.kind) {
    case cones::ConeKind::Zero:
    case cones::ConeKind::Nonnegative:
      return;
    case cones::ConeKind::SecondOrder:
      std::ranges::fill(units, units[0]);
      return;
    case cones::ConeKind::Rotated:
      std::ranges::fill(units.subspan(2), std::sqrt(units[0]) * std::sqrt(units[1]));
      return;
    case cones::ConeKind::Exponential:
      units[0] = units[1];
      return;
    case cones::ConeKind::Power:
      units[2] = std::pow(units[0], cone.exponent) * std::pow(units[1], 1 - cone.exponent);
      return;
    case cones::ConeKind::Semidefinite:
      for (std::int64_t i = 0; i < cones::matrix_side(cone); ++i) {
        for (std::int64_t j = 0; j < i; ++j) {
          units[cones::triangle_index(i, j)] = std::sqrt(units[cones::triangle_index(i, i)]) *
                                               std::sqrt(units[cones::triangle_index(j, j)]);
        }
      }
  }
}

RowMap divide_rows(const cones::ConeProgram& program, const cones::Vector& units) {
  RowMap map;
  std::int64_t row = 0;
  for (const cones::Cone& cone : program.cones) {
    const std::int64_t end = row + cone.rows;
    if (cone.kind == cones::ConeKind::Exponential) {
      // Dividing z by eᵏ keeps y·exp(x/y) ≤ z true if x becomes x − ky.
      const double k = std::log(units[row + 2] / units[row + 1]);
      cones::append_row(map.forward, {{row, 1 / units[row]}, {row + 1, -k / units[row]}});
      cones::append_row(map.inverse, {{row, units[row]}, {row + 1, k * units[row]}});
      ++row;
    }
    for (; row < end; ++row) {
      cones::append_row(map.forward, {{row, 1 / units[row]}});
      cones::append_row(map.inverse, {{row, units[row]}});
    }
  }
  return map;
}

/// For each column, the largest `size_of(entry, row)`; 0 where it is empty.
template <class Size>
cones::Vector column_maxima(const cones::ConeProgram& program, const Size& size_of) {
  const cones::SparseRows& g = program.g;
  cones::Vector largest(program.c.size());
  for (std::int64_t row = 0; row < cones::count_rows(g); ++row) {
    for (auto k = g.starts[row]; k < g.starts[row + 1]; ++k) {
      largest[g.columns[k]] = std::max(largest[g.columns[k]], size_of(g.values[k], row));
    }
  }
  return largest;
}

/// A variable near zero says nothing of its scale. Take 1, or less where the multipliers show that
/// a smaller step would already change the objective by a unit.
cones::Vector variable_sizes(const cones::ConeProgram& program, const Iterate& guess,
                             double objective_unit) {
  const cones::Vector prices = column_maxima(
      program, [&guess](double entry, std::int64_t row) { return std::abs(entry * guess.z[row]); });
  cones::Vector sizes(program.c.size());
  for (std::size_t j = 0; j < sizes.size(); ++j) {
    const double price = std::max({prices[j], std::abs(program.c[j]), objective_unit});
    sizes[j] = std::max(std::abs(guess.x[j]), objective_unit / price);
  }
  return sizes;
}

/// Units that make the largest entry of each column 1, once the rows are in theirs.
cones::Vector variable_units(const cones::ConeProgram& program, const cones::Vector& rows,
                             double objective_unit) {
  const cones::Vector largest = column_maxima(
      program, [&rows](double entry, std::int64_t row) { return std::abs(entry) / rows[row]; });
  cones::Vector units(largest.size());
  for (std::size_t j = 0; j < units.size(); ++j) {
    const double entry = largest[j] > 0 ? largest[j] : std::abs(program.c[j]) / objective_unit;
    units[j] = entry > 0 ? 1 / entry : 1;
  }
  return units;
}

/// For each row, 1 over the geometric mean of its terms, for unknowns of the given sizes.
cones::Vector balancing_factors(const cones::SparseRows& matrix, const cones::Vector& sizes,
                                const cones::Vector& constants) {
  cones::Vector factors(constants.size());
  for (std::int64_t row = 0; row < cones::count_rows(matrix); ++row) {
    double logarithms = 0;
    int terms = 0;
    const auto include = [&](double term) {
      if (term == 0) return;
      logarithms += std::log(std::abs(term));
      ++terms;
    };
    include(constants[row]);
    for (auto k = matrix.starts[row]; k < matrix.starts[row + 1]; ++k)
      include(matrix.values[k] * sizes[matrix.columns[k]]);
    factors[row] = std::exp(-logarithms / std::max(terms, 1));
  }
  return factors;
}

Scaling scaling_for_sizes(const cones::ConeProgram& program, const cones::Vector& sizes,
                          double objective_unit) {
  const cones::Vector units = row_units(program, largest_terms(program, sizes));
  return {Units{divide_rows(program, units), variable_units(program, units, objective_unit)},
          objective_unit};
}

}  // namespace

cones::ConeProgram in_units(const cones::ConeProgram& program, const Units& units) {
  cones::ConeProgram scaled{.c = program.c,
                            .g = cones::times(units.rows.forward, program.g, std::ssize(program.c)),
                            .h = cones::times(units.rows.forward, program.h),
                            .cones = program.cones};
  for (std::size_t j = 0; j < scaled.c.size(); ++j) scaled.c[j] *= units.variables[j];
  for (std::size_t k = 0; k < scaled.g.values.size(); ++k)
    scaled.g.values[k] *= units.variables[scaled.g.columns[k]];
  return scaled;
}

void leave_units(Iterate& iterate, const Units& units) {
  auto& [x, s, z] = iterate;
  for (std::size_t j = 0; j < x.size(); ++j) x[j] *= units.variables[j];
  s = cones::times(units.rows.inverse, s);
  z = cones::transposed_times(units.rows.forward, z, std::ssize(z));
}

cones::Vector largest_terms(const cones::ConeProgram& program,
                            const cones::Vector& variable_sizes) {
  const cones::SparseRows& g = program.g;
  cones::Vector terms(program.h.size());
  for (std::int64_t row = 0; row < cones::count_rows(g); ++row) {
    terms[row] = std::abs(program.h[row]);
    for (auto k = g.starts[row]; k < g.starts[row + 1]; ++k) {
      terms[row] = std::max(terms[row], std::abs(g.values[k]) * variable_sizes[g.columns[k]]);
    }
  }
  return terms;
}

cones::Vector row_units(const cones::ConeProgram& program, cones::Vector sizes) {
  std::ranges::replace(sizes, 0.0, 1.0);
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    harmonize(cone, std::span(sizes).subspan(first, cone.rows));
    first += cone.rows;
  }
  return sizes;
}

Scaling plain_scaling(const cones::ConeProgram& program) {
  Scaling scaling;
  // Clarabel does not scale a linear objective, and its gap is absolute below 1.
  const double cost = cones::largest_magnitude(program.c);
  if (cost > 0) scaling.objective_unit = cost / std::clamp(cost, 1.0, 1e4);
  return scaling;
}

Scaling balanced_scaling(const cones::ConeProgram& program) {
  constexpr int kSweeps = 20;
  const cones::SparseRows columns = cones::transpose(program.g, std::ssize(program.c));
  const cones::Vector no_constants(program.c.size());
  cones::Vector sizes(program.c.size(), 1);
  for (int sweep = 0; sweep < kSweeps; ++sweep)
    sizes =
        balancing_factors(columns, balancing_factors(program.g, sizes, program.h), no_constants);
  double cost = 0;
  for (std::size_t j = 0; j < sizes.size(); ++j)
    cost = std::max(cost, std::abs(program.c[j]) * sizes[j]);
  return scaling_for_sizes(program, sizes, cost > 0 ? cost : 1);
}

Scaling scaling_around(const cones::ConeProgram& program, const Iterate& guess,
                       double objective_unit) {
  return scaling_for_sizes(program, variable_sizes(program, guess, objective_unit), objective_unit);
}

}  // namespace vericone::solver
