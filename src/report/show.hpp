// `show`: the statement, the atom trees and the conic form, as text that is itself a model.
#pragma once

#include <string>

#include "passes/route.hpp"

namespace vericone::report {

/// The route of the problem `name`, as far as it goes; with `trees`, also the atom trees.
std::string show(passes::Router& router, const std::string& name, bool trees);

}  // namespace vericone::report
