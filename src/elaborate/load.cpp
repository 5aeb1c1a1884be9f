#include "elaborate/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "elaborate/declarations.hpp"
#include "syntax/parse.hpp"

namespace vericone::elaborate {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxImportDepth = 64;

class Loader {
 public:
  Loader(Environment& environment, bool in_library, const TextsByPath* imports,
         LoadListener listener = {})
      : environment_(environment),
        in_library_(in_library),
        imports_(imports),
        listener_(std::move(listener)) {}

  void load_file(const fs::path& path) {
    if (!loaded_.contains(identity(path))) return load(read(path));
    // A second path to the same file, through a link, adds no more than an empty file would.
    environment_.record(std::make_shared<const Source>(Source{path.string(), "", in_library_}));
  }

  void load(const SourcePtr& source) {
    const fs::path path = source->name;
    const std::string module = in_library_ ? path.stem().string() : "";
    environment_.record(source);
    loaded_.insert(open_.emplace_back(identity(path)));
    Warnings warnings;
    const auto declarations = syntax::parse(source, warnings);
    for (Warning& warning : warnings) environment_.warn(std::move(warning));
    for (const auto& [declaration, extent] : declarations) {
      std::visit([&](const auto& item) { add(item, path, module); }, declaration);
      if (listener_) listener_(declaration, module, extent, environment_);
    }
    open_.pop_back();
  }

 private:
  fs::path identity(const fs::path& path) const {
    std::error_code ignored;
    return in_library_ || imports_ != nullptr ? path.lexically_normal()
                                              : fs::weakly_canonical(path, ignored);
  }

  bool has(const fs::path& path) const {
    std::error_code ignored;
    return imports_ != nullptr ? imports_->contains(path) : fs::is_regular_file(path, ignored);
  }

  SourcePtr read(const fs::path& path) const {
    return std::make_shared<const Source>(
        Source{path.string(), imports_ != nullptr ? imports_->at(path) : read_text_file(path),
               in_library_});
  }

  template <class Item>
  void add(const Item& item, const fs::path& /*file*/, const std::string& module) {
    elaborate(item, module, environment_);
  }

  void add(const syntax::Derivation& derivation, const fs::path& /*file*/,
           const std::string& /*module*/) {
    environment_.declare(derivation);
  }

  void add(const syntax::Import& import, const fs::path& file, const std::string& module) {
    const auto& [written, span] = import.path;
    const fs::path path = (file.parent_path() / written).lexically_normal();
    const bool exists = has(path);
    if (path.extension() == ".v" && !exists && written.starts_with("theories/")) {
      environment_.declare(CoqImport{.theory = theory_name(import), .site = {module, span}});
    } else if (!exists) {
      fail_at(span, fmt::format("cannot import `{}`: there is no such file", path.string()),
              {"the path is relative to the importing file"});
    } else if (path.extension() == ".v") {
      const SourcePtr proofs = read(path);
      environment_.record(proofs);
      environment_.declare(CoqImport{.file = proofs, .site = {module, span}});
    } else if (std::ranges::count(open_, identity(path)) > 0) {
      fail_at(span, fmt::format("`{}` imports itself, through this line", path.string()));
    } else if (open_.size() > kMaxImportDepth) {
      fail_at(span, fmt::format("imports nest more than {} deep", kMaxImportDepth));
    } else {
      if (in_library_) environment_.declare_use(module, path.stem().string());
      load_file(path);
    }
  }

  // "theories/Convex/Powers.v" is Vericone's own Convex.Powers.
  static std::string theory_name(const syntax::Import& import) {
    std::vector<std::string> parts;
    const fs::path path = fs::path(import.path.text).replace_extension();
    for (const fs::path& part : path) {
      parts.push_back(part.string());
      const auto is_letter = [](unsigned char c) { return std::isalnum(c) != 0; };
      if (!std::ranges::all_of(parts.back(), is_letter))
        fail_at(import.path.span, "Vericone has no such theory");
    }
    return join({parts.begin() + 1, parts.end()}, ".");
  }

  Environment& environment_;
  bool in_library_;
  const TextsByPath* imports_;
  LoadListener listener_;
  std::vector<fs::path> open_;
  std::set<fs::path> loaded_;
};

}  // namespace

std::vector<fs::path> library_files(const fs::path& folder) {
  // A file's stem names its Coq module, and orders its declarations, whatever folder it is in.
  std::map<std::string, fs::path> files;
  std::error_code failure;
  for (const auto& file : fs::recursive_directory_iterator(folder, failure)) {
    if (file.path().extension() != ".cvx") continue;
    if (const auto [first, is_new] = files.emplace(file.path().filename(), file); !is_new) {
      throw Error(ErrorKind::Environment,
                  fmt::format("two files of the atom library have one name: {} and {}",
                              first->second.string(), file.path().string()));
    }
  }
  if (files.empty()) {
    throw Error(ErrorKind::Environment,
                fmt::format("the atom library is missing from {}", folder.string()), {},
                {"build or install Vericone again, or set VERICONE_HOME to the folder that holds "
                 "library/ and coq/"});
  }
  std::vector<fs::path> ordered;
  ordered.reserve(files.size());
  for (auto& [name, file] : files) ordered.push_back(std::move(file));
  return ordered;
}

std::shared_ptr<const Environment> load_library(const fs::path& folder,
                                                const LoadListener& listener) {
  auto library = std::make_shared<Environment>();
  Loader loader(*library, true, nullptr, listener);
  for (const fs::path& file : library_files(folder)) loader.load_file(file);
  return library;
}

std::shared_ptr<const Environment> load_model(const SourcePtr& source,
                                              std::shared_ptr<const Environment> library,
                                              const TextsByPath* imports) {
  auto environment = std::make_shared<Environment>(std::move(library));
  Loader(*environment, false, imports).load(source);
  return environment;
}

}  // namespace vericone::elaborate
