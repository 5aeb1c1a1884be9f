// Files to environments, with their imports.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "ir/environment.hpp"

namespace vericone::elaborate {

/// Every `.cvx` file of `folder`.
std::shared_ptr<const Environment> load_library(const std::filesystem::path& folder);

using TextsByPath = std::map<std::string, std::string>;

/// `source` and what it imports, on top of `library`. Imports are relative to `source->name`.
/// They come from `imports` alone, if it is given, and else from the disk.
std::shared_ptr<const Environment> load_model(const SourcePtr& source,
                                              std::shared_ptr<const Environment> library,
                                              const TextsByPath* imports = nullptr);

}  // namespace vericone::elaborate
