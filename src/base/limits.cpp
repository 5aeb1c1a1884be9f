#include "base/limits.hpp"

#include <fmt/format.h>

namespace vericone {
inline namespace base {

std::int64_t count_entries(std::span<const std::int64_t> shape, const Place& place) {
  double count = 1;
  for (const std::int64_t size : shape) {
    if (size < 0) throw Error(ErrorKind::Input, "an array cannot have a negative size", place);
    count *= static_cast<double>(size);
  }
  if (count > kMaxEntries) {
    throw Error(ErrorKind::Input,
                fmt::format("this needs an array of {} entries, and the limit is {}",
                            fmt::join(shape, " × "), kMaxEntries),
                place);
  }
  return static_cast<std::int64_t>(count);
}

}  // namespace base
}  // namespace vericone
