// Which data move a root most. It explains, and proves nothing.
#pragma once

#include <vector>

#include "isoroot/result.hpp"
#include "proof/tolerance/root_range.hpp"

namespace isoroot {

/// For each datum, how far it moves each coordinate while the others are at their centres, as a
/// share of the sum over all data.
[[nodiscard]] std::vector<Influence> influences_on(const RootRange& range, Budget& budget);

}  // namespace isoroot
