// Vericone's own files, and the process's environment.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace vericone {
inline namespace base {

/// Empty if the file cannot be read.
std::string read_bytes(const std::filesystem::path& path);

/// A reader sees the old file or the whole new one, never a part. An old file keeps its
/// permissions, and a link its target. Throws an environment error.
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

/// What stands in the way of writing a user's file, as a clause; empty if nothing does.
std::string why_unwritable(const std::filesystem::path& path);

/// Empty if it is not set.
std::string environment_variable(const char* name);

}  // namespace base
}  // namespace vericone
