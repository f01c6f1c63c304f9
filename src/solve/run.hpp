// The library's entry points, with what only the command line needs.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "isoroot/isoroot.hpp"
#include "number/exact.hpp"

namespace isoroot {

class Remote;

/// `solve`, with other processes to share the paths with.
[[nodiscard]] Result solve_with(const System& system, const Options& options, Remote* remote);

/// `certify`, for zeros of any precision: [real, imaginary] for each unknown.
[[nodiscard]] Result certify_exact(const System& system,
                                   const std::vector<std::vector<std::array<Rational, 2>>>& zeros,
                                   const Options& options);

/// What can be said before any path is tracked. A bound is missing if it took too long.
struct Forecast {
  bool is_square =
      true;  ///< False if the system reduces to fewer equations; then nothing else is set.
  Integer bezout;
  std::optional<std::uint64_t> mixed_volume, torus_mixed_volume;
  bool polyhedral = false, isotropic = false;  ///< Of the start that would be taken.
  Integer paths;
};
[[nodiscard]] Forecast forecast(const System& system, const Options& options);

}  // namespace isoroot
