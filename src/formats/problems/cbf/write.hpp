// A cone program as a file in the Conic Benchmark Format, version 3.
//
// Column j of the program is the file's free scalar variable j. Each semidefinite cone is one
// PSDCON, and each other cone one cone of CON, in the program's order; a cone with no rows is left
// out. No row is scaled or negated, so a multiplier of the file's minimization is the program's.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cones/program.hpp"

namespace vericone::formats::cbf {

/// Where a row of the program stands in the file.
struct Position {
  std::optional<std::int64_t> matrix;  ///< which PSDCON; nothing for a row of CON
  std::int64_t row = 0;                ///< of CON, or of that matrix
  std::int64_t column = 0;             ///< of that matrix; at most `row`
};

/// One for each row. The three rows of an exponential cone are in reverse order in the file.
std::vector<Position> positions_of_rows(const cones::ConeProgram& program);

struct Heading {
  /// State the objective as the maximum of −cᵀx − offset.
  bool maximize = false;
  /// In UTF-8. One that is too long for a line goes on in the next.
  std::vector<std::string> comments;
};

/// The program's numbers must be finite. Each is written so that it reads back exactly.
std::string write(const cones::ConeProgram& program, const Heading& heading = {});

}  // namespace vericone::formats::cbf
