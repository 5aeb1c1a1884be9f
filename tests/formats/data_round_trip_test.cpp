// Random matrices, written in each format, read back bit for bit.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <random>

#include "base/files.hpp"
#include "formats/numpy/npy.hpp"
#include "support/data_files.hpp"
#include "vericone/output.hpp"

namespace vericone {
namespace {

class RoundTrip : public DataFiles {
 protected:
  int below(int bound) { return static_cast<int>(random_() % bound); }

  double any_double() {
    if (below(3) == 0) return below(5) - 2;
    if (below(2) == 0) return below(20'000) / 16.0 - 600;
    const auto value = std::bit_cast<double>(random_());
    return std::isfinite(value) ? value : 0;
  }

  /// Calls `check` with many matrices.
  template <class Check>
  void for_matrices(const Check& check) {
    for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
      SCOPED_TRACE(seed);
      random_.seed(seed);
      Array matrix{{1 + below(5), 2 + below(4)}, {}};
      matrix.values.resize(matrix.shape[0] * matrix.shape[1]);
      for (double& value : matrix.values) value = any_double();
      check(matrix);
    }
  }

  static void expect_same(const Array& found, const Array& written) {
    EXPECT_EQ(found.shape, written.shape);
    EXPECT_EQ(found.values, written.values);
  }

  static Values by_columns(const Array& matrix) {
    Values values;
    for (std::int64_t j = 0; j < matrix.shape[1]; ++j) {
      for (std::int64_t i = 0; i < matrix.shape[0]; ++i)
        values.push_back(matrix.values[i * matrix.shape[1] + j]);
    }
    return values;
  }

  std::string as_table(const Array& matrix) {
    const char delimiter = ",;\t|"[below(4)];
    const std::string end = below(2) == 0 ? "\n" : "\r\n";
    const std::string quote = below(3) == 0 ? "\"" : "";
    const bool labels = below(2) == 0;
    std::string text = below(3) == 0 ? "A title" + end + end : "";
    if (labels) text += std::string("name") + delimiter;
    for (std::int64_t j = 0; j < matrix.shape[1]; ++j)
      text += fmt::format("{}c{}", std::string(j > 0 ? 1 : 0, delimiter), j);
    for (std::size_t k = 0; k < matrix.values.size(); ++k) {
      const bool starts_row = k % matrix.shape[1] == 0;
      text += starts_row ? end + (below(6) == 0 ? end : "") : std::string(1, delimiter);
      if (starts_row && labels) text += fmt::format("item {}{}", k, delimiter);
      std::string number = fmt::format("{}", matrix.values[k]);
      if (delimiter == ';') std::ranges::replace(number, '.', ',');
      text += quote + number + quote;
    }
    return below(2) == 0 ? text + end : text;
  }

 private:
  std::mt19937_64 random_;
};

TEST_F(RoundTrip, Tables) {
  for_matrices([&](const Array& matrix) {
    const std::string text = as_table(matrix);
    std::string wide = "\xFF\xFE";
    for (const char letter : text) wide += {letter, '\0'};
    for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, wide})
      expect_same(read(bytes), matrix);
    const Values columns = by_columns(matrix);
    EXPECT_EQ(read(text, "t.csv[c0]").values,
              Values(columns.begin(), columns.begin() + matrix.shape[0]));
  });
}

TEST_F(RoundTrip, NpyInEitherOrder) {
  for_matrices([&](const Array& matrix) {
    expect_same(read(formats::write_npy(matrix), "m.npy"), matrix);
    std::string bytes = formats::write_npy({matrix.shape, by_columns(matrix)});
    bytes.replace(bytes.find("False"), 5, "True ");
    expect_same(read(bytes, "m.npy"), matrix);
    bytes[bytes.find("f8") - 1] ^= '<' ^ '>';
    for (auto entry = bytes.end() - 8 * std::ssize(matrix.values); entry != bytes.end(); entry += 8)
      std::reverse(entry, entry + 8);
    expect_same(read(bytes, "m.npy"), matrix);
  });
}

TEST_F(RoundTrip, MatrixMarket) {
  for_matrices([&](const Array& matrix) {
    const std::string sizes = fmt::format("{}", fmt::join(matrix.shape, " "));
    expect_same(read(fmt::format("%%MatrixMarket matrix array real general\n{}\n{}\n", sizes,
                                 fmt::join(by_columns(matrix), "\n")),
                     "m.mtx"),
                matrix);
    std::vector<std::string> lines;
    for (std::size_t k = 0; k < matrix.values.size(); ++k) {
      if (matrix.values[k] == 0) continue;
      lines.insert(lines.begin() + below(static_cast<int>(lines.size()) + 1),
                   fmt::format("{} {} {}", k / matrix.shape[1] + 1, k % matrix.shape[1] + 1,
                               matrix.values[k]));
    }
    expect_same(read(fmt::format("%%MatrixMarket matrix coordinate real general\n{} {}\n{}", sizes,
                                 lines.size(), fmt::join(lines, "\n")),
                     "m.mtx"),
                matrix);
  });
}

TEST_F(RoundTrip, ResultFiles) {
  for_matrices([&](const Array& matrix) {
    const Result result{.variables = {{"Σ", matrix}}, .duals = {{"box", {matrix, matrix}}}};
    const auto written = [&](const std::string& name) {
      std::filesystem::remove(folder() / name);
      write_result(result, folder() / name);
      return read_bytes(folder() / name);
    };
    expect_same(read_named(written("r.npz"), "copy.npz", {"Σ"}).at("Σ").to_array(), matrix);
    EXPECT_EQ(notes(), "");
    expect_same(read(written("r.npz"), "copy.npz[duals/box/1]"), matrix);
    expect_same(read(written("r.json"), "copy.json[variables/Σ]"), matrix);
    const std::string table = written("r.csv");
    Values values;
    for (auto at = table.find("\nvariable,"); at != std::string::npos;
         at = table.find("\nvariable,", at + 1))
      values.push_back(
          std::strtod(&table[table.rfind(',', table.find('\n', at + 1)) + 1], nullptr));
    EXPECT_EQ(values, matrix.values);
  });
}

}  // namespace
}  // namespace vericone
