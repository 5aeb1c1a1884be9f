#include "api/standard_library.hpp"

#include "base/home.hpp"
#include "elaborate/library.hpp"
#include "passes/filing.hpp"

namespace vericone::api {

std::shared_ptr<const Environment> standard_library() {
  static const std::shared_ptr<const Environment> library =
      elaborate::open_library(home_folder() / "library", passes::keys_of);
  return library;
}

}  // namespace vericone::api
