// The ends of an angle's unwritten turn are arbitrary, so they give way to the range of a root, and
// to an optimizer.
#pragma once

#include <span>

#include "number/interval.hpp"
#include "solve/graph/searched_model.hpp"

namespace isoroot {

/// Shifts each turn that has an end within one of these boxes, if some shift leaves its
/// ends in none. False if it shifts none.
bool shift_turns(SearchedModel& searched, std::span<const Box<Float>> boxes);

}  // namespace isoroot
