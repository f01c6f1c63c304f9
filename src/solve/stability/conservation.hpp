// Linear conservation laws: sums of unknowns whose rates add up to 0.
#pragma once

#include <string>

#include "poly/written_system.hpp"

namespace isoroot {

/// For a system in which every unknown has a rate: which sums are conserved, and how to fix their
/// totals. Empty if a moment's work finds none.
[[nodiscard]] std::string words_on_conservation(const WrittenSystem& system);

}  // namespace isoroot
