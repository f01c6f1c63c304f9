#include "apps/cli/interrupts.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace isoroot::cli {
namespace {

// `timeout` and mpirun signal both the process and its group, and a run needs a moment to end.
constexpr std::int64_t patience_in_ms = 1000;

std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> first_interrupt_in_ms = -1;

void on_interrupt(int signal) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first = -1;
  interrupted = true;
  if (first_interrupt_in_ms.compare_exchange_strong(first, now)) return;
  if (now - first <= patience_in_ms) return;
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

}  // namespace

const std::atomic<bool>* catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return &interrupted;
}

}  // namespace isoroot::cli
