// Reads text as editors and spreadsheets save it, so that no other code thinks about encodings.
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <system_error>
#include <utility>

#include "base/interrupt.hpp"
#include "base/text.hpp"
#include "vericone/error.hpp"

namespace vericone {
namespace {

using namespace std::string_view_literals;
using Path = std::filesystem::path;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
constexpr std::array<std::pair<std::string_view, const char*>, 4> kWideMarks{{
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
}};

Error unreadable(const Path& path, const std::string& cause) {
  return {ErrorKind::Input, "cannot read '" + path.string() + "': " + cause};
}

Error not_text(const Path& path) {
  return {ErrorKind::Input,
          "cannot read '" + path.string() + "': it is a binary file, not text",
          {},
          {"save a spreadsheet as CSV, and unpack a compressed file first"}};
}

/// `before` is the text up to the byte that could not be decoded.
Error badly_encoded(const Path& path, std::string_view before, const std::string& encoding) {
  Place place;
  place.file = path.string();
  place.line = 1 + static_cast<int>(std::ranges::count(before, '\n'));
  return {ErrorKind::Input,
          "this line is not valid " + encoding + " text",
          place,
          {"save the file as UTF-8"}};
}

std::string read_bytes(const Path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw unreadable(path, "it is a folder, not a file");
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    const int cause = errno;
    throw unreadable(path,
                     cause == ENOENT ? "no such file" : std::generic_category().message(cause));
  }
  // Block by block, because a pipe has no size.
  std::string bytes;
  std::string block(1U << 13U, '\0');
  while (file) {
    stop_if_interrupted();
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    const std::string_view read(block.data(), file.gcount());
    // No encoding of text has such a run, so most large binary files are refused at once.
    if (read.find("\0\0\0\0\0\0\0\0"sv) != std::string_view::npos) throw not_text(path);
    bytes += read;
  }
  if (file.bad()) throw unreadable(path, "the system reported an input error");
  return bytes;
}

std::string convert_to_utf8(std::string bytes, const std::string& encoding, const Path& path) {
  std::string text(3 * bytes.size(), '\0');  // The worst case: one byte for the euro sign.
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw unreadable(path, "this system cannot decode " + encoding + "; save the file as UTF-8");
  }
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  if (unread > 0) throw badly_encoded(path, text, encoding);
  return text;
}

/// The name of the UTF-16 or UTF-32 encoding that `bytes` are in, or null.
const char* wide_encoding(std::string_view bytes) {
  for (const auto& [mark, encoding] : kWideMarks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * units; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (2 * zeros[1] > units + zeros[0]) return "UTF-16LE";
  if (2 * zeros[0] > units + zeros[1]) return "UTF-16BE";
  return nullptr;
}

/// The length of the well-formed UTF-8 character that `bytes` start with, or 0.
std::size_t utf8_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) return 0;
  if (std::ranges::any_of(bytes.substr(1, length - 1), starts_character)) return 0;
  const auto next = static_cast<unsigned char>(bytes[1]);
  const bool overlong = (lead == 0xE0 && next < 0xA0) || (lead == 0xF0 && next < 0x90);
  const bool no_character = (lead == 0xED && next > 0x9F) || (lead == 0xF4 && next > 0x8F);
  return overlong || no_character ? 0 : length;
}

std::string from_utf8_or_code_page(std::string bytes, const Path& path) {
  const std::string_view view = bytes;
  std::size_t first_stray = 0;
  std::size_t strays = 0;
  std::size_t sequences = 0;
  for (std::size_t at = 0; at < view.size();) {
    const std::size_t length = utf8_length(view.substr(at));
    if (length == 0 && strays++ == 0) first_stray = at;
    if (length > 1) ++sequences;
    at += std::max<std::size_t>(length, 1);
  }
  if (strays == 0) return bytes;
  // Damaged UTF-8, read as a code page, would garble every good character.
  if (sequences >= strays || view.starts_with(kUtf8Mark)) {
    throw badly_encoded(path, view.substr(0, first_stray), "UTF-8");
  }
  return convert_to_utf8(std::move(bytes), "WINDOWS-1252", path);
}

bool is_control_code(char byte) {
  return static_cast<unsigned char>(byte) < ' ' && (byte < '\t' || byte > '\r');
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  bool after_return = false;
  for (const char byte : text) {
    if (byte != '\n' || !after_return) text[kept++] = byte == '\r' ? '\n' : byte;
    after_return = byte == '\r';
  }
  text.resize(kept);
}

}  // namespace

std::string read_text_file(const Path& path) {
  std::string text = read_bytes(path);
  if (const char* encoding = wide_encoding(text)) {
    text = convert_to_utf8(std::move(text), encoding, path);
  }
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS tools.
  if (std::ranges::any_of(text, is_control_code)) throw not_text(path);
  unify_line_ends(text);
  text = from_utf8_or_code_page(std::move(text), path);
  while (text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  return text;
}

}  // namespace vericone
