// Which unknowns of a written system are angles, and whether it can be made polynomial at all.
#pragma once

#include <string>
#include <vector>

#include "poly/written_system.hpp"

namespace isoroot {

/// For each unknown, whether it stands in a sine, a cosine or a tangent. Throws InputError, at the
/// place of the call, for what no change of unknowns makes polynomial: exp(x), sin(x^2), sin(x/2),
/// or x beside sin(x). Parameters count as constants, and may be the factors of an angle.
[[nodiscard]] std::vector<bool> angles_of(const WrittenSystem& system);

/// Where a condition seems to ask for an angle outside (-pi, pi]. Each starts with its place.
[[nodiscard]] std::vector<std::string> warnings_about_angles(const WrittenSystem& system);

/// The name by which a text calls it, such as "sin". Empty for a reciprocal and a power.
[[nodiscard]] std::string name_of(Function function);

}  // namespace isoroot
