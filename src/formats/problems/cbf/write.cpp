#include "formats/problems/cbf/write.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "base/text.hpp"
#include "cones/geometry.hpp"

namespace vericone::formats::cbf {
namespace {

// A line may have 509 bytes before its end.
constexpr std::size_t kCommentBytes = 500;

/// A keyword's lines, and their number, which the file gives first.
struct Section {
  std::int64_t count = 0;
  std::string body;

  template <class... Fields>
  void add(fmt::format_string<Fields...> format, Fields&&... fields) {
    fmt::format_to(std::back_inserter(body), format, std::forward<Fields>(fields)...);
    body += '\n';
    ++count;
  }
};

void append(std::string& text, std::string_view keyword, const Section& section) {
  if (section.count == 0) return;
  text += fmt::format("\n{}\n{}\n", keyword, section.count);
  text += section.body;
}

void append_comment(std::string& text, std::string comment) {
  const auto is_control = [](unsigned char byte) { return byte < ' ' || byte == 0x7F; };
  std::ranges::replace_if(comment, is_control, ' ');
  std::string_view rest = comment;
  do {
    std::size_t length = std::min(rest.size(), kCommentBytes);
    while (length > 1 && length < rest.size() && !starts_character(rest[length])) --length;
    text += fmt::format("#{}{}\n", length > 0 ? " " : "", rest.substr(0, length));
    rest.remove_prefix(length);
  } while (!rest.empty());
}

void append_structure(std::string& text, const cones::ConeProgram& program, bool maximize) {
  Section powers;
  Section matrices;
  Section cones;
  std::map<double, std::int64_t> power_numbers;
  std::int64_t rows = 0;
  for (const cones::Cone& cone : program.cones) {
    if (cone.rows == 0) continue;
    switch (cone.kind) {
      case cones::ConeKind::Zero:
        cones.add("L= {}", cone.rows);
        break;
      case cones::ConeKind::Nonnegative:
        cones.add("L+ {}", cone.rows);
        break;
      case cones::ConeKind::SecondOrder:
        cones.add("Q {}", cone.rows);
        break;
      case cones::ConeKind::Rotated:
        cones.add("QR {}", cone.rows);
        break;
      case cones::ConeKind::Exponential:
        cones.add("EXP 3");
        break;
      case cones::ConeKind::Power:
        if (power_numbers.emplace(cone.exponent, powers.count).second)
          powers.add("2\n{}\n{}", cone.exponent, 1 - cone.exponent);
        cones.add("@{}:POW 3", power_numbers[cone.exponent]);
        break;
      case cones::ConeKind::Semidefinite:
        matrices.add("{}", cones::matrix_side(cone));
        continue;
    }
    rows += cone.rows;
  }
  if (powers.count > 0)
    text += fmt::format("\nPOWCONES\n{} {}\n{}", powers.count, 2 * powers.count, powers.body);
  text += fmt::format("\nOBJSENSE\n{}\n", maximize ? "MAX" : "MIN");
  if (!program.c.empty()) text += fmt::format("\nVAR\n{0} 1\nF {0}\n", program.c.size());
  append(text, "PSDCON", matrices);
  if (rows > 0) text += fmt::format("\nCON\n{} {}\n{}", rows, cones.count, cones.body);
}

void append_objective(std::string& text, const cones::ConeProgram& program, double sign) {
  Section terms;
  for (std::size_t j = 0; j < program.c.size(); ++j) {
    if (program.c[j] != 0) terms.add("{} {}", j, sign * program.c[j]);
  }
  append(text, "OBJACOORD", terms);
  if (program.offset != 0) text += fmt::format("\nOBJBCOORD\n{}\n", sign * program.offset);
}

void append_rows(std::string& text, const cones::ConeProgram& program) {
  Section a;
  Section b;
  Section h;
  Section d;
  const std::vector<Position> positions = positions_of_rows(program);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const auto& [matrix, row, column] = positions[i];
    for (std::int64_t k = program.g.starts[i]; k < program.g.starts[i + 1]; ++k) {
      const double value = program.g.values[k];
      if (value == 0) continue;
      if (matrix) {
        h.add("{} {} {} {} {}", *matrix, program.g.columns[k], row, column, value);
      } else {
        a.add("{} {} {}", row, program.g.columns[k], value);
      }
    }
    if (program.h[i] == 0) continue;
    if (matrix) {
      d.add("{} {} {} {}", *matrix, row, column, program.h[i]);
    } else {
      b.add("{} {}", row, program.h[i]);
    }
  }
  append(text, "ACOORD", a);
  append(text, "BCOORD", b);
  append(text, "HCOORD", h);
  append(text, "DCOORD", d);
}

}  // namespace

std::vector<Position> positions_of_rows(const cones::ConeProgram& program) {
  std::vector<Position> positions;
  positions.reserve(program.h.size());
  std::int64_t matrices = 0;
  std::int64_t rows = 0;
  for (const cones::Cone& cone : program.cones) {
    if (cone.kind != cones::ConeKind::Semidefinite) {
      const bool reversed = cone.kind == cones::ConeKind::Exponential;
      for (std::int64_t k = 0; k < cone.rows; ++k)
        positions.push_back({.row = rows + (reversed ? 2 - k : k)});
      rows += cone.rows;
    } else if (cone.rows > 0) {
      for (std::int64_t i = 0; i < cones::matrix_side(cone); ++i) {
        for (std::int64_t j = 0; j <= i; ++j) positions.push_back({matrices, i, j});
      }
      ++matrices;
    }
  }
  return positions;
}

std::string write(const cones::ConeProgram& program, const Heading& heading) {
  std::string text;
  for (const std::string& comment : heading.comments) append_comment(text, comment);
  text += "VER\n3\n";
  append_structure(text, program, heading.maximize);
  append_objective(text, program, heading.maximize ? -1 : 1);
  append_rows(text, program);
  return text;
}

}  // namespace vericone::formats::cbf
