// From exact equations to their ChebyshevProgram.
#pragma once

#include <cstdint>
#include <optional>

#include "base/budget.hpp"
#include "poly/dyadic.hpp"
#include "proof/exclude/chebyshev_program.hpp"

namespace isoroot {

/// Beyond it, one box takes milliseconds. Up to it, the rounding argument has room to spare.
inline constexpr std::uint32_t most_chebyshev_degree = 128;

/// The program of any number of equations, each with distinct monomials. Each is divided by the
/// power of two that puts its largest coefficient in [1/2, 1), and those without terms are left
/// out. Empty if the budget runs out, or if the program would be too large to be of use.
[[nodiscard]] std::optional<ChebyshevProgram> chebyshev_program(const DyadicSystem& f,
                                                                std::uint32_t unknowns,
                                                                Budget& budget);

}  // namespace isoroot
