// The little linear algebra that the solver's driver needs.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "cones/program.hpp"

namespace vericone::cones {

using Vector = std::vector<double>;

double dot(std::span<const double> a, std::span<const double> b);
double largest_magnitude(std::span<const double> values);
bool all_finite(std::span<const double> values);

inline std::int64_t count_rows(const SparseRows& matrix) { return std::ssize(matrix.starts) - 1; }

/// Each entry is a column and a value.
void append_row(SparseRows& matrix, std::initializer_list<std::pair<std::int64_t, double>> entries);

/// Adds the entries of a row of `from`, times `factor`, to the row of `to` that `append_row` will
/// end.
void copy_entries(const SparseRows& from, std::int64_t row, SparseRows& to, double factor = 1);

/// A matrix of one row, with the nonzero entries of `dense`.
SparseRows sparse_row(const Vector& dense);

Vector times(const SparseRows& matrix, const Vector& vector);
Vector transposed_times(const SparseRows& matrix, const Vector& vector, std::int64_t columns);

/// Mx + constants, summed with extra digits, since the terms of an active row cancel. `constants`
/// may be empty.
Vector residuals(const SparseRows& matrix, const Vector& vector, const Vector& constants);
/// |M||x| + |constants|: the size of the terms that each of those adds up.
Vector term_sizes(const SparseRows& matrix, const Vector& vector, const Vector& constants);

inline bool is_quadratic(const ConeProgram& program) { return !program.p.values.empty(); }
inline bool has_objective(const ConeProgram& program) {
  return is_quadratic(program) || largest_magnitude(program.c) > 0;
}
inline bool is_finite(const ConeProgram& program) {
  return all_finite(program.c) && all_finite(program.g.values) && all_finite(program.h) &&
         all_finite(program.p.values);
}
/// The objective without its offset.
double cost_at(const ConeProgram& program, const Vector& x);
/// Px + c.
Vector gradient_at(const ConeProgram& program, const Vector& x);

/// The product, without entries that cancel. `columns` is the width of `right`.
SparseRows times(const SparseRows& left, const SparseRows& right, std::int64_t columns);

/// Takes linear time, and leaves the entries of each row in order.
SparseRows transpose(const SparseRows& matrix, std::int64_t columns);

}  // namespace vericone::cones
