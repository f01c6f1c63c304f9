// The expressions of Minibex. They have a grammar of their own, since their values are matrices,
// and since a sign takes all of the product after it, so that a/-b*c is a/(-(b*c)).
//
//   sum      = product {("+" | "-") product}
//   product  = power {("*" | "/") power}
//   power    = operand {"^" operand | "'"}
//   operand  = ("+" | "-") product | primary {"(" span ["," span] ")" | "[" span "]"}
//   primary  = number | name | call | "(" sum {"," sum} ")" | "(" sum {";" sum} ")"
//            | "[" end "," end "]" | "<" sum "," sum ">"
//   span     = ":" | sum [":" sum]
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "read/files/minibex_matrix.hpp"

namespace isoroot::read::minibex {

/// Whether the token is this word, which is given in lower case, in any case.
[[nodiscard]] bool is_keyword(const Token& token, std::string_view word);

/// Its body is read at each call.
struct Routine {
  std::vector<std::pair<std::string_view, Size>> parameters;
  Lexer body;
};

/// The head of a loop or a sum, as in i = 1:n.
struct Counter {
  std::string_view name;
  std::int64_t first, last;
};

class Expressions {
 public:
  explicit Expressions(Grammar& grammar) : g_(grammar), algebra_(grammar) {}

  [[nodiscard]] Matrix sum();
  [[nodiscard]] std::int64_t whole_number();
  /// Takes the next token, or refuses it unless it has this text.
  void take(std::string_view mark);
  /// The same for a keyword.
  void take_keyword(std::string_view word);
  [[nodiscard]] Token take_name();
  [[nodiscard]] Counter take_counter();
  /// Calls `turn` for each value of the counter, in a scope of its own and at the same text.
  void repeat(const Counter& counter, const std::function<void()>& turn);
  /// Counts text that is read again against the limit on that.
  void count_text(std::size_t bytes, std::int64_t times);

  /// The names that are defined from now on are hidden from functions.
  void open_scope() { scopes_.emplace_back(); }
  [[nodiscard]] bool knows(std::string_view name) const;
  /// These two refuse a name that has a meaning already.
  void define(const Token& name, Matrix value);
  void define(const Token& name, Routine routine);

 private:
  using Names = std::map<std::string_view, Matrix>;

  Matrix product();
  Matrix product_from(Matrix result);
  Matrix power();
  Matrix operand();
  Matrix signed_product();
  Matrix primary();
  Matrix bracketed();
  Matrix range();
  std::optional<Expr> range_end(Kind infinite_sign);
  Matrix indexed(const Matrix& a);
  Span span(std::size_t extent, std::int64_t origin);
  Matrix named();
  std::vector<Matrix> arguments(const Token& name, std::size_t least, std::size_t most);
  Matrix series();
  Matrix called(const Token& name, const Routine& routine);
  Expr built_in(const Token& name);
  [[nodiscard]] const Matrix* find(std::string_view name) const;
  void refuse_known(const Token& name) const;

  Grammar& g_;
  Algebra algebra_;
  std::vector<Names> scopes_{1};   // The file's, and then those of constraints, loops and calls.
  std::size_t first_visible_ = 0;  // Besides the file's. A call hides those of its caller.
  std::map<std::string_view, Routine> routines_;
  std::int64_t repeated_bytes_ = 0;
};

}  // namespace isoroot::read::minibex
