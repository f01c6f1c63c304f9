// The command `solve` for a text with an objective, or with --fit.
#pragma once

#include <string>

#include "apps/cli/arguments.hpp"
#include "apps/cli/cluster.hpp"
#include "isoroot/inputs.hpp"

namespace isoroot::cli {

[[nodiscard]] bool asks_for_optimum(const System& system, const Request& request);

/// Searches under these options, and writes what the request asks for; `explanation` comes last.
/// Returns whether the answer is complete.
[[nodiscard]] bool run_optimum(const System& system, const Task& task, const Inputs& inputs,
                               const Request& request, Options options,
                               const std::string& explanation);

/// A line that points to --fit, where surplus equations with decimals have no root; else empty.
[[nodiscard]] std::string advice_to_fit(const System& system, const Task& task,
                                        const Result& result);

}  // namespace isoroot::cli
