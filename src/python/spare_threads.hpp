// Threads that stay for a moment after their job, since a new one costs more than a small system.
#pragma once

#include <functional>

namespace isoroot::python {

/// Starts the job on another thread, and does not wait for it. The job must not throw.
void start_on_spare_thread(std::function<void()> job);

}  // namespace isoroot::python
