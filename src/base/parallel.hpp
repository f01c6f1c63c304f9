// Running one function on several threads.
#pragma once

#include <cstddef>
#include <functional>

namespace isoroot {

/// The cores that this process may use.
[[nodiscard]] int usable_cores();

/// Calls `body(k)` for each k below `threads`, at the same time: k = 0 on this thread, and the
/// others, as far as the system allows, on threads of their own with the default floating-point
/// modes. It waits for all, then rethrows an exception of theirs.
void run_on_threads(int threads, const std::function<void(int)>& body);

/// Calls `body(k)` once for each k below `count`, in any order.
void parallel_for(int threads, std::size_t count, const std::function<void(std::size_t)>& body);

}  // namespace isoroot
