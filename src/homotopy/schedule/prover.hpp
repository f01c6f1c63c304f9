// Proves approximate zeros by the cheapest means that works.
#pragma once

#include <span>

#include "homotopy/schedule/job.hpp"
#include "lanes/kernels.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// About the work of one proof in Floats.
[[nodiscard]] Work work_of_proof(const ProofSystem& f, int precision);

/// Fills in the proof of each landed end that can be proved. All are tried in doubles first,
/// the non-real ones in lanes; the rest climb to a precision that fits their level. Returns the
/// work of that.
Work prove_ends(const Problem& problem, const Kernels& kernels, const Stop& stop,
                std::span<PathResult> ends);

}  // namespace isoroot
