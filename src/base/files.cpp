#include "base/files.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <random>
#include <system_error>
#include <utility>

#include "vericone/error.hpp"

namespace vericone {
inline namespace base {
namespace {

namespace fs = std::filesystem;

void expect(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category());
}

/// Where a chain of links ends, whether or not a file is there yet.
fs::path follow_links(fs::path path) {
  constexpr int kMostLinks = 40;
  for (int links = 0; fs::is_symlink(path); ++links) {
    if (links == kMostLinks) throw std::system_error(ELOOP, std::generic_category());
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

/// A new file beside the target, which takes its place or else is removed.
class Draft {
 public:
  explicit Draft(const fs::path& target)
      : target_(follow_links(target)),
        path_(target_.parent_path() / (".vericone-" + std::to_string(getpid()) + "-" +
                                       std::to_string(std::random_device()()) + ".part")),
        descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
    expect(descriptor_ >= 0);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (descriptor_ >= 0) close(descriptor_);
    unlink(path_.c_str());
  }

  void replace_target(std::string_view bytes) {
    // Writing past this limit would end the process with a signal.
    if (rlimit size{}; getrlimit(RLIMIT_FSIZE, &size) == 0 && bytes.size() > size.rlim_cur)
      throw std::system_error(EFBIG, std::generic_category());
    struct stat old {};
    const bool replaces = stat(target_.c_str(), &old) == 0;
    if (replaces) fchmod(descriptor_, old.st_mode & 0777U);
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      expect(written >= 0 || errno == EINTR);
      if (written > 0) bytes.remove_prefix(written);
    }
    // The old file goes only once the new one is on the disk.
    if (replaces) expect(fsync(descriptor_) == 0 || errno == EINVAL);
    expect(close(std::exchange(descriptor_, -1)) == 0);
    fs::rename(path_, target_);
  }

 private:
  fs::path target_;
  fs::path path_;
  int descriptor_;
};

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  std::string bytes;
  std::array<char, 1U << 14U> block;  // NOLINT(*-member-init): it is read into.
  for (std::size_t count = block.size(); file && count == block.size();) {
    count = std::fread(block.data(), 1, block.size(), file.get());
    bytes.append(block.data(), count);
  }
  return bytes;
}

void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  try {
    Draft(path).replace_target(bytes);
  } catch (const std::system_error& failure) {
    throw Error(ErrorKind::Environment,
                "cannot write " + path.string() + ": " + failure.code().message());
  }
}

std::string why_unwritable(const std::filesystem::path& path) {
  try {
    const fs::file_status status = fs::status(path);
    if (fs::is_directory(status)) return "it is a folder";
    if (fs::exists(status) && !fs::is_regular_file(status)) return "it is not an ordinary file";
    if (fs::exists(status) && access(path.c_str(), W_OK) != 0) return "it is read-only";
    const fs::path folder = follow_links(path).parent_path();
    if (!folder.empty() && !fs::is_directory(folder))
      return "there is no folder '" + folder.string() + "'";
    const Draft trial(path);
    return "";
  } catch (const std::system_error& failure) {
    return failure.code().message();
  }
}

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace base
}  // namespace vericone
