// The files that come with Vericone: the atom library, and its compiled proofs.
#pragma once

#include <filesystem>
#include <memory>

#include "model/environment.hpp"

namespace vericone {

/// VERICONE_HOME, or `share` beside the program.
std::filesystem::path home_folder();

/// Read once.
std::shared_ptr<const Environment> standard_library();

}  // namespace vericone
