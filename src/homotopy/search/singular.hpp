// Turns what the endgame found into the entries of `unresolved`.
#pragma once

#include <optional>

#include "homotopy/track/endgame.hpp"
#include "isoroot/result.hpp"
#include "proof/box/region.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// The cluster as a multiple root located to that many digits, or nothing if it must first be
/// followed further.
[[nodiscard]] std::optional<Unresolved> locate_singular(const Problem& problem,
                                                        const Cluster& cluster, int digits,
                                                        const Stop& stop);

/// An entry near a point of the scaled system, with a few digits; the point may be empty.
[[nodiscard]] Unresolved unresolved_near(const Problem& problem, Unresolved::Kind kind,
                                         const Point& z);

/// Whether a multiple root that is located to that many digits may be a real point of the region.
/// For one with exact coordinates, whether it is.
[[nodiscard]] bool may_lie_in(const Region& region, const Unresolved& root, int digits);

/// The point with simple fractions for coordinates within a box of the scaled system, in the
/// written system's units, if it satisfies the written equations exactly.
[[nodiscard]] std::optional<std::vector<Rational>> rational_root_in(const Problem& problem,
                                                                    const Box<Float>& x);

}  // namespace isoroot
