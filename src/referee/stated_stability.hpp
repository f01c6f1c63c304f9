// What an answer says of stability, proved again by the solver's own check.
#pragma once

#include <cstddef>
#include <optional>

#include "base/budget.hpp"
#include "poly/written_system.hpp"
#include "referee/answer.hpp"

namespace isoroot::referee {

/// The first box whose `stable` could not be proved. The sides are in the system's order.
[[nodiscard]] std::optional<std::size_t> first_unproved_stability(const WrittenSystem& system,
                                                                  const Answer& answer,
                                                                  const Stop& stop);

}  // namespace isoroot::referee
