// What an answer says of stability.
#pragma once

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

/// Whether every unknown has a rate.
[[nodiscard]] bool has_all_rates(const WrittenSystem& system);

/// If every unknown has a rate, it sets RealRoot::stable where that can be proved, and names a
/// conservation law that is the reason for a curve of roots. The system has no parameters.
void add_stability(const WrittenSystem& system, const Options& options, const Stop& stop,
                   Result& result);

}  // namespace isoroot
