// The limits of a region for written equations, which may be multiples of pi.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "isoroot/options.hpp"
#include "poly/angles.hpp"

namespace isoroot {

/// The lower and the upper limits that the options give an unknown. Throws InputError.
[[nodiscard]] std::array<std::vector<PiMultiple>, 2> limits_for(const std::string& unknown,
                                                                const Options& options);

/// With fractions for all limits, just outside those with pi, so that they can be checked.
[[nodiscard]] Options with_rational_limits(Options options);

}  // namespace isoroot
