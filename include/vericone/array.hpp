// Numbers going in and coming out.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace vericone {

/// A dense array, stored by rows. A scalar has an empty shape and one value.
struct Array {
  std::vector<std::int64_t> shape;
  std::vector<double> values;
};

/// Values for a problem's parameters, by name.
using Data = std::map<std::string, Array>;

}  // namespace vericone
