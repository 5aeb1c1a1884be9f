// The files that come with Vericone: the atom library, and its compiled proofs.
#pragma once

#include <filesystem>
#include <memory>

#include "ir/environment.hpp"

namespace vericone::api {

/// VERICONE_HOME; or `share` beside the binary that holds this code; or `share/vericone` under the
/// prefix where that binary is installed. Throws an environment error if there is none.
std::filesystem::path home_folder();

/// Read once.
std::shared_ptr<const Environment> standard_library();

}  // namespace vericone::api
