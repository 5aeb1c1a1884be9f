// The files that come with Vericone: the atom library, its compiled proofs, and in the
// self-contained packages also Coq and CSDP.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace vericone {
inline namespace base {

/// VERICONE_HOME; or `share` beside the binary that holds this code; or `share/vericone` under the
/// prefix where that binary is installed. Throws an environment error if there is none.
std::filesystem::path home_folder();

/// The program that the environment's `variable` names, if it is set. Otherwise `name`, from the
/// home's `programs` or else from the PATH.
std::optional<std::filesystem::path> find_tool(const std::string& name, const char* variable);

}  // namespace base
}  // namespace vericone
