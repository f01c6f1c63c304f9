// Every function and constant that is read: the languages in which it has that meaning, and the
// shapes of its arguments. A call that fits no row is refused.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/lex/dialect.hpp"

namespace isoroot::read {

/// Code relies on the order of the groups.
enum class Operation : std::uint8_t {
  // Constants.
  pi,
  e,
  degree,
  // From expressions to an expression.
  elementary,  ///< The function of one argument that has this name in mathematics.
  of_degrees,  ///< The same without the last letter of the name, of an angle in degrees.
  radians,
  principal_cube_root,
  real_root,
  power,
  log_base_first,
  log_base_last,
  bessel,    ///< Of the kind that its name tells, and of the order too unless that is given.
  extremum,  ///< The least or the greatest, as its name tells.
  angle,     ///< atan2(y, x), which is ArcTan[x, y].
  length,
  quotient,
  // On values of any shape.
  identity,      ///< The first argument.
  coefficients,  ///< The polynomial with these, from the highest power down.
  // These too, but never of whole numbers alone, so that diff(1) is a name.
  join,
  flatten,
  reshape,
  derivative,
  derivative_of_last,
  derivative_by_last,  ///< The order comes before the unknown.
  gradient,
  jacobian,
};

/// What one argument must be.
enum class Shape : std::uint8_t {
  absent,
  anything,
  expression,
  whole_number,
  count,  ///< A positive whole number.
  unknown,
  unknowns,  ///< One, or a row or column of them.
  vector,    ///< A row or column of expressions.
  list,
  relations,
  step,        ///< Of a derivative: x, an order after x, or both as a list.
  braced_step  ///< x, {x}, {x, n} or {{x, y}}.
};

struct Signature {
  std::string_view names;
  Languages own;       ///< They have these names.
  Languages borrowed;  ///< They do not, so the names may be unknowns too.
  Operation operation;
  std::array<Shape, 3> shapes = {};  ///< None for a constant.
  bool repeats = false;              ///< The last shape stands for any number, or none.
  std::string_view settings = {};    ///< The names of further arguments that change no value.
};

/// The rows for a name in a language, of which the first that fits holds.
[[nodiscard]] std::vector<const Signature*> signatures_of(std::string_view name,
                                                          Languages language);
/// Such as "an expression and an unknown".
[[nodiscard]] std::string shapes_in_words(const Signature& signature);

/// Whether this is a function such as sin, in any case, that is no unknown unless it is declared.
/// Not all of them are read.
[[nodiscard]] bool is_function(std::string_view name);
/// Whether this is a function such as erf or max, in any case, whose name is an unknown's too
/// wherever it may be.
[[nodiscard]] bool gives_way(std::string_view name);
/// What to do about a well-known function that is not read. Empty for any other name.
[[nodiscard]] std::string_view cure_for_function(std::string_view name);

}  // namespace isoroot::read
