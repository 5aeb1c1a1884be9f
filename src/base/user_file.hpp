// Reading a file that a user names, which may be anything.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "vericone/error.hpp"

namespace vericone {
inline namespace base {

/// Of a file, and of what a compressed one unpacks to.
constexpr std::size_t kMaxFileBytes = std::size_t{2048} << 20U;

constexpr std::string_view kNpyMagic = "\x93NUMPY";

inline bool is_npy(std::string_view bytes) { return bytes.starts_with(kNpyMagic); }
inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

/// The number that up to eight bytes make, lowest first.
std::uint64_t little_endian(std::string_view bytes);

/// The bytes of a text, .npy, zip or gzip file, or of a pipe. Throws an input error if there are
/// too many, and as soon as they are seen to be none of these.
std::string read_user_file(const std::filesystem::path& path);

/// What `read_text_file` does, for bytes that are in memory. `file` is what errors call them.
std::string decode_text(std::string bytes, const std::string& file);

/// Throws an input error if no text starts with these bytes.
void check_text_start(std::string_view bytes, const std::string& file);

/// Throws an input error that says what the bytes are, if they start like a well-known format that
/// is not plain text.
void refuse_known_format(std::string_view bytes, const std::string& file);

/// "cannot read 'FILE': CAUSE".
Error unreadable(const std::string& file, const std::string& cause,
                 std::vector<std::string> hints = {});

Error not_text(const std::string& file);

}  // namespace base
}  // namespace vericone
