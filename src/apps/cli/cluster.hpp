// Other processes that the command line shares its work with.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "apps/cli/share_queue.hpp"

namespace isoroot {
class Remote;
}

namespace isoroot::cli {

/// With the arguments, this is all that another process needs to take part.
struct Task {
  std::string text;                  ///< Of the system.
  std::vector<std::string> names;    ///< That the options declare as parameters.
  std::vector<Values> typical = {};  ///< Empty unless it is a sweep.
  std::uint64_t instances = 0;
  std::optional<std::size_t> plotted = {};  ///< The unknown of a sweep's picture.
  std::optional<std::string> data = {};     ///< The bytes of the table of --data.
};

class Cluster {
 public:
  virtual ~Cluster() = default;
  /// Called once, before anything is solved. It may settle the number of threads, and returns the
  /// other processes, or null if there are none.
  [[nodiscard]] virtual Remote* enlist(const Task& task, Request& request) = 0;
  /// Takes shares for them, and gives these back solved, until the queue has no more. It is called
  /// on the thread that runs the command.
  virtual void serve(ShareQueue& queue, const Stop& stop) = 0;
  /// Lets the other processes go, and meanwhile calls `last_step`, perhaps on another thread.
  virtual void leave_during(const std::function<void()>& last_step) = 0;
};

/// The task's system, with the values of --set written in. Throws InputError.
[[nodiscard]] System system_of(const Task& task, const Request& request);

}  // namespace isoroot::cli
