// `certify` on the graph: Newton's method from each zero, and Krawczyk's test where it ends.
#pragma once

#include "poly/written_system.hpp"
#include "solve/run.hpp"

namespace isoroot {

/// For a system and options that have been checked. Zeros that are not real are passed over, and no
/// other root is sought. Surplus equations are solved afresh.
[[nodiscard]] Result certify_on_graph(const WrittenSystem& system, const Zeros& zeros,
                                      const Options& options, const Stop& stop);

}  // namespace isoroot
