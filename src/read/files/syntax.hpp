// Tells from a text which syntax it is in.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "isoroot/system.hpp"
#include "read/lex/source.hpp"

namespace isoroot::read {

/// The format that an enumerator's name, or "auto", stands for, in upper or lower case.
[[nodiscard]] std::optional<Format> format_named(std::string_view name);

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
/// Keeps `format` unless it is `automatic`. Warns of a title.
[[nodiscard]] Syntax recognise(Source& source, Format format);

}  // namespace isoroot::read
