#include "base/home.hpp"

#include <dlfcn.h>
#include <link.h>

#include <array>

#include "base/files.hpp"
#include "base/process.hpp"
#include "vericone/error.hpp"

namespace vericone {
inline namespace base {
namespace {

namespace fs = std::filesystem;

/// Of the program, shared library or Python extension that this code is linked into.
const fs::path& binary_folder() {
  static const fs::path folder = [] {
    static const char kInThisBinary = 0;
    Dl_info symbol{};
    void* binary = nullptr;
    dladdr1(&kInThisBinary, &symbol, &binary, RTLD_DL_LINKMAP);
    // The loader keeps no name for the program itself.
    const std::string name = binary == nullptr ? "" : static_cast<link_map*>(binary)->l_name;
    std::error_code ignored;
    return fs::weakly_canonical(name.empty() ? "/proc/self/exe" : name, ignored).parent_path();
  }();
  return folder;
}

// A library's name may be relative, so resolve it before the program can change its directory.
[[maybe_unused]] const fs::path& resolved_at_load = binary_folder();

std::array<fs::path, 3> usual_homes() {
  return {binary_folder() / "share", binary_folder().parent_path() / "share/vericone",
          binary_folder().parent_path().parent_path() / "share/vericone"};  // above multiarch
}

std::optional<fs::path> find_home() {
  if (const std::string chosen = environment_variable("VERICONE_HOME"); !chosen.empty())
    return fs::absolute(chosen);
  for (const fs::path& home : usual_homes()) {
    std::error_code ignored;
    if (fs::is_directory(home / "library", ignored)) return home;
  }
  return std::nullopt;
}

}  // namespace

fs::path home_folder() {
  if (const auto home = find_home()) return *home;
  const auto homes = usual_homes();
  throw Error(ErrorKind::Environment, "the atom library is missing", {},
              {"it is in neither " + homes[0].string() + " nor " + homes[1].string(),
               "build or install Vericone again, or set VERICONE_HOME to the folder that holds "
               "library/ and coq/"});
}

std::optional<fs::path> find_tool(const std::string& name, const char* variable) {
  if (const std::string chosen = environment_variable(variable); !chosen.empty())
    return find_program(chosen);
  const auto home = find_home();
  const auto own = home ? find_program(*home / "programs" / name) : std::nullopt;
  return own ? own : find_program(name);
}

}  // namespace base
}  // namespace vericone
