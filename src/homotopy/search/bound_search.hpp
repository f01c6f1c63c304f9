// The search for a bound that holds for all values of some parameters or constants.
//
// No claim rests on the number of roots that is wanted, which only says what bound to seek.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "proof/count/root_bound.hpp"

namespace isoroot {

/// `sample` is a square instance, and `roots` at least 1. The search may take a share of `work`.
[[nodiscard]] std::optional<RootBound> find_family_bound(const std::vector<Polynomial>& family,
                                                         const Problem& sample, std::uint64_t roots,
                                                         double work, std::uint64_t seed,
                                                         const Stop& stop);

/// For roots that are proved for `f.at(precision)`.
[[nodiscard]] std::optional<RootBound> find_enclosed_bound(const EnclosedSystem& f, int precision,
                                                           std::uint64_t roots, std::uint64_t seed,
                                                           Budget& budget);

}  // namespace isoroot
