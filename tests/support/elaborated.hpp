// A model's declarations, for the tests of what lies beneath the API.
#pragma once

#include <memory>
#include <string>

#include "api/standard_library.hpp"
#include "elaborate/load.hpp"

namespace vericone {

inline std::shared_ptr<const Environment> elaborated(const std::string& text) {
  return elaborate::load_model(std::make_shared<const Source>(Source{"model.cvx", text}),
                               api::standard_library());
}

}  // namespace vericone
