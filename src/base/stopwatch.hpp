// Wall-clock time, for the seconds that a result reports.
#pragma once

#include <chrono>
#include <utility>

namespace vericone {
inline namespace base {

class Stopwatch {
 public:
  /// The seconds since the last lap.
  double lap() {
    const auto before = std::exchange(start_, std::chrono::steady_clock::now());
    return std::chrono::duration<double>(start_ - before).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace base
}  // namespace vericone
