// The door of the search on the graph: from a system as it was written to its Result.
#pragma once

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

class Remote;

/// About a minute, unless the options ask for a proof at any cost.
[[nodiscard]] Work full_graph_allowance(const Options& options);

/// For a system and options that have been checked. `remote` has other processes to share the
/// boxes with.
[[nodiscard]] Result answer_on_graph(const WrittenSystem& system, const Options& options,
                                     Work allowance, const Stop& stop, Remote* remote = nullptr);

}  // namespace isoroot
