// The functions and the relations that a model may hold. docs/development.md says how to add one.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace isoroot {

enum class Function : std::uint8_t {
  reciprocal,  ///< Of any number but 0.
  power,       ///< Of a number that is not negative, with the call's exponent.
  cbrt,
  abs,
  sin,
  cos,
  tan,
  exp,
  log,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  erf,
  erfc,
  besselj,  ///< Its order is the call's exponent, which is whole and at least 0.
  bessely,  ///< Likewise, of a positive number.
  pi,       ///< Its argument is 0.
};

/// The name by which a text calls it, such as "sin". Empty for a reciprocal and a power.
[[nodiscard]] std::string name_of(Function function);
[[nodiscard]] std::optional<Function> function_named(std::string_view name);

[[nodiscard]] constexpr bool takes_an_angle(Function f) {
  return f == Function::sin || f == Function::cos || f == Function::tan;
}

[[nodiscard]] constexpr bool is_algebraic(Function f) { return f <= Function::abs; }

[[nodiscard]] constexpr bool is_bessel(Function f) {
  return f == Function::besselj || f == Function::bessely;
}

/// Whether a call of it has a constant beside its argument.
[[nodiscard]] constexpr bool has_exponent(Function f) {
  return f == Function::power || is_bessel(f);
}

/// Of the two sides of a condition.
enum class Relation : std::uint8_t { greater, at_least, unequal };

}  // namespace isoroot
