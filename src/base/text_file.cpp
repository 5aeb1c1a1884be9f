// Reads text as editors and spreadsheets save it, so that no other code thinks about encodings.
#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "base/text.hpp"
#include "base/user_file.hpp"

namespace vericone {
inline namespace base {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr char kDosEnd = '\x1A';
// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
constexpr std::array<std::pair<std::string_view, const char*>, 4> kWideMarks{{
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
}};

/// `before` is the text up to the byte that could not be decoded.
Error badly_encoded(const std::string& file, std::string_view before, const std::string& encoding) {
  Place place;
  place.file = file;
  place.line = 1 + static_cast<int>(std::ranges::count(before, '\n'));
  return {ErrorKind::Input,
          "this line is not valid " + encoding + " text",
          place,
          {"save the file as UTF-8"}};
}

std::string convert_to_utf8(std::string bytes, const std::string& encoding,
                            const std::string& file) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw unreadable(file, "this system cannot decode " + encoding + "; save the file as UTF-8");
  }
  std::string text;
  std::string block(1U << 16U, '\0');
  char* from = bytes.data();
  std::size_t unread = bytes.size();
  for (std::size_t before = 0; std::exchange(before, unread) != unread;) {
    char* to = block.data();
    std::size_t room = block.size();
    iconv(converter, &from, &unread, &to, &room);
    text.append(block.data(), to);
  }
  iconv_close(converter);
  if (unread > 0) throw badly_encoded(file, text, encoding);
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

/// The length of the well-formed UTF-8 character beyond ASCII that `bytes` start with, or 0.
std::size_t utf8_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) return 0;
  if (std::ranges::any_of(bytes.substr(1, length - 1), starts_character)) return 0;
  const auto next = static_cast<unsigned char>(bytes[1]);
  const bool overlong = (lead == 0xE0 && next < 0xA0) || (lead == 0xF0 && next < 0x90);
  const bool no_character = (lead == 0xED && next > 0x9F) || (lead == 0xF4 && next > 0x8F);
  return overlong || no_character ? 0 : length;
}

std::string from_utf8_or_code_page(std::string bytes, const std::string& file) {
  const std::string_view view = bytes;
  std::size_t first_stray = 0;
  std::size_t strays = 0;
  std::size_t sequences = 0;
  for (std::size_t at = 0; at < view.size();) {
    if (static_cast<unsigned char>(view[at]) < 0x80) {
      ++at;
      continue;
    }
    const std::size_t length = utf8_length(view.substr(at));
    if (length == 0 && strays++ == 0) first_stray = at;
    if (length > 1) ++sequences;
    at += std::max<std::size_t>(length, 1);
  }
  if (strays == 0) return bytes;
  // Damaged UTF-8, read as a code page, would garble every good character.
  if (sequences >= strays || view.starts_with(kUtf8Mark)) {
    throw badly_encoded(file, view.substr(0, first_stray), "UTF-8");
  }
  return convert_to_utf8(std::move(bytes), "WINDOWS-1252", file);
}

/// A few are damage to a text, and worth pointing at. Many make a binary file.
void refuse_control_codes(std::string_view text, const std::string& file) {
  if (text.ends_with(kDosEnd)) text.remove_suffix(1);
  const auto is_control = [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' && (byte < '\t' || byte > '\r');
  };
  const auto* first = std::ranges::find_if(text, is_control);
  if (first == text.end()) return;
  if (std::ranges::count_if(text, is_control) > 2 + std::ssize(text) / 20) throw not_text(file);
  throw Error(
      ErrorKind::Input,
      fmt::format("this line holds the control character U+{:04X}", static_cast<int>(*first)),
      {.file = file, .line = 1 + static_cast<int>(std::count(text.begin(), first, '\n'))},
      {"delete it, or save the file as plain text"});
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
      continue;
    }
    // Writing CRLF through a text stream on Windows doubles the CR.
    if (text.compare(at, 3, "\r\r\n") == 0) ++at;
    if (text[at + 1] == '\n') ++at;
    text[kept++] = '\n';
  }
  text.resize(kept);
}

}  // namespace

void check_text_start(std::string_view bytes, const std::string& file) {
  refuse_known_format(bytes, file);
  if (wide_encoding(bytes) == nullptr) refuse_control_codes(bytes, file);
}

std::string decode_text(std::string bytes, const std::string& file) {
  refuse_known_format(bytes, file);
  if (const char* encoding = wide_encoding(bytes)) {
    bytes = convert_to_utf8(std::move(bytes), encoding, file);
  }
  refuse_control_codes(bytes, file);
  if (bytes.ends_with(kDosEnd)) bytes.pop_back();
  unify_line_ends(bytes);
  std::string text = from_utf8_or_code_page(std::move(bytes), file);
  std::size_t marks = 0;
  while (text.compare(marks, kUtf8Mark.size(), kUtf8Mark) == 0) marks += kUtf8Mark.size();
  text.erase(0, marks);
  return text;
}

std::string read_text_file(const std::filesystem::path& path) {
  return decode_text(read_user_file(path), path);
}

}  // namespace base
}  // namespace vericone
