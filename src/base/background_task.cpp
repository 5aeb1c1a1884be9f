#include "base/background_task.hpp"

#include <chrono>
#include <system_error>

namespace vericone {
inline namespace base {

BackgroundTask::BackgroundTask(bool large, const std::function<void()>& work) {
  const auto watched = [this, work] {
    const std::function<bool()> is_abandoned = [this] { return is_abandoned_.load(); };
    const StopWhen stop(is_abandoned);
    try {
      work();
    } catch (...) {
      has_failed_ = true;
      throw;
    }
  };
  try {
    if (large) running_ = std::async(std::launch::async, watched);
  } catch (const std::system_error&) {
    running_ = {};  // There is no thread to be had.
  }
  if (!running_.valid()) work();
}

void BackgroundTask::wait() {
  using namespace std::chrono_literals;
  if (!running_.valid()) return;
  while (running_.wait_for(20ms) != std::future_status::ready) stop_if_interrupted();
  running_.get();
}

}  // namespace base
}  // namespace vericone
