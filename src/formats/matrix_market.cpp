// NIST's Matrix Market format: a banner, comments, a line of sizes, and one entry a line.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/interrupt.hpp"
#include "base/limits.hpp"
#include "formats/sparse.hpp"
#include "formats/tables/cell.hpp"

namespace vericone::formats {
namespace {

class MatrixMarketReader {
 public:
  explicit MatrixMarketReader(const TextSource& source)
      : source_(source), rest_(trim(source.text)) {}

  Value read(std::int64_t most_rows, Notes& notes) {
    read_banner();
    if (!next_line(sparse_ ? 3 : 2, sparse_ ? "rows, columns and entries" : "rows and columns"))
      throw input_error(source_, "the file ends before the matrix's sizes");
    shape_ = {count(0), count(1)};
    if (mirror_ != 0 && shape_[0] != shape_[1])
      fail(line_, "a matrix with symmetry must be square");
    return sparse_ ? read_coordinates(most_rows, notes) : read_dense();
  }

 private:
  void split_line() {
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
    words_.clear();
    constexpr std::size_t kMostWords = 6;
    for (std::string_view text = trim(line_); !text.empty() && words_.size() < kMostWords;) {
      const auto ends_word = [](char byte) {
        return byte == ' ' || byte == '\t' || byte == '\xC2';
      };
      words_.emplace_back(text.begin(), std::find_if(text.begin() + 1, text.end(), ends_word));
      text = trim(text.substr(words_.back().size()));
    }
  }

  /// Moves to the next line that is neither blank nor a comment, if there is one.
  bool next_line(std::size_t words, const char* what) {
    do {
      if (rest_.empty()) return false;
      split_line();
    } while (words_.empty() || words_[0].starts_with('%'));
    if (words_.size() != words)
      fail(line_, fmt::format("this line must hold {}, and nothing else", what));
    return true;
  }

  /// Which of `known` a word of the banner is.
  std::size_t keyword(std::size_t index, const Names& known) const {
    const auto found = std::ranges::find(known, to_lower(words_[index]));
    if (found != known.end()) return found - known.begin();
    fail(words_[index],
         fmt::format("{} cannot be read; expected {}", quote(words_[index]), quote_some(known)));
  }

  void read_banner() {
    split_line();
    if (words_.size() != 5)
      fail(line_, "the first line must be like %%MatrixMarket matrix coordinate real general");
    keyword(1, {"matrix"});
    sparse_ = keyword(2, {"coordinate", "array"}) == 0;
    if (to_lower(words_[3]) == "complex")
      fail(words_[3], "the matrix holds complex numbers, not real ones");
    const std::size_t field =
        keyword(3, {"pattern", "integer", "unsigned-integer", "real", "double"});
    pattern_ = field == 0;
    whole_ = field <= 2;
    if (pattern_ && !sparse_) fail(words_[3], "a pattern needs the coordinate format");
    // Of real numbers, Hermitian means symmetric.
    const std::size_t symmetry =
        keyword(4, {"general", "skew-symmetric", "symmetric", "hermitian"});
    mirror_ = symmetry == 0 ? 0 : symmetry == 1 ? -1 : 1;
  }

  std::int64_t count(std::size_t index) const {
    if (const auto number = parse_count(words_[index])) return *number;
    fail(words_[index], quote(words_[index]) + " is not a whole number from 0 up");
  }

  std::int64_t coordinate(std::size_t axis) const {
    const std::int64_t number = count(axis);
    if (number >= 1 && number <= shape_[axis]) return number - 1;
    fail(words_[axis], fmt::format("there is no {0} {1}: {0}s count from 1 to {2}",
                                   axis == 0 ? "row" : "column", number, shape_[axis]));
  }

