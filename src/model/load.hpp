// Files to environments, with their imports.
#pragma once

#include <filesystem>
#include <memory>

#include "model/environment.hpp"

namespace vericone {

/// Every `.cvx` file of `folder`.
std::shared_ptr<const Environment> load_library(const std::filesystem::path& folder);

/// `source` and what it imports, on top of `library`. Imports are relative to `source->name`.
std::shared_ptr<const Environment> load_model(const SourcePtr& source,
                                              std::shared_ptr<const Environment> library);

}  // namespace vericone
