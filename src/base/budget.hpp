// Limits on a computation: a request to stop, and an allowance of work.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <limits>
#include <optional>

namespace isoroot {

/// Says whether the caller wants the run to end: by a flag, or because time is up.
class Stop {
 public:
  Stop() = default;
  Stop(const std::atomic<bool>* flag, std::optional<double> seconds)
      : flag_(flag), seconds_(seconds) {}

  /// Once true it stays true, provided that the caller does not lower the flag.
  [[nodiscard]] bool requested() const {
    if (flag_ != nullptr && flag_->load(std::memory_order_relaxed)) return true;
    return seconds_ && elapsed() >= *seconds_;
  }
  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  const std::atomic<bool>* flag_ = nullptr;
  std::optional<double> seconds_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Work is counted, not timed, so that a verdict is the same on every machine.
/// One unit is about a nanosecond of one current core.
using Work = std::uint64_t;
inline constexpr Work unlimited_work = std::numeric_limits<Work>::max() / 4;

/// Of one multiplication and addition of Floats.
constexpr Work work_of_multiplication(int bits) {
  const Work limbs = bits / 64;
  return 60 + 10 * limbs + limbs * limbs;
}

/// An allowance of work for one thread, which also ends when a stop is requested.
class Budget {
 public:
  explicit Budget(Work allowance = unlimited_work, Stop stop = {})
      : allowance_(allowance), stop_(stop) {}

  /// Records work. False means: give up now. Cheap enough for inner loops.
  [[nodiscard]] bool spend(Work work) {
    spent_ += work;
    if (spent_ >= next_poll_) {
      next_poll_ = spent_ + poll_interval;
      stopped_ = stop_.requested();
    }
    return !exhausted();
  }
  [[nodiscard]] bool exhausted() const { return stopped_ || spent_ > allowance_; }
  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }

 private:
  static constexpr Work poll_interval = 1'000'000;
  Work allowance_;
  Work spent_ = 0;
  Work next_poll_ = 0;
  Stop stop_;
  bool stopped_ = false;
};

/// Ends a computation whose budget has run out, or whose data would pass a fixed size. It says
/// nothing about the input. The object that threw it is fit only to be destroyed.
struct OutOfWork : std::exception {};

inline void give_up_unless(bool condition) {
  if (!condition) throw OutOfWork{};
}
/// As `Budget::spend`, for code that is too deep to hand a failure back.
inline void charge(Budget& budget, Work work) { give_up_unless(budget.spend(work)); }

}  // namespace isoroot
