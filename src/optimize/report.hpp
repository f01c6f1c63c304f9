// From a search that has ended to its answer, in decimals and words.
#pragma once

#include "isoroot/optimum.hpp"
#include "optimize/search.hpp"

namespace isoroot::optimize {

/// Fills in what `find_optimum` promises.
[[nodiscard]] Optimum report_on(const Search& search, const Goal& goal, const Options& options,
                                bool is_maximum, bool was_stopped);

}  // namespace isoroot::optimize
