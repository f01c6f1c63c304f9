// A run with --range.
#pragma once

#include "apps/cli/arguments.hpp"

namespace isoroot::cli {

/// Writes the answer. True if it is complete. The options stand in for the request's own.
[[nodiscard]] bool run_range(const System& system, const Request& request, const Options& options);

}  // namespace isoroot::cli
