#include "solver/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "cones/sparse.hpp"

namespace vericone::solver {
namespace {

// A ratio that uses up about half of a double's digits when two such meet.
constexpr double kWide = 1e6;
constexpr std::int64_t kObjective = -1;

struct Number {
  double size = 0;
  std::int64_t row = 0;
  std::int64_t column = 0;
};

struct Range {
  Number least{std::numeric_limits<double>::infinity()};
  Number greatest;

  void include(const Number& number) {
    if (number.size == 0) return;
    if (number.size < least.size) least = number;
    if (number.size > greatest.size) greatest = number;
  }
  double width() const { return greatest.size / least.size; }
};

struct Survey {
  Range all;
  Range widest_row;
  Range widest_column;
  Number constant;
};

Survey survey(const cones::ConeProgram& program) {
  Survey found;
  std::vector<Range> columns(program.c.size());
  for (std::int64_t row = kObjective; row < std::ssize(program.h); ++row) {
    Range range;
    const auto include = [&](std::int64_t column, double value) {
      for (Range* wider : {&range, &columns[column], &found.all})
        wider->include({std::abs(value), row, column});
    };
    if (row == kObjective) {
      for (std::int64_t j = 0; j < std::ssize(program.c); ++j) include(j, program.c[j]);
    } else {
      for (auto k = program.g.starts[row]; k < program.g.starts[row + 1]; ++k)
        include(program.g.columns[k], program.g.values[k]);
      if (std::abs(program.h[row]) > found.constant.size)
        found.constant = {std::abs(program.h[row]), row};
    }
    if (range.width() > found.widest_row.width()) found.widest_row = range;
  }
  if (!columns.empty()) found.widest_column = std::ranges::max(columns, {}, &Range::width);
  return found;
}

}  // namespace

std::vector<std::string> describe_scaling(const cones::ConeProgram& program,
                                          std::span<const double> point,
                                          const ProgramNames& names) {
  const Survey found = survey(program);
  const auto row = [&names](const Number& number) {
    return number.row == kObjective ? "the objective" : names.row(number.row);
  };
  const auto column = [&names](const Number& number) { return names.column(number.column); };
  std::vector<std::string> lines;
  if (const auto& [least, greatest] = found.widest_row; found.widest_row.width() >= kWide) {
    lines.push_back(fmt::format("in {}, coefficients range from {:.2g} (of {}) to {:.2g} (of {})",
                                row(least), least.size, column(least), greatest.size,
                                column(greatest)));
  }
  if (const auto& [least, greatest] = found.widest_column; found.widest_column.width() >= kWide) {
    lines.push_back(
        fmt::format("the coefficients of {} range from {:.2g} (in {}) to {:.2g} (in {})",
                    column(least), least.size, row(least), greatest.size, row(greatest)));
  }
  const auto& [least, greatest] = found.all;
  const Number& extreme = greatest.size * least.size >= 1 ? greatest : least;
  if (lines.empty() && greatest.size > 0 && std::max(extreme.size, 1 / extreme.size) >= kWide) {
    lines.push_back(fmt::format("in {}, the coefficient of {} is {:.2g}", row(extreme),
                                column(extreme), extreme.size));
  }
  if (found.constant.size >= kWide) {
    lines.push_back(
        fmt::format("{} has a constant of {:.2g}", row(found.constant), found.constant.size));
  }
  const bool data_are_at_fault = !lines.empty();
  for (std::string& line : lines) line.insert(0, "badly scaled: ");
  if (const double reach = cones::largest_magnitude(point); reach >= kWide) {
    const auto at = std::ranges::find(point, reach, [](double value) { return std::abs(value); });
    lines.push_back(fmt::format("{} reaches {:.2g}", names.column(at - point.begin()), reach));
  }
  if (data_are_at_fault)
    lines.emplace_back("choose units that bring the data and the variables nearer to 1");
  return lines;
}

}  // namespace vericone::solver
