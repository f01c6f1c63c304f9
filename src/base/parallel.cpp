#include "base/parallel.hpp"

#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#endif

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

#include "base/float_environment.hpp"
#include "base/memory.hpp"

namespace isoroot {
namespace {

// Some kernels start a thread on its maker's core, and leave it there for a tenth of a second. This
// moves it off, and leaves it free to run anywhere.
void move_off_this_core([[maybe_unused]] std::thread& thread) {
#ifdef __GLIBC__
  cpu_set_t allowed;
  const int here = sched_getcpu();
  if (here < 0 || sched_getaffinity(0, sizeof(allowed), &allowed) != 0) return;
  cpu_set_t elsewhere = allowed;
  CPU_CLR(here, &elsewhere);
  if (pthread_setaffinity_np(thread.native_handle(), sizeof(elsewhere), &elsewhere) == 0)
    pthread_setaffinity_np(thread.native_handle(), sizeof(allowed), &allowed);
#endif
}

}  // namespace

int usable_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof(cores), &cores) == 0) return CPU_COUNT(&cores);
#endif
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void run_on_threads(int threads, const std::function<void(int)>& body) {
  std::vector<std::exception_ptr> failures(std::max(threads, 1));
  const auto guarded = [&](int k) {
    prepare_to_throw();
    try {
      const FloatEnvironment environment;
      body(k);
    } catch (...) {
      failures[k] = std::current_exception();
    }
  };
  std::vector<std::thread> others;
  others.reserve(failures.size());
  try {
    for (int k = 1; k < threads; ++k) move_off_this_core(others.emplace_back(guarded, k));
  } catch (const std::exception&) {
    // The system has no more threads, or no memory for one. Fewer do the same work.
  }
  guarded(0);
  for (std::thread& thread : others) thread.join();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

void parallel_for(int threads, std::size_t count, const std::function<void(std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  run_on_threads(static_cast<int>(std::min<std::size_t>(threads, count)), [&](int /*thread*/) {
    for (std::size_t k = 0; (k = next++) < count;) body(k);
  });
}

}  // namespace isoroot
