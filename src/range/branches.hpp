// The branches for drawing, in doubles. In a piece, each root is a function of the parameter, and
// is followed from the piece's instance to both ends. Then the ends that meet are joined.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "isoroot/range.hpp"
#include "proof/range/account.hpp"

namespace isoroot::parametric {

/// Pieces and events are sorted. `periods` are those of FamilyModel. A stop leaves some out.
[[nodiscard]] std::vector<Branch> branches_of(const Curve& curve,
                                              const std::vector<ProvedPiece>& pieces,
                                              const std::vector<Event>& events,
                                              const std::vector<double>& periods, const Stop& stop);

}  // namespace isoroot::parametric
