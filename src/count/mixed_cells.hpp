// The mixed volume of a square system's supports, and the mixed cells that add up to it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"

namespace isoroot {

/// Distinct exponent vectors, each with one entry for each unknown.
using Support = std::vector<std::vector<std::int32_t>>;

struct MixedCell {
  std::vector<std::array<std::uint32_t, 2>> edges;  ///< Two points of each support, by index.
  std::uint64_t volume = 0;                         ///< |det| of the edges' directions; not 0.
};

/// For each cell there is an inner normal v such that, in every support i, the cell's two points
/// a, and no others, minimise <a, v> + lifting[i][a].
struct MixedSubdivision {
  std::vector<std::vector<std::int64_t>> lifting;
  std::vector<MixedCell> cells;
  std::uint64_t mixed_volume = 0;  ///< The sum of the cells' volumes. Exact.
};

/// All mixed cells for a random lifting drawn from `seed`. Empty if the budget runs out or a
/// number outgrows the arithmetic: a partial list is never returned.
[[nodiscard]] std::optional<MixedSubdivision> mixed_cells(const std::vector<Support>& supports,
                                                          std::uint64_t seed, Budget& budget);

}  // namespace isoroot
