// The elementary functions and the constants, in the spellings of every syntax.
#pragma once

#include <optional>

#include "read/grammar.hpp"

namespace isoroot::read {

/// Takes a constant such as pi, or a function such as sin with its argument. Takes nothing, and
/// gives nothing, at any other name, and at one that is an unknown's or a parameter's.
[[nodiscard]] std::optional<Sum> take_elementary(Grammar& grammar);
/// Takes a '°' and turns `angle` into radians. Takes nothing before a power, or as in 25°C.
void take_degree_sign(Grammar& grammar, Sum& angle);

/// Refuses 10^x and sinh(x) as they were written, since the system knows them only as 'exp'. `at`
/// has the places of its calls.
void refuse_unknown_exponents(const Grammar& grammar, const WrittenSystem& system,
                              const std::vector<std::size_t>& at);
/// Refuses a text that gave such a name a meaning of its own only after using it.
void refuse_late_meanings(const Grammar& grammar);

}  // namespace isoroot::read
