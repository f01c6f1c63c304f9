// Reads approximate zeros.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "number/exact.hpp"

namespace isoroot::read {

/// The points of PHCpack's solution lists, of a Bertini solution file or of a table; see
/// docs/input.md. Each has [real, imaginary] for every unknown, in the order of `variables`.
/// Throws InputError, also where the text holds none of these. Gives no point after a stop.
[[nodiscard]] std::vector<std::vector<std::array<Rational, 2>>> read_zeros(
    std::string_view bytes, const std::vector<std::string>& variables, const Stop& stop = {});

}  // namespace isoroot::read
