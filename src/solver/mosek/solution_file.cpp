#include "solver/mosek/solution_file.hpp"

#include <fmt/format.h>

#include <iterator>
#include <numbers>
#include <sstream>
#include <vector>

#include "base/text.hpp"
#include "cones/geometry.hpp"
#include "formats/problems/cbf/write.hpp"
#include "solver/outside.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {
namespace {

using Words = std::vector<std::string>;

// Of INDEX NAME AT ACTIVITY …, and of INDEX NAME I ACTIVITY DUAL.
constexpr std::size_t kActivityField = 3;
constexpr std::size_t kDualField = 4;

struct Contents {
  std::string status;
  cones::Vector variables;
  cones::Vector duals;
};

[[noreturn]] void refuse(const std::string& cause) {
  throw Error(ErrorKind::Environment, "cannot read MOSEK's solution file: " + cause, {},
              {"the layout that Vericone reads is that of MOSEK 10 and 11"});
}

void append_field(const Words& words, std::size_t field, int line, cones::Vector& values) {
  const auto value = field < words.size() ? parse_number(words[field]) : std::nullopt;
  if (!value || words[0] != std::to_string(values.size()))
    refuse(fmt::format("line {} is not entry {} of its table", line, values.size()));
  values.push_back(*value);
}

Contents parse(const std::string& text) {
  Contents contents;
  std::istringstream lines(text);
  std::string section;
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    std::istringstream fields(line);
    const Words words(std::istream_iterator<std::string>(fields), {});
    if (words.empty() || words[0] == "INDEX") continue;
    if (line.starts_with("SOLUTION STATUS")) {
      contents.status = words.back();
    } else if (words[0][0] >= 'A' && words[0][0] <= 'Z') {
      section = join(words, " ");
    } else if (section == "VARIABLES") {
      append_field(words, kActivityField, number, contents.variables);
    } else if (section == "AFFINE CONIC CONSTRAINTS") {
      append_field(words, kDualField, number, contents.duals);
    }
  }
  return contents;
}

Status status_of(const std::string& status) {
  if (status == "OPTIMAL") return Status::Solved;
  if (status == "PRIMAL_INFEASIBLE_CER") return Status::PrimalInfeasible;
  if (status == "DUAL_INFEASIBLE_CER") return Status::DualInfeasible;
  return Status::Stalled;
}

cones::Vector multipliers_of_rows(const cones::ConeProgram& program, const cones::Vector& duals) {
  const std::vector<formats::cbf::Position> positions = formats::cbf::positions_of_rows(program);
  std::int64_t next_matrix_entry = 0;
  cones::Vector z(duals.size());
  for (std::size_t row = 0; row < z.size(); ++row) {
    if (positions[row].matrix) continue;
    z[row] = duals[positions[row].row];
    ++next_matrix_entry;
  }
  std::int64_t first = 0;
  for (const cones::Cone& cone : program.cones) {
    const std::int64_t side =
        cone.kind == cones::ConeKind::Semidefinite ? cones::matrix_side(cone) : 0;
    for (std::int64_t j = 0; j < side; ++j) {
      for (std::int64_t i = j; i < side; ++i) {
        z[first + cones::triangle_index(i, j)] =
            duals[next_matrix_entry++] * (i == j ? 1 : std::numbers::sqrt2);
      }
    }
    first += cone.rows;
  }
  return z;
}

}  // namespace

Run read_mosek_solution(const cones::ConeProgram& program, const std::string& text) {
  Contents contents = parse(text);
  if (contents.status.empty()) refuse("it has no SOLUTION STATUS");
  if (contents.variables.size() != program.c.size() || contents.duals.size() != program.h.size()) {
    refuse(fmt::format("it has {} variables and {} conic rows, but the problem has {} and {}",
                       contents.variables.size(), contents.duals.size(), program.c.size(),
                       program.h.size()));
  }
  return {.status = status_of(contents.status),
          .last = {.x = std::move(contents.variables),
                   .z = multipliers_of_rows(program, contents.duals)}};
}

}  // namespace vericone::solver
