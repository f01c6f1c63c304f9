// Rational arithmetic that is metered, and that leaves reducing to the end.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "expr/limits.hpp"
#include "number/exact.hpp"

namespace isoroot::expr {

/// above / below with below > 0, not always in lowest terms. The operations below throw an
/// InputError without a place where a part would have over `max_bits` bits even in lowest terms.
struct Fraction {
  Integer above;
  Integer below = 1;
};

/// The 64-bit words that it takes.
[[nodiscard]] inline std::int64_t words(const Integer& n) { return bit_length(n) / 64 + 1; }
[[nodiscard]] inline std::int64_t words(const Fraction& q) {
  return words(q.above) + words(q.below);
}
/// The work of one product or quotient, and that of `to_rational`.
[[nodiscard]] std::int64_t product_work(const Integer& a, const Integer& b);
[[nodiscard]] std::int64_t reducing_work(const Fraction& q);

void add_to(Fraction& a, const Fraction& b, Meter& meter);
void multiply_by(Fraction& a, const Fraction& b, Meter& meter);
void check_size(Fraction& q, Meter& meter);
/// Throws where q is 0.
[[nodiscard]] Fraction reciprocal(Fraction q);
/// For exponent >= 0; 0^0 is 1.
[[nodiscard]] Fraction raised(Fraction q, std::int64_t exponent, Meter& meter);
/// The value of q if it is whole, capped at 10^9 in size.
[[nodiscard]] std::optional<std::int64_t> whole_value(const Fraction& q, Meter& meter);
[[nodiscard]] Rational to_rational(const Fraction& q);
[[nodiscard]] inline Fraction fraction_of(const Rational& q) { return {top(q), bottom(q)}; }

/// The exact value of digits with perhaps a point and an exponent, as the lexer gives them.
[[nodiscard]] Fraction decimal_value(std::string_view token, Meter& meter);
/// A fraction, or a decimal where that is exact and shorter. `read_number` reads it back.
[[nodiscard]] std::string number_text(const Rational& q);

}  // namespace isoroot::expr
