// Unpacking .gz files.
#pragma once

#include <string>
#include <string_view>

namespace vericone {
inline namespace base {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// Throws an input error that names `file` if the bytes are damaged or unpack to far too much.
std::string gunzip(std::string_view bytes, const std::string& file);

}  // namespace base
}  // namespace vericone
