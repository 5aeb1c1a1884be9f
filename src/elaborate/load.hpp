// Files to environments, with their imports.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "ir/environment.hpp"
#include "syntax/parse.hpp"

namespace vericone::elaborate {

/// Every `.cvx` file of `folder`, in the order in which they are read.
std::vector<std::filesystem::path> library_files(const std::filesystem::path& folder);

/// Is told of each declaration of the library, once the environment has it.
using LoadListener = std::function<void(const syntax::Declaration&, const std::string& module,
                                        const syntax::Extent&, const Environment&)>;

/// All of those, at once. A run takes less: see library.hpp.
std::shared_ptr<const Environment> load_library(const std::filesystem::path& folder,
                                                const LoadListener& listener = {});

using TextsByPath = std::map<std::string, std::string>;

/// `source` and what it imports, on top of `library`. Imports are relative to `source->name`.
/// They come from `imports` alone, if it is given, and else from the disk.
std::shared_ptr<const Environment> load_model(const SourcePtr& source,
                                              std::shared_ptr<const Environment> library,
                                              const TextsByPath* imports = nullptr);

}  // namespace vericone::elaborate
