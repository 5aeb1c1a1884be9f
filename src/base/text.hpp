// Small functions on text that people write and read.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace vericone {
inline namespace base {

/// False for the continuation bytes of UTF-8.
inline bool starts_character(char byte) { return (static_cast<unsigned char>(byte) >> 6U) != 2U; }

/// The number of characters in UTF-8 text.
int count_characters(std::string_view text);

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// Tells texts apart, unless someone has made them clash.
std::string digest(std::string_view text);

/// The candidates that `name` may be a slip for, nearest first; at most three.
std::vector<std::string> similar_names(std::string_view name,
                                       const std::vector<std::string>& candidates);

/// A user's text file as valid UTF-8 with "\n" line ends and no byte-order mark.
/// Every reader of such files starts here. Throws an input error that names the file.
std::string read_text_file(const std::filesystem::path& path);

}  // namespace base
}  // namespace vericone
