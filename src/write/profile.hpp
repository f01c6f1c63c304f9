// The plot of unknowns with indices: each root as a line over the last index.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "isoroot/result.hpp"
#include "write/scene.hpp"

namespace isoroot::write {

/// With fewer names in its largest family, a system is drawn over two of its unknowns.
inline constexpr std::size_t least_profile = 8;
inline constexpr std::size_t most_panels = 3;     ///< More would leave no room for their ticks.
inline constexpr std::size_t most_profiles = 50;  ///< More would fill the frame.

struct Profiles {
  /// One for each of the largest families, such as u[1], u[2], .... Its `curves` are those of the
  /// first roots, with a line for each value of the indices before the last.
  std::vector<Scene> panels;
  std::size_t hidden = 0;  ///< The unknowns that are in none.
};

/// Empty unless enough unknowns differ only in their indices.
[[nodiscard]] std::optional<Profiles> profiles_of(const Result& result);

}  // namespace isoroot::write
