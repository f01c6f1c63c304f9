// Refuses constants such as log(0) and 1/sin(pi).
#pragma once

#include <string_view>

#include "expr/model.hpp"
#include "poly/written_system.hpp"

namespace isoroot::expr {

/// Whether the enclosure of a constant call is too near 0 for any precision to give its digits.
[[nodiscard]] inline bool has_underflown(Function function, const Interval<Float>& value) {
  return (function == Function::exp || function == Function::erfc) && holds_zero(value);
}

/// For a call of a constant at which it is not defined.
[[nodiscard]] InputError outside_domain(const Call& call);

/// Throws InputError, at its place in `text`, unless each call without a variable can be enclosed.
void check_constant_calls(const WrittenSystem& system, std::string_view text);
/// The same for a system that is not expanded. Throws PastLimit too, for a constant exponent that
/// cannot be told from a whole number, since the domain of its power hangs on that.
void check_constants(const Model& model);

}  // namespace isoroot::expr
