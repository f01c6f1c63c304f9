// The search for a bound that is found once, and holds for the instances of a family.
//
// No claim rests on the number of roots of a generic instance, which only says what bound to seek.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "homotopy/schedule/starts.hpp"

namespace isoroot {

/// Looks for a bound of `roots`, which is at least 1. `starts` is that of a square instance. The
/// search may take a share of `work`.
[[nodiscard]] std::optional<RootBound> find_family_bound(const std::vector<Polynomial>& family,
                                                         Starts& starts, std::uint64_t roots,
                                                         double work, std::uint64_t seed,
                                                         const Stop& stop);

}  // namespace isoroot
