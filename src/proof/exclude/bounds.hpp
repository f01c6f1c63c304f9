// Bounds on the real roots that single equations give away, such as |c| <= 1 from c^2 + s^2 = 1.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "poly/dyadic.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// Replaces infinite ends of `limits` where it can. Every real root within the given limits is
/// within the result, whose ends may cross if there is none. A budget that runs out loses nothing.
[[nodiscard]] std::vector<Ends> bound_real_roots(const DyadicSystem& f, std::vector<Ends> limits,
                                                 Budget& budget);

}  // namespace isoroot
