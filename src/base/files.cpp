#include "base/files.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "vericone/error.hpp"

namespace vericone {

std::string read_bytes(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  static std::atomic<int> count = 0;
  const std::string draft =
      path.string() + "." + std::to_string(getpid()) + "-" + std::to_string(++count) + ".part";
  std::ofstream out(draft, std::ios::binary);
  out << bytes;
  out.close();
  std::error_code failure(out ? 0 : errno, std::generic_category());
  if (out) std::filesystem::rename(draft, path, failure);
  if (out && !failure) return;
  std::error_code ignored;
  std::filesystem::remove(draft, ignored);
  throw Error(ErrorKind::Environment, "cannot write " + path.string() + ": " + failure.message());
}

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace vericone
