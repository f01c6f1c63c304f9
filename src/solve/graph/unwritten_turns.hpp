// The turn in which an angle is sought on the graph if it lacks a limit; see "Angles" in
// docs/written.md. It is the one that a system with a polynomial form and the same limits would
// get.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "expr/graph.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

/// An optimum within a turn must be the global one. So there an angle gets a turn only if all
/// conditions but its constant limits are periodic in it too, and those limits leave the turn
/// whole.
enum class TurnsFor : std::uint8_t { roots, optimum };

struct UnwrittenTurns {
  std::vector<Turn> turns;
  std::vector<std::pair<expr::Expr, Relation>> conditions;  ///< The two ends of each.
};

/// It makes the conditions in `graph`. An angle gets no turn if a condition is not linear in it, as
/// abs(t) < 10 is not, since that may well be all the limits it needs. An angle without a turn is
/// searched like any other unknown, so no root is lost.
[[nodiscard]] UnwrittenTurns unwritten_turns(const WrittenSystem& given, const Options& options,
                                             expr::GraphBuilder& graph,
                                             TurnsFor purpose = TurnsFor::roots);

}  // namespace isoroot
