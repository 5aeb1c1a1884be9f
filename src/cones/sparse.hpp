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

Vector times(const SparseRows& matrix, const Vector& vector);
Vector transposed_times(const SparseRows& matrix, const Vector& vector, std::int64_t columns);

/// The product, without entries that cancel. `columns` is the width of `right`.
SparseRows times(const SparseRows& left, const SparseRows& right, std::int64_t columns);

/// Takes linear time, and leaves the entries of each row in order.
SparseRows transpose(const SparseRows& matrix, std::int64_t columns);

}  // namespace vericone::cones
