// The ends of an angle's unwritten turn are arbitrary, so they give way to the range of a root.
#pragma once

#include <span>

#include "proof/tolerance/varied_root.hpp"
#include "solve/graph/searched_model.hpp"

namespace isoroot {

/// Shifts each turn that has an end within the hull of one of these roots, if some shift leaves its
/// ends in none. False if it shifts none.
bool shift_turns(SearchedModel& searched, std::span<const VariedRoot> roots);

}  // namespace isoroot
