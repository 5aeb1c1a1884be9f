// Reads the continuous part of the Conic Benchmark Format. Every fault is an input error.
#pragma once

#include <string>

#include "formats/problems/cbf/instance.hpp"

namespace vericone::formats::cbf {

/// `bytes` are text in any encoding, or gzip of it. `file` appears in errors.
Instance read(std::string bytes, const std::string& file);

}  // namespace vericone::formats::cbf
