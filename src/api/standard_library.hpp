// The atom library that comes with Vericone.
#pragma once

#include <memory>

#include "ir/environment.hpp"

namespace vericone::api {

/// Read once.
std::shared_ptr<const Environment> standard_library();

}  // namespace vericone::api
