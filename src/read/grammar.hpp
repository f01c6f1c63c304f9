// The one grammar of expressions and equations, which every syntax shares.
//
//   equation = sum [("=" | "==") sum] | "Eq(" sum ["," sum] ")"
//   sum      = product {("+" | "-") product}
//   product  = factor {["*" | "/"] factor}
//   factor   = {"+" | "-"} operand [superscript | ("^" | "**") {"+" | "-"} operand]
//   operand  = number | name | "(" sum ")" | "[" sum "]" | "{" sum "}"
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "read/lexer.hpp"
#include "read/names.hpp"
#include "read/source.hpp"
#include "read/sum.hpp"
#include "read/syntax.hpp"

namespace isoroot::read {

/// An expression, or the left side of an equation less its right side.
struct Item {
  Sum sum;
  std::size_t at = 0;
  bool is_equation = false;
  std::optional<std::uint32_t> unknown;  ///< Its number, where the item is just one unknown.
};

struct Value {
  std::vector<Item> items;  ///< Exactly one, unless this is a list.
  bool is_list = false;
};

struct Definition {
  Value value;
  std::size_t at = 0;
  bool used = false;
};

/// What ends an expression outside its own brackets, besides a token that cannot continue it.
enum class Ending : std::uint8_t {
  nothing,
  operand_on_new_line,
  unindented_line,  // Also a line that starts with a sign, unless it is indented further.
  line,
  blank  // As in MATLAB's lists: [a b] and [a -b] have two items, and [a - b] has one.
};

/// The state of reading one text.
class Grammar {
 public:
  Grammar(Source& text, const Syntax& syntax);

  [[nodiscard]] Item equation(Ending ending);
  /// Gives `name` a value. Refuses a name that is an unknown.
  void define(const std::string& name, std::size_t at, Value value);
  /// Refuses an equation whose coefficients are not real.
  void require_real(Item& item);
  /// Warns of what can be judged only once all names are known.
  void warn_of_doubts();

  Source& source;
  const Format format;
  Lexer lexer;
  Meter meter;
  Unknowns unknowns;
  std::map<std::string, Definition, std::less<>> definitions;
  std::size_t working_at = 0;  ///< Where an InputError without a place belongs.

 private:
  Sum sum();
  Sum product();
  Sum factor();
  Sum operand();
  Sum bracketed(const Token& opening);
  Sum number();
  Sum named();
  std::optional<Sum> conversion();
  Sum exponent();
  bool take_signs();
  bool ends_before_next();
  bool sign_starts_equation();
  void check_equals_sign();
  void refuse_numbering() const;
  void check_juxtaposition(bool after_division);
  void check_bracket_after(const std::string& name, std::size_t at, bool known);

  Ending ending_ = Ending::nothing;
  int depth_ = 0;
  Token first_;  // Of the equation being read.
  bool past_equals_ = false;
  std::optional<std::uint32_t> last_unknown_;
  std::size_t last_unknown_at_ = 0;
  std::size_t last_unknown_end_ = 0;
  std::optional<Token> exponent_number_;   // The first number such as 2e1.
  std::vector<std::size_t> imaginary_at_;  // The first imaginary unit of each item that has one.
};

}  // namespace isoroot::read
