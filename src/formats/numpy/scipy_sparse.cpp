// The five layouts that scipy.sparse.save_npz writes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/sparse.hpp"

namespace vericone::formats {
namespace {

Error damaged(const Npz& npz, const std::string& member) {
  return input_error(
      {npz.file()},
      fmt::format("the sparse matrix is damaged: its member '{}' does not fit the others", member));
}

/// A member of whole numbers, from `least` up.
Dimensions integers(const Npz& npz, const std::string& member, double least = 0) {
  constexpr double kLargest = 1e15;
  const Value array = npz.array(member);
  Dimensions numbers;
  numbers.reserve(array.values().size());
  for (const double value : array.values()) {
    if (value < least || value > kLargest || value != std::floor(value)) throw damaged(npz, member);
    numbers.push_back(static_cast<std::int64_t>(value));
  }
  return numbers;
}

void add_coordinates(const Npz& npz, const Value& data, SparseBuilder& matrix) {
  const Dimensions rows = integers(npz, "row");
  const Dimensions columns = integers(npz, "col");
  if (rows.size() != data.values().size()) throw damaged(npz, "row");
  if (columns.size() != rows.size()) throw damaged(npz, "col");
  for (std::size_t k = 0; k < rows.size(); ++k) matrix.add(rows[k], columns[k], data.values()[k]);
}

/// Compressed rows or columns of numbers, or compressed rows of dense blocks.
void add_compressed(const Npz& npz, const std::string& format, const Dimensions& shape,
                    const Value& data, SparseBuilder& matrix) {
  const bool blocks = format == "bsr";
  if (data.shape().size() != (blocks ? 3 : 1)) throw damaged(npz, "data");
  const std::int64_t height = blocks ? data.shape()[1] : 1;
  const std::int64_t width = blocks ? data.shape()[2] : 1;
  const bool by_columns = format == "csc";
  const Dimensions starts = integers(npz, "indptr");
  const Dimensions indices = integers(npz, "indices");
  if (height == 0 || width == 0) throw damaged(npz, "data");
  if (std::ssize(indices) != data.shape()[0] ||
      std::ranges::any_of(indices, [&](auto index) { return index >= shape[by_columns ? 0 : 1]; }))
    throw damaged(npz, "indices");
  if ((std::ssize(starts) - 1) * height != shape[by_columns ? 1 : 0] || starts[0] != 0 ||
      !std::ranges::is_sorted(starts) || starts.back() > std::ssize(indices))
    throw damaged(npz, "indptr");
  auto value = data.values().begin();
  for (std::int64_t outer = 0; outer + 1 < std::ssize(starts); ++outer) {
    for (std::int64_t k = starts[outer]; k < starts[outer + 1]; ++k) {
      const std::int64_t top = by_columns ? indices[k] : outer * height;
      const std::int64_t left = by_columns ? outer : indices[k] * width;
      for (std::int64_t at = 0; at < height * width; ++at)
        matrix.add(top + at / width, left + at % width, *value++);
    }
  }
}

/// Row k of the data is the diagonal `offsets[k]` above the main one, indexed by column.
void add_diagonals(const Npz& npz, const Dimensions& shape, const Value& data,
                   SparseBuilder& matrix) {
  const Dimensions offsets = integers(npz, "offsets", -1e15);
  if (data.shape().size() != 2 || data.shape()[0] != std::ssize(offsets))
    throw damaged(npz, "offsets");
  const std::int64_t length = data.shape()[1];
  for (std::int64_t k = 0; k < std::ssize(offsets); ++k) {
    const std::int64_t end = std::min({length, shape[1], shape[0] + offsets[k]});
    for (std::int64_t column = std::max<std::int64_t>(0, offsets[k]); column < end; ++column) {
      const double value = data.values()[k * length + column];
      if (value != 0) matrix.add(column - offsets[k], column, value);
    }
  }
}

}  // namespace

bool is_scipy_sparse(const Npz& npz) {
  return npz.has("format") && npz.has("shape") && npz.has("data") && !npz.text("format").empty();
}

Value read_scipy_sparse(const Npz& npz, std::int64_t most_rows) {
  const std::string format = npz.text("format");
  const Dimensions shape = integers(npz, "shape");
  if (shape.size() != 2) {
    throw input_error(
        {npz.file()},
        fmt::format("a sparse array must have two axes, but this has {}", shape.size()),
        {"reshape it, or save its .toarray() with numpy.save"});
  }
  const Value data = npz.array("data");
  SparseBuilder matrix(npz.file(), shape[0], shape[1], std::ssize(data.values()), most_rows);
  if (format == "coo") {
    add_coordinates(npz, data, matrix);
  } else if (format == "csr" || format == "csc" || format == "bsr") {
    add_compressed(npz, format, shape, data, matrix);
  } else if (format == "dia") {
    add_diagonals(npz, shape, data, matrix);
  } else {
    throw input_error({npz.file()}, "the sparse format " + quote(format) + " is not known");
  }
  return matrix.finish();
}

}  // namespace vericone::formats
