// MOSEK's .sol file, for a problem that it read from our CBF.
//
// MOSEK turns every cone of CON, and then every PSDCON, into an affine conic constraint. It lists a
// matrix's lower triangle by columns, with the entries off the diagonal times √2.
#pragma once

#include <string>

#include "solver/backend.hpp"

namespace vericone::solver {

/// The status, x and z. Throws an environment error if the file does not fit the program.
Run read_mosek_solution(const cones::ConeProgram& program, const std::string& text);

}  // namespace vericone::solver
