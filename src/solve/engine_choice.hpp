// The choice between the graph and the polynomial form. Where either may be far the quicker, they
// take turns by counted work, so that the answer does not depend on the load.
#pragma once

#include <functional>

#include "homotopy/search/budgets.hpp"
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

/// Whether its polynomial form has so many that the graph goes first, if it is suited.
[[nodiscard]] bool has_many_paths(const WrittenSystem& system);

/// Whether it suits the graph, and has so many unknowns and paths that no start is worth a search.
[[nodiscard]] bool is_beyond_paths(const WrittenSystem& system, const Options& options);

/// Solves the system in its polynomial form, and lets the rival have its turns.
using PolynomialEngine = std::function<Result(const Rival&)>;

/// By the cheaper engine, or by both in turn. The system and the options have been checked.
[[nodiscard]] Result answer_by_either(const WrittenSystem& system, const Options& options,
                                      const Stop& stop, Remote* remote,
                                      const PolynomialEngine& by_polynomials);

}  // namespace isoroot
