#include "base/interrupt.hpp"

#include <atomic>

#include "vericone/error.hpp"

namespace vericone {
namespace {

static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may not take a lock");
constinit std::atomic<bool> stop_requested{false};

}  // namespace

void request_interrupt() { stop_requested.store(true); }

void clear_interrupt() { stop_requested.store(false); }

bool interrupt_requested() { return stop_requested.load(); }

void stop_if_interrupted() {
  if (interrupt_requested()) throw Error(ErrorKind::Interrupted, "interrupted");
}

}  // namespace vericone
