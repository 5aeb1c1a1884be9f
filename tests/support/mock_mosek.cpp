#include "support/mock_mosek.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <fstream>
#include <numbers>
#include <utility>

#include "base/files.hpp"
#include "vericone/model.hpp"

namespace vericone {
namespace {

std::string solution_text(const Result& result) {
  std::string text =
      "SOLUTION STATUS     : OPTIMAL\n\nAFFINE CONIC CONSTRAINTS\nINDEX NAME I ACTIVITY DUAL\n";
  int index = 0;
  const auto add = [&](double dual) { text += fmt::format("{} A1 0 0 {:.14g}\n", index++, dual); };
  for (const auto& [name, links] : result.duals) {
    const auto& [shape, values] = links.at(0);
    if (name == "CON") {
      for (const double dual : values) add(dual);
    }
    for (std::int64_t j = 0; name.starts_with("PSDCON") && j < shape[0]; ++j) {
      for (std::int64_t i = j; i < shape[0]; ++i)
        add(values[i * shape[0] + j] * (i == j ? 1 : std::numbers::sqrt2));
    }
  }
  text += "\nVARIABLES\nINDEX NAME AT ACTIVITY LOWER LIMIT UPPER LIMIT DUAL LOWER DUAL UPPER\n";
  index = 0;
  for (const double value : result.variables.at(0).value.values)
    text += fmt::format("{} X1 SB {:.14g} NONE NONE 0 0\n", index++, value);
  return text;
}

}  // namespace

MockMosek::MockMosek(std::filesystem::path folder) : folder_(std::move(folder)) {
  for (const char* pipe : {"asked", "answered"})
    EXPECT_EQ(mkfifo((folder_ / pipe).c_str(), S_IRWXU), 0);
  server_ = std::thread(&MockMosek::serve, this);
}

MockMosek::~MockMosek() {
  std::ofstream(folder_ / "asked").close();
  server_.join();
}

std::string MockMosek::script() const {
  return fmt::format(
      R"(printf %s "$PWD/problem.cbf" > '{0}/asked'; cat '{0}/answered' > problem.sol)",
      folder_.string());
}

void MockMosek::serve() const {
  for (std::string file; !(file = read_bytes(folder_ / "asked")).empty();) {
    std::ofstream answer(folder_ / "answered");
    EXPECT_NO_THROW(answer << solution_text(solve_cbf(file)));
  }
}

}  // namespace vericone
