// Sparse matrices from files.
#pragma once

#include "formats/numpy/npz.hpp"

namespace vericone::formats {

/// Gathers the entries of a sparse matrix. Its errors name the file.
class SparseBuilder {
 public:
  /// Checks the sizes against the limits. Each row costs memory, even if it is empty.
  SparseBuilder(std::string file, std::int64_t rows, std::int64_t columns, std::int64_t entries,
                std::int64_t most_rows);

  /// Rows and columns count from 0.
  void add(std::int64_t row, std::int64_t column, double value);

  [[nodiscard]] std::size_t count() const { return entries_.size(); }

  /// Entries at one place add up.
  [[nodiscard]] Value finish() const;

 private:
  std::string file_;
  std::int64_t rows_;
  std::int64_t columns_;
  std::vector<Entry> entries_;
};

/// Whether scipy.sparse.save_npz wrote it.
bool is_scipy_sparse(const Npz& npz);
Value read_scipy_sparse(const Npz& npz, std::int64_t most_rows);

bool is_matrix_market(std::string_view text);
/// The coordinate format stays sparse.
Value parse_matrix_market(const TextSource& source, std::int64_t most_rows, Notes& notes);

}  // namespace vericone::formats
