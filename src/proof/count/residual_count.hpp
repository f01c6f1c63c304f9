// A bound on the roots that holds for all values of some parameters; see docs/parameters.md.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// There is one equation for each unknown, and the further variables are the parameters. True
/// proves that an instance with that many distinct regular roots, at least one, has no other.
[[nodiscard]] bool residual_count_is_met(const std::vector<Polynomial>& family, std::uint64_t roots,
                                         std::uint64_t seed, Budget& modular, Budget& exact);

}  // namespace isoroot
