// The part of an axis in which the roots were sought.
#pragma once

#include <cstdint>

#include "isoroot/options.hpp"
#include "poly/written_system.hpp"
#include "proof/box/region.hpp"
#include "write/window.hpp"

namespace isoroot::write {

/// From the options and the linear conditions. `depth` is that of the deepest window.
[[nodiscard]] Limits limits_of(const WrittenSystem& system, std::uint32_t unknown,
                               const Options& options, int depth);

/// An angle with one limit gets the other from the turn in which it is sought.
[[nodiscard]] Limits with_turn(Limits limits, const WrittenSystem& system, std::uint32_t unknown,
                               const Options& options);

/// The window from limit to limit. Where there is only one, `natural` gives the other end. It stays
/// as it is if the limits leave no room, or if the only one is far away.
[[nodiscard]] Window window_within(const Limits& limits, const Window& natural);

}  // namespace isoroot::write
