// The choice between the graph and the polynomial form, for a system that is no plain polynomial.
#pragma once

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

class Remote;

/// Whether it has no polynomial form, or one of so high a degree that the graph goes first with all
/// of its allowance.
[[nodiscard]] bool takes_the_graph(const WrittenSystem& system, const Options& options);

/// Whether the graph takes it if its polynomial form is refused for its size.
[[nodiscard]] bool graph_may_stand_in(const WrittenSystem& system, const Options& options);

/// By the cheaper engine, or by both in turn. The system and the options have been checked.
[[nodiscard]] Result answer_as_written(const WrittenSystem& system, const Options& options,
                                       const Stop& stop, Remote* remote);

}  // namespace isoroot
