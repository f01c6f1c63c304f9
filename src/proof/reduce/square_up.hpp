// From surplus equations to a square system in their ideal.
#pragma once

#include <cstddef>
#include <vector>

#include "poly/polynomial.hpp"

namespace isoroot {

/// As many linear combinations as unknowns, which depend on no seed. Each root of the equations is
/// one of theirs, and but for a rare coincidence a simple root stays simple. They may have further
/// roots. The equations must be reduced, and more than the unknowns.
[[nodiscard]] std::vector<Polynomial> square_up(std::vector<Polynomial> equations,
                                                std::size_t unknowns);

}  // namespace isoroot
