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

/// All mixed cells for a random lifting drawn from `seed`. A partial list is never returned.
/// The lifting lies in [0, 2^28]. If it proves not to be generic, it is drawn again with four more
/// bits, up to 48. A support with fewer than two points gives mixed volume 0.
/// Empty if the budget runs out, the mixed volume is 2^64 or more, no draw is generic, or the
/// search outgrows its workspace: 2^23 integers or 32 matrices of order n + 1, whichever is more.
[[nodiscard]] std::optional<MixedSubdivision> mixed_cells(const std::vector<Support>& supports,
                                                          std::uint64_t seed, Budget& budget);

}  // namespace isoroot
