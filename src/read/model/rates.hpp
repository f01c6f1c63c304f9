// Rates: a statement x' = f is the equation f = 0, and says that f is how fast x changes.
//
//   rate = [product ["*"]] derivative "=" sum
//   derivative = unknown "'" | "d" unknown "/dt"
//
// With a product c before it, the rate is f/c.
#pragma once

#include <optional>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// False only if no statement of the text is a rate.
[[nodiscard]] bool may_have_rates(const Grammar& grammar);
/// Takes the next statement if it is a rate. See Grammar::Rates for dx/dt, which is a quotient too.
[[nodiscard]] std::optional<Item> take_rate(Grammar& grammar);

}  // namespace isoroot::read
