// From the roots for rounded constants to proofs that hold for their whole enclosures.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "homotopy/search/root_set.hpp"
#include "solve/written/way_back.hpp"

namespace isoroot::written {

/// For square equations with constants beyond their unknowns: the name of a bound that holds for
/// any values of the constants, and is `roots`. With that many regular roots, and at least one,
/// there is no other; see proof/count/bounds.hpp.
[[nodiscard]] std::optional<std::string> bound_of(std::uint64_t roots,
                                                  const std::vector<Polynomial>& equations,
                                                  std::uint64_t seed, Budget& budget);

/// Whether other constant terms give a square system more roots than these, by a count modulo a
/// prime. Only then can a curve of roots appear where its coefficients change a little. Empty if
/// the budget runs out.
[[nodiscard]] std::optional<bool> has_room_for_a_curve(std::vector<Polynomial> equations,
                                                       std::uint64_t roots, std::uint64_t seed,
                                                       Budget& budget);

/// True proves that the equations have no root, since they reduce to a constant that is not 0.
[[nodiscard]] bool contradict_each_other(const std::vector<Polynomial>& equations,
                                         std::size_t unknowns, const Constants& constants,
                                         Budget& budget);

/// Proves roots of f near the given ones, which are in its scaled unknowns, and adds them to the
/// set. Returns the points that led to none, or to one that the set has already.
[[nodiscard]] std::vector<Point> prove_again(const std::vector<Point>& points,
                                             const EnclosedSystem& f, int most_bits, int threads,
                                             const Stop& stop, RootSet& roots);

}  // namespace isoroot::written
