// Cooperative stopping: long loops, the solver and the wait for Coq all poll for it.
#pragma once

#include <functional>

namespace vericone {
inline namespace base {

/// Asks every thread to stop. Safe to call from a signal handler.
void request_interrupt();
void clear_interrupt();

/// While it lives, this thread also stops once `should_stop`, which may be empty, has said so.
class StopWhen {
 public:
  explicit StopWhen(const std::function<bool()>& should_stop);
  StopWhen(const StopWhen&) = delete;
  StopWhen& operator=(const StopWhen&) = delete;
  ~StopWhen();

  bool holds();

 private:
  const std::function<bool()>& should_stop_;
  StopWhen* outer_;
  bool has_held_ = false;
};

bool interrupt_requested();

/// Throws an error of kind Interrupted if a stop was requested.
void stop_if_interrupted();

}  // namespace base
}  // namespace vericone
