// The ranges of the options, read into numbers. Each function throws InputError for a bad one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "isoroot/options.hpp"
#include "proof/box/region.hpp"
#include "proof/recast/recasting.hpp"

namespace isoroot {

/// With `allows_pi`, it reaches just beyond each limit that is a multiple of pi.
[[nodiscard]] Region region_for(const std::vector<std::string>& variables, const Options& options,
                                bool allows_pi = false);

[[nodiscard]] WrittenLimits limits_for(const std::string& unknown, const Options& options);

[[nodiscard]] WantedRoots wanted_by(const WrittenSystem& system, const Options& options);

/// `recasting_of`, for the roots that the options want.
[[nodiscard]] std::optional<Recasting> recasting_for(const WrittenSystem& system,
                                                     const Options& options,
                                                     const RecastChoices& choices);

}  // namespace isoroot
