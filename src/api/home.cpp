#include "api/home.hpp"

#include <dlfcn.h>
#include <link.h>

#include "base/files.hpp"
#include "elaborate/library.hpp"
#include "passes/filing.hpp"
#include "vericone/error.hpp"

namespace vericone::api {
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

}  // namespace

fs::path home_folder() {
  if (const std::string chosen = environment_variable("VERICONE_HOME"); !chosen.empty())
    return fs::absolute(chosen);
  const fs::path beside = binary_folder() / "share";
  const fs::path installed = binary_folder().parent_path() / "share/vericone";
  const fs::path above_multiarch = binary_folder().parent_path().parent_path() / "share/vericone";
  for (const fs::path& home : {beside, installed, above_multiarch}) {
    std::error_code ignored;
    if (fs::is_directory(home / "library", ignored)) return home;
  }
  throw Error(ErrorKind::Environment, "the atom library is missing", {},
              {"it is in neither " + beside.string() + " nor " + installed.string(),
               "build or install Vericone again, or set VERICONE_HOME to the folder that holds "
               "library/ and coq/"});
}

std::shared_ptr<const Environment> standard_library() {
  static const std::shared_ptr<const Environment> library =
      elaborate::open_library(home_folder() / "library", passes::keys_of);
  return library;
}

}  // namespace vericone::api
