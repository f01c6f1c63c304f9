// From the roots for rounded constants to proofs that hold for their whole enclosures.
#pragma once

#include <optional>
#include <vector>

#include "homotopy/search/root_set.hpp"
#include "proof/box/enclosed_system.hpp"

namespace isoroot::written {

/// Whether other constant terms give a square system more roots than these, by a count modulo a
/// prime. Only then can a curve of roots appear where its coefficients change a little. Empty if
/// the budget runs out.
[[nodiscard]] std::optional<bool> has_room_for_a_curve(std::vector<Polynomial> equations,
                                                       std::uint64_t roots, std::uint64_t seed,
                                                       Budget& budget);

/// Proves roots of f near the given ones, which are in its scaled unknowns, and adds them to the
/// set. Returns the points that led to none, or to one that the set has already.
[[nodiscard]] std::vector<Point> prove_again(const std::vector<Point>& points,
                                             const EnclosedSystem& f, int most_bits, int threads,
                                             const Stop& stop, RootSet& roots);

}  // namespace isoroot::written
