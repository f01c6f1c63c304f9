// Work on another thread, which Python waits for a moment at a time.
//
// Python's thread thus stays free to take signals and to call back, and no other thread ever needs
// the interpreter's lock.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "isoroot/options.hpp"
#include "python/spare_threads.hpp"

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
  ~Run() { close(); }

  // For the task, from any of its threads.

  /// The same options, which `close` stops and whose progress the caller sees.
  [[nodiscard]] Options watched(Options options) {
    options.cancel = &cancel_;
    if (!options.report_stages) return options;
    options.progress = [this](const Progress& progress) {
      const std::lock_guard lock(mutex_);
      progress_ = progress;
    };
    return options;
  }
  /// Waits until this share is one of the next `window` to be taken. False if it is not wanted.
  [[nodiscard]] bool await_turn(std::uint64_t number, std::uint64_t window) {
    std::unique_lock lock(mutex_);
    taken_more_.wait(lock, [&] { return !wanted_ || number < taken_ + window; });
    return wanted_;
  }
  void give(std::uint64_t number, std::vector<Item> share) {
    std::unique_lock lock(mutex_);
    shares_.emplace(number, std::move(share));
    if (number != taken_) return;
    lock.unlock();
    given_more_.notify_one();
  }
  /// From now on no share is wanted.
  void abandon() {
    const std::lock_guard lock(mutex_);
    wanted_ = false;
    taken_more_.notify_all();
  }

  // For the caller.

  /// The items that are ready, after waiting at most so long for one. After the last it gives
  /// nothing, or throws what the task threw.
  [[nodiscard]] std::optional<std::vector<Item>> take(double seconds) {
    std::unique_lock lock(mutex_);
    given_more_.wait_for(lock, std::chrono::duration<double>(seconds),
                         [&] { return ended_ || shares_.contains(taken_); });
    if (ended_ && !shares_.contains(taken_)) {
      if (failure_) std::rethrow_exception(failure_);
      return std::nullopt;
    }
    std::vector<Item> items;
    for (; shares_.contains(taken_); ++taken_)
      std::ranges::move(shares_.extract(taken_).mapped(), std::back_inserter(items));
    taken_more_.notify_all();
    return items;
  }
  /// The latest, if there has been any since the last call.
  [[nodiscard]] std::optional<Progress> progress() {
    const std::lock_guard lock(mutex_);
    return std::exchange(progress_, std::nullopt);
  }
  /// Stops the task, and waits for its end.
  void close() {
    cancel_ = true;
    abandon();
    std::unique_lock lock(mutex_);
    given_more_.wait(lock, [&] { return ended_; });
  }

 private:
  void perform(const std::function<void(Run&)>& task) {
    std::exception_ptr failure;
    try {
      task(*this);
    } catch (...) {
      failure = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    failure_ = failure;
    ended_ = true;
    given_more_.notify_one();
  }

  std::atomic<bool> cancel_ = false;
  std::mutex mutex_;
  std::condition_variable given_more_, taken_more_;
  std::map<std::uint64_t, std::vector<Item>> shares_;
  std::uint64_t taken_ = 0;
  bool wanted_ = true, ended_ = false;
  std::optional<Progress> progress_;
  std::exception_ptr failure_;
};

}  // namespace isoroot::python
