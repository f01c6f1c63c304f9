// Proves approximate zeros by the cheapest means that works.
#pragma once

#include <span>

#include "lanes/kernels.hpp"
#include "solve/job.hpp"
#include "solve/problem.hpp"

namespace isoroot {

/// Fills in the proof of each landed ending that can be proved. All are tried in doubles first,
/// the non-real ones in lanes; the rest climb to a precision that fits their level.
void prove_endings(const Problem& problem, const Kernels& kernels, const Stop& stop,
                   std::span<Ending> endings);

}  // namespace isoroot
