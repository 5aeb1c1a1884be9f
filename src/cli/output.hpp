// Results as text for a person.
#pragma once

#include <string>
#include <vector>

#include "vericone/certificate.hpp"
#include "vericone/doctor.hpp"
#include "vericone/result.hpp"

namespace vericone::cli {

/// Long arrays are abridged, unless `whole`.
std::string plain(const Result& result, bool whole = false);
std::string plain(const CheckReport& report);
std::string plain(const Certificate& certificate);
std::string plain(const std::vector<Finding>& findings);

}  // namespace vericone::cli
