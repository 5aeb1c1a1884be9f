// Legal text that a reader would take otherwise. It stops nothing, and every command reports it.
#pragma once

#include <string>
#include <vector>

#include "base/source.hpp"

namespace vericone {
inline namespace base {

struct Warning {
  Span span;
  std::string message;
  std::vector<std::string> hints;  ///< the readings

  /// As an error is printed, but starting with `warning:`, and with no line end.
  std::string render() const;
};
using Warnings = std::vector<Warning>;

/// The first few as notes, and how many more there are.
std::vector<std::string> render(const Warnings& warnings);

}  // namespace base
}  // namespace vericone
