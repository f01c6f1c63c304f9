// Work on another thread, which Python waits for a moment at a time.
//
// Python's thread thus stays free to take signals and to call back, and no other thread ever needs
// the interpreter's lock.
#pragma once

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

#include "apps/python/spare_threads.hpp"
#include "isoroot/options.hpp"

namespace isoroot::python {

/// The task gives its items in shares, numbered from 0, and the caller takes them in that order.
template <class Item>
class Run {
 public:
  explicit Run(std::function<void(Run&)> task) {
    start_on_spare_thread([this, task = std::move(task)] { perform(task); });
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() {
    close();
    // To destroy a condition variable is to wait for the threads that were waiting on it.
    if (is_inherited()) std::ignore = state_.release();
  }

  // For the task, from any of its threads.

  /// The same options, which `close` stops and whose progress the caller sees.
  [[nodiscard]] Options watched(Options options) {
    options.cancel = &state_->cancel;
    if (!options.report_stages) return options;
    options.progress = [this](const Progress& progress) {
      const std::lock_guard lock(state_->mutex);
      state_->progress = progress;
    };
    return options;
  }
  /// Waits until this share is one of the next `window` to be taken. False if it is not wanted.
  [[nodiscard]] bool await_turn(std::uint64_t number, std::uint64_t window) {
    std::unique_lock lock(state_->mutex);
    state_->taken_more.wait(lock,
                            [&] { return !state_->wanted || number < state_->taken + window; });
    return state_->wanted;
  }
  void give(std::uint64_t number, std::vector<Item> share) {
    std::unique_lock lock(state_->mutex);
    state_->shares.emplace(number, std::move(share));
    if (number != state_->taken) return;
    lock.unlock();
    state_->given_more.notify_one();
  }
  /// From now on no share is wanted.
  void abandon() {
    const std::lock_guard lock(state_->mutex);
    state_->wanted = false;
    state_->taken_more.notify_all();
  }

  // For the caller. In a forked child, `close` does nothing and the others throw.

  /// The items that are ready, after waiting at most so long for one. After the last it gives
  /// nothing, or throws what the task threw.
  [[nodiscard]] std::optional<std::vector<Item>> take(double seconds) {
    require_own_process();
    std::unique_lock lock(state_->mutex);
    state_->given_more.wait_for(lock, std::chrono::duration<double>(seconds), [&] {
      return state_->ended || state_->shares.contains(state_->taken);
    });
    if (state_->ended && !state_->shares.contains(state_->taken)) {
      if (state_->failure) std::rethrow_exception(state_->failure);
      return std::nullopt;
    }
    std::vector<Item> items;
    for (; state_->shares.contains(state_->taken); ++state_->taken)
      std::ranges::move(state_->shares.extract(state_->taken).mapped(), std::back_inserter(items));
    state_->taken_more.notify_all();
    return items;
  }
  /// The latest, if there has been any since the last call.
  [[nodiscard]] std::optional<Progress> progress() {
    require_own_process();
    const std::lock_guard lock(state_->mutex);
    return std::exchange(state_->progress, std::nullopt);
  }
  /// Stops the task, and waits for its end.
  void close() {
    if (is_inherited()) return;
    state_->cancel = true;
    abandon();
    std::unique_lock lock(state_->mutex);
    state_->given_more.wait(lock, [&] { return state_->ended; });
  }

 private:
  void perform(const std::function<void(Run&)>& task) {
    std::exception_ptr failure;
    try {
      task(*this);
    } catch (...) {
      failure = std::current_exception();
    }
    const std::lock_guard lock(state_->mutex);
    state_->failure = failure;
    state_->ended = true;
    state_->given_more.notify_one();
  }

  // A forked child has the state as it was at some moment, without the threads that were using it.
  [[nodiscard]] bool is_inherited() const { return getpid() != process_; }
  void require_own_process() const {
    if (is_inherited())
      throw std::runtime_error("this run began in the parent process; start another after a fork");
  }

  struct State {
    std::atomic<bool> cancel = false;
    std::mutex mutex;
    std::condition_variable given_more, taken_more;
    std::map<std::uint64_t, std::vector<Item>> shares;
    std::uint64_t taken = 0;
    bool wanted = true, ended = false;
    std::optional<Progress> progress;
    std::exception_ptr failure;
  };
  std::unique_ptr<State> state_ = std::make_unique<State>();
  pid_t process_ = getpid();
};

}  // namespace isoroot::python
