// From a system and options to the model that is searched, and from its optimum to the answer.
#pragma once

#include "base/budget.hpp"
#include "isoroot/optimum.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

/// `minimize` and `fit`, with a stop in place of the options' own.
[[nodiscard]] Optimum minimize_with(const WrittenSystem& problem, const Options& options,
                                    const Stop& stop);
[[nodiscard]] Optimum fit_with(const WrittenSystem& system, const Options& options,
                               const Stop& stop);

}  // namespace isoroot
