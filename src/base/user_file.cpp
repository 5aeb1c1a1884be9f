#include "base/user_file.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include "base/gzip.hpp"
#include "base/interrupt.hpp"

namespace vericone {
inline namespace base {
namespace {

using namespace std::string_view_literals;

struct Format {
  std::string_view start;
  std::string_view name;
  std::string_view advice;
};

constexpr auto kSaveSheet = "save the sheet as CSV"sv;
constexpr auto kSaveArray = "save the array as .npy, CSV or Matrix Market"sv;
constexpr auto kSaveText = "save it as plain text"sv;
constexpr auto kUnpack = "unpack it first"sv;
constexpr auto kPickleAdvice = "loading one can run code, so use numpy.save or to_csv instead"sv;

constexpr auto kFormats = std::to_array<Format>({
    {"\xD0\xCF\x11\xE0", "an Office document, such as an .xls workbook", kSaveSheet},
    {"\x80\x02", "a Python pickle", kPickleAdvice},
    {"\x80\x03", "a Python pickle", kPickleAdvice},
    {"\x80\x04", "a Python pickle", kPickleAdvice},
    {"\x80\x05", "a Python pickle", kPickleAdvice},
    {"MATLAB 5.0 MAT-file", "a MATLAB .mat file", "save the array with writematrix"},
    {"MATLAB 7.3 MAT-file", "a MATLAB .mat file", "save the array with writematrix"},
    {"\x89HDF", "an HDF5 file", kSaveArray},
    {"PAR1\x15", "a Parquet file", kSaveArray},
    {"ARROW1\0"sv, "an Arrow or Feather file", kSaveArray},
    {"SQLite format 3\0"sv, "an SQLite database", kSaveArray},
    {"X\n\0\0\0"sv, "an R data file", "save the array with write.csv"},
    {"RDX3\nX\n", "an R data file", "save the array with write.csv"},
    {"%PDF-", "a PDF document", kSaveText},
    {"{\\rtf", "a rich text document", kSaveText},
    {"<!DOCTYPE html", "a web page", "download the raw file, not the page that shows it"},
    {"<!doctype html", "a web page", "download the raw file, not the page that shows it"},
    {"<html", "a web page", "download the raw file, not the page that shows it"},
    {"<?xml", "an XML document", kSaveText},
    {"version https://git-lfs", "a Git LFS pointer", "fetch the file with git lfs pull"},
    {"\x89PNG", "a PNG image", ""},
    {"\xFF\xD8\xFF", "a JPEG image", ""},
    {"BZh91AY", "a bzip2 file", kUnpack},
    {"\xFD\x37zXZ", "an xz file", kUnpack},
    {"\x28\xB5\x2F\xFD", "a Zstandard file", kUnpack},
    {"7z\xBC\xAF", "a 7-Zip archive", kUnpack},
    {"\x1F\x8B", "a gzip file", kUnpack},
    {kNpyMagic, "a NumPy array", "pass it with --data NAME=FILE"},
    {"PK\x03\x04", "a binary zip archive, such as an .xlsx, .docx or .npz file", kSaveText},
});

Error too_large(const std::string& file) {
  return unreadable(file,
                    fmt::format("it is larger than the limit of {} MiB", kMaxFileBytes >> 20U));
}

}  // namespace

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t number = 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte)
    number = (number << 8U) | static_cast<unsigned char>(*byte);
  return number;
}

std::string read_user_file(const std::filesystem::path& path) {
  std::error_code failure;
  if (std::filesystem::is_directory(path, failure))
    throw unreadable(path, "it is a folder, not a file");
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    const int cause = errno;
    throw unreadable(path,
                     cause == ENOENT ? "no such file" : std::generic_category().message(cause));
  }
  std::size_t size = std::filesystem::file_size(path, failure);
  if (failure) size = 0;  // A pipe has none.
  if (size > kMaxFileBytes) throw too_large(path);

  std::string bytes;
  std::string block(1U << 16U, '\0');
  bool binary = false;
  while (file) {
    stop_if_interrupted();
    file.read(block.data(), std::ssize(block));
    const std::string_view fresh(block.data(), file.gcount());
    if (bytes.empty()) {
      binary = is_npy(fresh) || is_zip(fresh) || is_gzip(fresh);
      if (!binary) check_text_start(fresh, path);
      bytes.reserve(size);
    }
    // No encoding of text has such a run.
    if (!binary && fresh.find("\0\0\0\0\0\0\0\0"sv) != std::string_view::npos) throw not_text(path);
    if (bytes.size() + fresh.size() > kMaxFileBytes) throw too_large(path);
    bytes += fresh;
  }
  if (file.bad()) throw unreadable(path, "the system reported an input error");
  return bytes;
}

void refuse_known_format(std::string_view bytes, const std::string& file) {
  for (const Format& format : kFormats) {
    if (!bytes.starts_with(format.start)) continue;
    std::vector<std::string> hints;
    if (!format.advice.empty()) hints.emplace_back(format.advice);
    throw unreadable(file, fmt::format("it is {}", format.name), hints);
  }
}

Error unreadable(const std::string& file, const std::string& cause,
                 std::vector<std::string> hints) {
  return {ErrorKind::Input, fmt::format("cannot read '{}': {}", file, cause), {}, std::move(hints)};
}

Error not_text(const std::string& file) {
  return unreadable(file, "it is a binary file of no known format, not text");
}

}  // namespace base
}  // namespace vericone
