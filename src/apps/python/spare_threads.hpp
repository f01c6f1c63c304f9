// Threads that stay for a moment after their job, since a new one costs more than a small system.
#pragma once

#include <functional>

namespace isoroot::python {

/// Starts the job on another thread, and does not wait for it. The job must not throw.
void start_on_spare_thread(std::function<void()> job);

/// Whether the calling thread is known to have the stack for any job.
[[nodiscard]] bool has_large_stack();

}  // namespace isoroot::python
