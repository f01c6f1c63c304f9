// Monodromy: known roots go round a loop in the constant terms, and some come back as other roots.
//
// The regular roots of F(x) = c, for all c, form one connected family, so loops can reach each of
// them. A loop costs three paths for each known root, however many paths a start system would have.
// It finds the roots that jumps and failures have lost, but not those that are very far out.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "homotopy/schedule/job.hpp"
#include "lanes/kernels.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// About the work of one loop for that many roots.
[[nodiscard]] Work work_of_loop(const Problem& problem, std::size_t roots);

/// One random loop, in doubles, whose constants have about that size. The result's ends are the
/// roots that came back and were proved, in an order that does not depend on the threads.
[[nodiscard]] JobResult run_loop(const Problem& problem, const Kernels& kernels,
                                 const std::vector<Point>& roots, double size, Random random,
                                 int threads, const Stop& stop);

}  // namespace isoroot
