// The solvers that are known, and what each of their arguments is for, as far as its tokens tell.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "read/lex/lexer.hpp"

namespace isoroot::read {

/// What a solver takes after its equations, besides settings.
enum class Solver : std::uint8_t {
  ideal,             ///< More of them.
  of_unknowns,       ///< The unknowns. In MATLAB, more equations may come first.
  of_system,         ///< The unknowns, and then the parameters.
  with_start,        ///< Perhaps the unknowns, and then a starting point.
  with_intervals,    ///< The same, where a row of two numbers for each unknown is its range.
  with_ranges,       ///< The unknowns, and x = 1 as a start or x = 0..2 as a range.
  from_point,        ///< Only a starting point.
  from_interval,     ///< Only a starting point or a range.
  from_named_points  ///< {x, 1} for each unknown, or {x, 1, 0, 2} with a range.
};

struct Argument {
  enum class Role : std::uint8_t {
    equations,
    names,
    parameters,
    intervals,  ///< Or a starting point.
    ranges,
    named_points,
    interval_set,    ///< SymPy's Interval(0, 2).
    no_assumptions,  ///< It tells the solver to ignore them.
    setting,         ///< It leaves out no real root.
    unread
  };
  Lexer start;
  std::size_t end;
  Role role;
};

/// The functions below need a lexer at which this is true.
[[nodiscard]] bool at_solver_call(const Lexer& lexer);
[[nodiscard]] Solver solver_at(const Lexer& call);
/// Singular's "ideal i = f, g" and Magma's "ideal<R | f, g>" have no brackets.
[[nodiscard]] inline bool is_bracketed(const Lexer& call) {
  return call.second().kind == Kind::open;
}
/// Leaves `call` at what should close its bracket.
[[nodiscard]] std::vector<Argument> classify_arguments(Lexer& call);
/// Whether a keyword says how to find or to show the roots, and not which.
[[nodiscard]] bool is_setting_key(std::string_view key);

}  // namespace isoroot::read
