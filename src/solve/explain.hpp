// The paper's quantities, for --explain.
#pragma once

#include <vector>

#include "isoroot/result.hpp"
#include "proof/box/proved_pair.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// Fills in each real root's explanation, for the equations as written, at the middle of its box.
/// Returns how many of the non-real roots the paper's empirical test detects.
std::uint64_t explain_roots(const Problem& problem, std::vector<RealRoot>& reals,
                            const std::vector<ProvedPair>& pairs, int threads, const Stop& stop);

}  // namespace isoroot
