// Proves approximate zeros by the cheapest means that works.
#pragma once

#include <span>

#include "lanes/kernels.hpp"
#include "prepare/problem.hpp"
#include "schedule/job.hpp"

namespace isoroot {

/// Fills in the proof of each landed end that can be proved. All are tried in doubles first,
/// the non-real ones in lanes; the rest climb to a precision that fits their level.
void prove_ends(const Problem& problem, const Kernels& kernels, const Stop& stop,
                std::span<PathResult> ends);

}  // namespace isoroot
