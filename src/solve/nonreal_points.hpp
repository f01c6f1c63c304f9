// Polydiscs around the non-real points of a PointSet.
#pragma once

#include <cstdint>
#include <vector>

#include "poly/point_set.hpp"
#include "proof/box/proved_pair.hpp"

namespace isoroot {

/// The points are the roots of q(t) = 0 and w(t) x_j = v_j(t). Those are regular whatever the
/// multiplicity was, so Krawczyk's test applies. The unknowns are the scaled ones, and then t.
[[nodiscard]] DyadicSystem defining_system(const PointSet& points,
                                           const std::vector<std::int64_t>& shifts);

/// For the set's defining system, and that many non-real points. Fewer come only after a stop.
[[nodiscard]] std::vector<ProvedPair> conjugate_pairs(const ProofSystem& f, const PointSet& points,
                                                      const std::vector<std::int64_t>& shifts,
                                                      std::uint64_t count, const Stop& stop);

}  // namespace isoroot
