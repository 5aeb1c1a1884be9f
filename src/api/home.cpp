#include "api/home.hpp"

#include "base/files.hpp"
#include "model/load.hpp"

namespace vericone {

std::filesystem::path home_folder() {
  namespace fs = std::filesystem;
  if (const std::string chosen = environment_variable("VERICONE_HOME"); !chosen.empty())
    return fs::absolute(chosen);
  std::error_code ignored;
  return fs::read_symlink("/proc/self/exe", ignored).parent_path() / "share";
}

std::shared_ptr<const Environment> standard_library() {
  static const std::shared_ptr<const Environment> library = load_library(home_folder() / "library");
  return library;
}

}  // namespace vericone
