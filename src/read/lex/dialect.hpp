// The languages that are read, and what the same marks mean in each. Their functions and constants
// are in function_table.hpp, and their solvers in solver_arguments.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "isoroot/system.hpp"

namespace isoroot::read {

/// A set of languages. Several share a Format, and are told apart by what a text declares.
using Languages = std::uint32_t;
namespace language {
inline constexpr Languages plain = 1U << 0;    // Also Maxima.
inline constexpr Languages phcpack = 1U << 1;  // Also HOM4PS.
inline constexpr Languages msolve = 1U << 2;
inline constexpr Languages bertini = 1U << 3;
inline constexpr Languages maple = 1U << 4;  // Also Magma.
inline constexpr Languages mathematica = 1U << 5;
inline constexpr Languages sympy = 1U << 6;
inline constexpr Languages sage = 1U << 7;
inline constexpr Languages numpy = 1U << 8;  // Of one name from NumPy, SciPy or math; no dialect.
inline constexpr Languages julia = 1U << 9;
inline constexpr Languages matlab = 1U << 10;
inline constexpr Languages singular = 1U << 11;
inline constexpr Languages macaulay2 = 1U << 12;

inline constexpr Languages none = 0;
inline constexpr Languages all = ~none;
inline constexpr Languages python = sympy | sage | numpy;
}  // namespace language

/// The defaults are those of plain text.
struct Dialect {
  Languages language;

  std::string_view imaginary_units = {};     ///< Unless the text gives them another meaning.
  std::string_view imaginary_suffixes = {};  ///< Directly after a number, whatever else they mean.
  std::string_view exponent_letters = {};    ///< Besides 'e', as in 1d3.
  bool lacks_exponent_e = false;             ///< 2e-1 is 2*e - 1.

  char call_bracket = '(';
  bool has_keywords = false;    ///< In a call, a = 1 names an argument.
  bool applies_values = false;  ///< After g = x^2, g(y) is no product.
  bool indexes_values = false;  ///< Nor is (...)[k].

  bool braces_make_sets = false;     ///< Their items have no order.
  bool joins_lists = false;          ///< [f] + [g] is [f, g], and 2*[f] is [f, f].
  bool has_matrices = false;         ///< [a b; c d] is built of blocks, and ' transposes it.
  bool commas_join_blocks = false;   ///< [a, b] is [a b].
  bool unequal_is_itemwise = false;  ///< [x, y] != 0 says that neither is 0.

  bool juxtaposes_tightly = false;   ///< 1/2x is 1/(2*x), and 2^(1/2)a is 2^(a/2).
  bool caret_is_xor = false;         ///< 2^3 is 1.
  bool compares_at_once = false;     ///< x == 1 is False.
  bool divides_integers = false;     ///< 3/2 is one number, but (1 + 2)/2 is 1.
  bool has_short_monomials = false;  ///< x2y is x^2*y.
  bool has_doubled_signs = false;    ///< x--y is no sum.
};

/// Whether `name = ...` gives the name a value, instead of being an equation.
[[nodiscard]] constexpr bool assigns_with_equals(Format format) {
  return format == Format::bertini || format == Format::mathematica || format == Format::sympy ||
         format == Format::julia || format == Format::matlab;
}
/// Whether this is the input file of a solver, in which every equation has its end marked.
[[nodiscard]] constexpr bool is_solver_file(Format format) {
  return format == Format::phcpack || format == Format::hom4ps || format == Format::msolve ||
         format == Format::bertini;
}

struct Syntax {
  Format format;      ///< Never `automatic`.
  std::size_t start;  ///< Where the text begins after its title, if it has one.
  bool semicolons;    ///< The text ends in ';' or ':', so line breaks need not end equations.
  bool has_call;      ///< It calls a solver, and so is a program.
};

/// What u^(1/3) is where u is negative.
enum class OddRoots : std::uint8_t { undefined, doubtful, real };
/// For a program. Maxima, and Maple with RealDomain, take the real root.
[[nodiscard]] OddRoots odd_roots_of(Format format, std::string_view text);

/// Of the names in a well-known package of Python: `numpy`, `sympy`, or `none` for the constants
/// of physics.
[[nodiscard]] std::optional<Languages> language_of_package(std::string_view name);

/// For one language that has a dialect.
[[nodiscard]] const Dialect& dialect_of(Languages language);
/// The dialect in which a text begins.
[[nodiscard]] const Dialect& dialect_of(Format format, std::string_view text);

}  // namespace isoroot::read
