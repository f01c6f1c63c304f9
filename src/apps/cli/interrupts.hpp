// Ctrl-C, and a scheduler's SIGTERM.
#pragma once

#include <atomic>

namespace isoroot::cli {

/// From now on these signals raise the flag that is returned. One that comes over a second after
/// the first ends the process; sooner ones are taken for the same request.
[[nodiscard]] const std::atomic<bool>* catch_interrupts();

}  // namespace isoroot::cli
