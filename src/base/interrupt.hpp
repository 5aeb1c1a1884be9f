// Cooperative stopping: long loops, the solver and the wait for Coq all poll one flag.
#pragma once

namespace vericone {

/// Safe to call from a signal handler.
void request_interrupt();
void clear_interrupt();
bool interrupt_requested();

/// Throws an error of kind Interrupted if a stop was requested.
void stop_if_interrupted();

}  // namespace vericone
