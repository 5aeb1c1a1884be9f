// The rows and columns that the solver sees, as a CBF file numbers them.
#pragma once

#include "formats/problems/cbf/lower.hpp"
#include "solver/diagnosis.hpp"

namespace vericone::answer {

/// Refers to `instance` and `lowered`, which must outlive it.
solver::ProgramNames names_in_file(const formats::cbf::Instance& instance,
                                   const formats::cbf::Lowered& lowered, const std::string& file);

}  // namespace vericone::answer
