// What to tell a person whose problem the solver found hard.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "cones/program.hpp"
#include "vericone/error.hpp"

namespace vericone::solver {

/// What the user calls the parts of a cone program. By default, their numbers.
struct ProgramNames {
  std::function<std::string(std::int64_t)> row = [](std::int64_t i) {
    return "row " + std::to_string(i);
  };
  std::function<std::string(std::int64_t)> column = [](std::int64_t j) {
    return "variable " + std::to_string(j);
  };
  std::function<Place(std::int64_t)> place_of_row = [](std::int64_t) { return Place{}; };
};

/// The worst-scaled parts of the program, a sentence each, and what to do about them; empty if
/// there are none. `point` is where the solver ended, and may be empty.
std::vector<std::string> describe_scaling(const cones::ConeProgram& program,
                                          std::span<const double> point,
                                          const ProgramNames& names = {});

}  // namespace vericone::solver
