// Lays out Vericone's home for the build: the library's text and index, the theories, and a
// generated Coq file for each file of the library. Files that are already right are left alone, so
// that only what changed is compiled again.
#include <fmt/format.h>

#include <fstream>
#include <iterator>
#include <map>

#include "base/text.hpp"
#include "coq/proofs/script.hpp"
#include "elaborate/library.hpp"
#include "elaborate/load.hpp"
#include "passes/filing.hpp"

namespace {

namespace fs = std::filesystem;
using Files = std::map<fs::path, std::string>;

Files home_files(const fs::path& project, const fs::path& home, const std::string& mathcomp) {
  Files files;
  const auto library = vericone::elaborate::load_library(project / "library");
  for (const auto& file : fs::recursive_directory_iterator(project / "library")) {
    if (file.path().extension() != ".cvx") continue;
    const std::string module = file.path().stem().string();
    files[home / file.path().lexically_relative(project)] = vericone::read_text_file(file);
    files[home / "coq" / "Library" / (module + ".v")] =
        vericone::coq::write_library_module(*library, module).text();
  }
  for (const auto& file : fs::recursive_directory_iterator(project / "theories")) {
    if (file.path().extension() != ".v") continue;
    // Ring.2.v is Ring.v for MathComp 2.
    fs::path module = file.path().lexically_relative(project / "theories").replace_extension();
    if (module.has_extension() && module.extension() != "." + mathcomp) continue;
    files[home / "coq" / module.replace_extension(".v")] = vericone::read_text_file(file);
  }
  files[home / "coq" / "sources"] = vericone::list_sources(library->sources());
  files[home / "library" / vericone::elaborate::kLibraryIndex] =
      vericone::elaborate::index_library(project / "library", vericone::passes::keys_of);
  return files;
}

void synchronize(const Files& files, const fs::path& home) {
  for (const auto& [path, text] : files) {
    std::ifstream old(path);
    if (old && std::string(std::istreambuf_iterator<char>(old), {}) == text) continue;
    fs::create_directories(path.parent_path());
    std::ofstream out;
    out.exceptions(std::ios::failbit | std::ios::badbit);
    out.open(path);
    out << text << std::flush;
  }
  std::vector<fs::path> stale;
  for (const auto& file : fs::recursive_directory_iterator(home)) {
    fs::path source = file.path();
    if (source.extension() == ".vo") source.replace_extension(".v");
    if ((source.extension() == ".v" || source.extension() == ".cvx") && !files.contains(source))
      stale.push_back(file);
  }
  for (const fs::path& path : stale) fs::remove(path);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() != 3) {
    std::fputs("usage: vericone-library PROJECT HOME MATHCOMP_MAJOR_VERSION\n", stderr);
    return 2;
  }
  synchronize(home_files(arguments[0], arguments[1], arguments[2]), arguments[1]);
  return 0;
} catch (const vericone::Error& error) {
  std::fputs(error.render().c_str(), stderr);
  return 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
