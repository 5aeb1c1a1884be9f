// A result as a table with one number a row, for a spreadsheet.
#pragma once

#include <string>

#include "vericone/result.hpp"

namespace vericone::formats {

std::string write_result_table(const Result& result);

/// `checked`, `conditional` or `skipped`.
std::string proof_state_name(const Proof& proof);

/// The constraint's name or, for a link of a chain, `name/0`, `name/1`, ….
std::string link_name(const Dual& dual, std::size_t link);

}  // namespace vericone::formats