  double value(std::int64_t row, std::int64_t column) const {
    const std::string_view word = words_.back();
    const std::optional<double> number = parse_number(word);
    if (number && (!whole_ || *number == std::floor(*number))) return *number;
    fail(word, fmt::format("row {}, column {}: {}", row + 1, column + 1,
                           number ? quote(word) + " is not an integer, as the first line says it is"
                                  : why_not_a_number(word)));
  }

  template <class Entry>
  void each_entry(std::int64_t entries, const Entry& read_entry) {
    const std::size_t words = !sparse_ ? 1 : pattern_ ? 2 : 3;
    const char* what = !sparse_   ? "one value"
                       : pattern_ ? "a row and a column"
                                  : "a row, a column and a value";
    for (std::int64_t done = 0; done < entries; ++done) {
      stop_if_interrupted();
      if (!next_line(words, what))
        throw input_error(source_,
                          fmt::format("the file ends after {} of its {} entries", done, entries));
      read_entry();
    }
    if (next_line(words, what))
      fail(line_, fmt::format("there are more entries than the {} declared", entries));
  }

  Value read_coordinates(std::int64_t most_rows, Notes& notes) {
    const std::int64_t entries = count(2);
    SparseBuilder builder(source_.file, shape_[0], shape_[1], entries, most_rows);
    std::optional<bool> lower;
    each_entry(entries, [&] {
      const std::int64_t row = coordinate(0);
      const std::int64_t column = coordinate(1);
      const double entry = pattern_ ? 1 : value(row, column);
      builder.add(row, column, entry);
      if (mirror_ < 0 && row == column && entry != 0)
        fail(line_, "a skew-symmetric matrix has zeros on its diagonal");
      if (mirror_ == 0 || row == column) return;
      if (lower.value_or(row > column) != (row > column))
        fail(line_, "a matrix with symmetry lists one triangle, but this entry is in the other");
      lower = row > column;
      builder.add(column, row, mirror_ * entry);
    });
    Value matrix = builder.finish();
    if (matrix.values().size() < builder.count())
      notes.push_back(source_.file + ": entries with the same row and column were added up");
    return matrix;
  }

  /// The entries come by columns; with symmetry, only those of the lower triangle.
  Value read_dense() {
    const Place place{.file = source_.file};
    for (const std::int64_t& size : shape_) count_entries({&size, 1}, place);
    const std::int64_t all = count_entries(shape_, place);
    const std::int64_t side = shape_[0];
    const std::int64_t entries = mirror_ == 0 ? all : side * (side + mirror_) / 2;
    if (entries > std::ssize(rest_))
      throw input_error(source_, fmt::format("the file is too short for its {} entries", entries));
    Array matrix{shape_, std::vector<double>(all)};
    const auto top = [&](std::int64_t column) {
      return mirror_ == 0 ? 0 : column + (mirror_ < 0 ? 1 : 0);
    };
    std::int64_t column = 0;
    std::int64_t row = top(0);
    each_entry(entries, [&] {
      const double entry = value(row, column);
      matrix.values[row * shape_[1] + column] = entry;
      if (mirror_ != 0) matrix.values[column * side + row] = mirror_ * entry;
      if (++row == side) row = top(++column);
    });
    return matrix;
  }

  [[noreturn]] void fail(std::string_view part, const std::string& cause) const {
    throw error_at(source_, part, cause);
  }

  const TextSource& source_;
  std::string_view rest_;
  std::string_view line_;
  std::vector<std::string_view> words_;
  Dimensions shape_;
  bool sparse_ = false;
  bool pattern_ = false;
  bool whole_ = false;
  int mirror_ = 0;  ///< the factor between an entry and its mirror image; 0 without symmetry
};

}  // namespace

bool is_matrix_market(std::string_view text) {
  const std::string start = to_lower(trim(text).substr(0, 14));
  return start == "%%matrixmarket" || start.starts_with("%matrixmarket");
}

Value parse_matrix_market(const TextSource& source, std::int64_t most_rows, Notes& notes) {
  return MatrixMarketReader(source).read(most_rows, notes);
}

}  // namespace vericone::formats
