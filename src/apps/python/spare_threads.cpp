#include "apps/python/spare_threads.hpp"

#include <pthread.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "base/memory.hpp"

namespace isoroot::python {
namespace {

// Long enough for a loop of calls, and short enough that a program is soon left alone again.
constexpr std::chrono::milliseconds longest_idle_time{100};

class SpareThreads {
 public:
  void start(std::function<void()> job) {
    std::unique_lock lock(mutex_);
    if (idle_ <= jobs_.size()) {
      add_thread();
      ++idle_;
    }
    jobs_.push_back(std::move(job));
    lock.unlock();
    more_jobs_.notify_one();
  }

 private:
  void add_thread() {
    try {
      std::thread([this] { serve(); }).detach();
    } catch (const std::system_error&) {
      // The error is the same for too many threads as for a stack that does not fit.
      constexpr std::size_t usual_stack = 8 << 20;
      require_memory(usual_stack);
      throw;
    }
  }

  void serve() {
    prepare_to_throw();
    std::unique_lock lock(mutex_);
    while (more_jobs_.wait_for(lock, longest_idle_time, [&] { return !jobs_.empty(); })) {
      std::function<void()> job = std::move(jobs_.front());
      jobs_.pop_front();
      --idle_;
      lock.unlock();
      std::exchange(job, nullptr)();
      lock.lock();
      ++idle_;
    }
    --idle_;
  }

  std::mutex mutex_;
  std::condition_variable more_jobs_;
  std::deque<std::function<void()>> jobs_;
  std::size_t idle_ = 0;
};

// Of the calling thread; 0 if the system does not tell.
std::size_t stack_size() {
  std::size_t bytes = 0;
#ifdef __linux__
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  pthread_attr_getstacksize(&attributes, &bytes);
  pthread_attr_destroy(&attributes);
#endif
  return bytes;
}

}  // namespace

bool has_large_stack() {
  constexpr std::size_t enough = 2 << 20;  // Over twice what the deepest text needs.
  thread_local const bool is_large = stack_size() >= enough;
  return is_large;
}

void start_on_spare_thread(std::function<void()> job) {
  // It is never destroyed, as its threads may outlive the program. A forked child has none of them.
  static SpareThreads* threads = [] {
    pthread_atfork(nullptr, nullptr, [] { threads = new SpareThreads; });
    return new SpareThreads;
  }();
  threads->start(std::move(job));
}

}  // namespace isoroot::python
