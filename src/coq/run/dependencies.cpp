#include "coq/run/dependencies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <sstream>

#include "base/files.hpp"

namespace vericone::coq {
namespace {

namespace fs = std::filesystem;

// By file name.
std::map<std::string, std::string> digests_in(const std::string& listing) {
  std::map<std::string, std::string> digests;
  std::istringstream lines(listing);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(kSourceMark)) continue;
    const std::size_t name = line.find(' ', kSourceMark.size()) + 1;
    digests[line.substr(name)] = line.substr(0, name);
  }
  return digests;
}

bool has_word(const std::string& text, std::string_view word) {
  const auto is_letter = [&text](std::size_t k) {
    return k < text.size() && std::isalpha(static_cast<unsigned char>(text[k])) != 0;
  };
  for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
    if (!is_letter(at - 1) && !is_letter(at + word.size())) return true;
  }
  return false;
}

// A file that is missing has one too, since it would be loaded if it came to be.
std::string stamp_of(const fs::path& file) {
  std::error_code missing;
  const auto size = fs::file_size(file, missing);
  const auto time = fs::last_write_time(file, missing).time_since_epoch().count();
  return fmt::format("{}:{} {}", size, time, file.string());
}

// By logical name, with `<>` for the root.
std::multimap<std::string, fs::path> load_path(const CoqProcess& process) {
  std::multimap<std::string, fs::path> folders;
  std::istringstream entries(process.read("folders.out"));
  std::string folder;
  std::getline(entries, folder);  // The heading.
  for (std::string name; entries >> name >> std::ws && std::getline(entries, folder);) {
    const bool is_quoted = folder.starts_with('"');
    folders.emplace(name, is_quoted ? folder.substr(1, folder.size() - 2) : folder);
  }
  return folders;
}

}  // namespace

void expect_compiled(const std::string& library, const Coq& coq) {
  const std::string_view listed =
      std::string_view(coq.identity).substr(coq.identity.find('\n') + 1);
  if (listed.starts_with(library) && !listed.substr(library.size()).starts_with(kSourceMark))
    return;
  const auto loaded = digests_in(library);
  const auto compiled = digests_in(coq.identity);
  std::map<std::string, std::string> changed;
  std::ranges::set_symmetric_difference(loaded, compiled, std::inserter(changed, changed.end()));
  if (changed.empty()) return;
  throw Error(ErrorKind::Environment,
              fmt::format("the atom library in {} is not the one that Coq checked: {} differs",
                          (coq.library / "library").string(), changed.begin()->first),
              {},
              {"build or install Vericone again; your own atoms can go in a file that you import",
               "--no-proof solves without Coq, and says so"});
}

// Even in a comment: a false alarm only costs time.
bool may_read_untracked(const std::string& coq_text) {
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"Load", "LoadPath", "ML", "Dependency", "Elpi"},
      [&coq_text](std::string_view word) { return has_word(coq_text, word); });
}

std::string search_path() {
  std::string settings;
  for (const char* name : {"COQPATH", "COQLIB", "XDG_DATA_HOME", "XDG_DATA_DIRS", "HOME"})
    settings += fmt::format("{}={}\n", name, environment_variable(name));
  return settings;
}

std::optional<std::string> stamp_loaded(const CoqProcess& process) {
  const std::multimap<std::string, fs::path> folders = load_path(process);
  std::istringstream names(process.read("libraries.out"));
  std::string name;
  if (!std::getline(names, name)) return std::nullopt;  // The heading.
  std::string stamps;
  while (names >> name) {
    const std::size_t dot = name.rfind('.');
    const auto [first, last] =
        folders.equal_range(dot == std::string::npos ? "<>" : name.substr(0, dot));
    bool is_found = false;
    for (auto folder = first; folder != last; ++folder) {
      const fs::path file = folder->second / (name.substr(dot + 1) + ".vo");
      std::error_code ignored;
      is_found = is_found || fs::exists(file, ignored);
      if (fs::equivalent(folder->second, process.folder(), ignored)) continue;
      stamps += stamp_of(file) + "\n";
      if (fs::last_write_time(file, ignored) >= process.created()) return std::nullopt;
    }
    if (!is_found) return std::nullopt;
  }
  return stamps;
}

bool are_current(const std::string& stamps) {
  std::istringstream lines(stamps);
  for (std::string line; std::getline(lines, line);) {
    if (line != stamp_of(line.substr(line.find(' ') + 1))) return false;
  }
  return true;
}

}  // namespace vericone::coq
