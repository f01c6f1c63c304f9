// The answer for a system whose numbers have tolerances; see docs/tolerances.md.
//
// An ordinary run at the centre of the data gives the roots to follow. Nothing rests on it.
#pragma once

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

/// The options must have passed `check_options`. Throws InputError.
[[nodiscard]] Result answer_with_tolerances(const WrittenSystem& system, const Options& options,
                                            const Stop& stop);

}  // namespace isoroot
