// The check of those boxes of a written system that the referee's own test cannot settle, as at a
// multiple root or on a border. Unlike the other checks, it rests on the solver's own proofs.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/written_system.hpp"
#include "referee/numeral.hpp"

namespace isoroot::referee {

/// A box holds exactly one real root, which meets the conditions unless it is `on_border`.
struct ConfirmedRoot {
  std::uint64_t multiplicity = 1;
  bool on_border = false;
};

/// For each box, what is proved of it, if anything. In a polynomial form, the roots are sought
/// from the middles of the boxes, and where that fails, by solving the system. On the graph, it is
/// solved within each box, up to the first that fails.
[[nodiscard]] std::vector<std::optional<ConfirmedRoot>> confirm_written_roots(
    const WrittenSystem& system, const std::vector<PrintedBox>& boxes, const Stop& stop);

}  // namespace isoroot::referee
