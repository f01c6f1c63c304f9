// Exact decimal numbers: how binary results become text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "number/float.hpp"

namespace isoroot {

/// digits * 10^place.
struct Decimal {
  Integer digits;
  std::int64_t place = 0;

  /// Reads what `to_string` writes.
  [[nodiscard]] static Decimal parse(std::string_view text);
  /// Every digit, also trailing zeros: plainly for moderate sizes, otherwise as in "1.50e-17".
  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] Rational to_rational() const;
  /// The nearest multiple of 10^new_place.
  [[nodiscard]] Decimal at_place(std::int64_t new_place) const;
};

[[nodiscard]] Integer power_of_ten(std::int64_t k);
/// x rounded to a multiple of 10^place.
[[nodiscard]] Decimal to_decimal(const Float& x, std::int64_t place, Round round);
/// The multiple of 10^place nearest to x.
[[nodiscard]] Decimal nearest_decimal(const Float& x, std::int64_t place);
/// A k with 10^k <= |x| < 30 * 10^k, for x != 0.
[[nodiscard]] std::int64_t place_below(const Float& x);
/// x to about that many significant digits.
[[nodiscard]] std::string to_text(const Float& x, int digits);

/// The fraction with the least denominator in [lower, upper], if that has at most `most_bits`.
[[nodiscard]] std::optional<Rational> simplest_between(const Float& lower, const Float& upper,
                                                       std::int64_t most_bits);

}  // namespace isoroot
