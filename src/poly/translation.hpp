// Moving the origin into a range that is far from it, where a polynomial's terms would cancel.
#pragma once

#include <optional>
#include <span>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// A short binary number in the middle half of the range, or its only point. It is 0 unless the
/// range is far from 0, compared with its width.
[[nodiscard]] Rational far_centre(const Rational& lower, const Rational& upper);

/// p(x + centre), exactly. Empty if the budget runs out.
[[nodiscard]] std::optional<Polynomial> translated(const Polynomial& p,
                                                   std::span<const Rational> centre,
                                                   Budget& budget);

/// Enough to translate that many terms, unless they are far from holding each other's divisors.
[[nodiscard]] Work work_to_translate(std::size_t terms);

}  // namespace isoroot
