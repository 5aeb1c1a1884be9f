#include "base/interrupt.hpp"

#include <atomic>
#include <utility>

#include "vericone/error.hpp"

namespace vericone {
inline namespace base {
namespace {

static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may not take a lock");
constinit std::atomic<bool> stop_requested{false};
constinit thread_local StopWhen* innermost = nullptr;

}  // namespace

void request_interrupt() { stop_requested.store(true); }

void clear_interrupt() { stop_requested.store(false); }

StopWhen::StopWhen(const std::function<bool()>& should_stop)
    : should_stop_(should_stop), outer_(std::exchange(innermost, this)) {}

StopWhen::~StopWhen() { innermost = outer_; }

bool StopWhen::holds() {
  has_held_ =
      has_held_ || (should_stop_ && should_stop_()) || (outer_ != nullptr && outer_->holds());
  return has_held_;
}

bool interrupt_requested() {
  return stop_requested.load() || (innermost != nullptr && innermost->holds());
}

void stop_if_interrupted() {
  if (interrupt_requested()) throw Error(ErrorKind::Interrupted, "interrupted");
}

}  // namespace base
}  // namespace vericone
