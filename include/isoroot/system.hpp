// A system of equations with exact coefficients, and how to read one from text.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace isoroot {

/// Input that cannot be used: a text, a system or an option. `what()` joins the parts below.
class InputError : public std::runtime_error {
 public:
  InputError(std::string fault, std::string cure, int line = 0, int column = 0,
             std::string excerpt = {});

  std::string fault;    ///< What is wrong.
  std::string cure;     ///< What to change.
  int line;             ///< Counted from 1; 0 where the fault has no one place.
  int column;           ///< In characters, counted from 1.
  std::string excerpt;  ///< Two lines: the text around the place, and a caret under it.
};

/// A syntax of input text; see docs/input.md.
enum class Format {
  automatic,
  plain,
  phcpack,
  hom4ps,
  msolve,
  bertini,
  maple,
  mathematica,
  sympy,
  julia,
  matlab,
  minibex
};

class Condition;
class Expression;
struct WrittenSystem;

/// An immutable system of equations. Copies are cheap, and threads may share one.
class System {
 public:
  /// The equations e = 0, from expressions of isoroot/expression.hpp. Throws InputError.
  System(std::initializer_list<Expression> equations);
  System(std::vector<Expression> equations);
  /// Only those roots count that meet every condition.
  System(std::vector<Expression> equations, std::vector<Condition> conditions);

  /// The unknowns, in the order of a root's coordinates.
  [[nodiscard]] const std::vector<std::string>& variables() const;
  /// The names that stand for numbers yet to be given. Only a Family solves a system with any.
  [[nodiscard]] const std::vector<std::string>& parameters() const;
  /// The equations and conditions as they were understood, one to a line, in a form that `parse`
  /// reads back. A line `variables ...` comes first where the equations alone do not settle the
  /// unknowns.
  [[nodiscard]] std::string to_string() const;
  /// Where the text could be read in two ways, which one was taken.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  friend struct SystemAccess;
  System() = default;
  std::shared_ptr<const WrittenSystem> exact_;
  std::vector<std::string> warnings_;
};

/// Reads the bytes of a file or of a pasted text. The system has at least one equation, and need
/// not be square. Throws InputError.
[[nodiscard]] System parse(std::string_view text, Format format = Format::automatic);
/// The same, where each of these names that the text uses is a parameter.
[[nodiscard]] System parse(std::string_view text, Format format,
                           const std::vector<std::string>& parameters);

}  // namespace isoroot
