// The one grammar of expressions and equations, which every syntax shares.
//
//   equation = sum [("=" | "==") sum] | "Eq(" sum ["," sum] ")"
//   sum      = product {("+" | "-") product} [("±" | "+/-") product ["%"]]
//   product  = factor {["*" | "/"] factor}
//   factor   = {"+" | "-"} operand [superscript | ("^" | "**") {"+" | "-"} operand]
//   operand  = number | name | call | "(" sum ")" | "[" sum "]" | "{" sum "}" | "|" sum "|"
//            | "√" operand
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "read/lex/dialect.hpp"
#include "read/lex/lexer.hpp"
#include "read/lex/source.hpp"
#include "read/model/builder.hpp"
#include "read/model/index_state.hpp"
#include "read/model/names.hpp"

namespace isoroot::read {

/// An expression, the left side of an equation less its right side, or a condition.
struct Item {
  Expr expr = {};
  std::size_t at = 0;
  bool is_equation = false;                   ///< Or a condition.
  std::optional<std::uint32_t> unknown;       ///< Its number, where the item is just one unknown.
  std::optional<Relation> relation = {};      ///< Of a condition's expression to 0.
  std::optional<std::uint32_t> rate_of = {};  ///< The unknown x, where it was written as x' = f.
};

/// A condition that holds for the system only if that has one of its unknowns.
struct Assumption {
  Item condition;
  std::set<std::uint32_t> unknowns;
  std::string_view property = {};  ///< If it was made by one. "integer" has no relation.
};

struct WrittenObjective {
  Item item;
  bool is_maximized = false;
};

/// A word that is said of a symbol, as in positive=True.
struct Property {
  std::string_view word;
  std::size_t at;
};

/// What a name in Python was imported as.
struct Import {
  std::string_view original;
  std::optional<Languages> language;  ///< Of its package, if that is a well-known one.
};

struct Value {
  std::vector<Item> items;  ///< Exactly one, unless this is a list.
  bool is_list = false;
  /// Of a list whose items run row by row: {n} for a plain list or a column, {1, n} for a row.
  /// Empty if it has no shape, like a set or a ragged list, and so is good only as a system.
  std::vector<std::size_t> extents = {};
};

/// The right side of a definition that is read anew at each use.
struct Formula {
  Lexer body;
  std::size_t end;
};

struct Definition {
  Value value;  ///< In terms of the parameters as unknowns. Empty if there is a formula.
  std::size_t at = 0;
  std::vector<std::string> parameters = {};
  std::optional<Formula> formula = {};
  bool used = false;
  std::string_view former_symbol = {};  ///< One in the value, whose name another has taken since.
};

/// The arguments of the formula that is being read. One without a value is an unknown.
struct Scope {
  std::map<std::string, std::optional<Item>, std::less<>> arguments;
  std::size_t formula_at = std::string::npos;
};

/// The value of the name or call at `at`, which was read to learn whether it is a list.
struct ReadAhead {
  std::size_t at;
  Lexer after;
  Value value;
};

/// What ends an expression outside its own brackets, besides a token that cannot continue it.
enum class Ending : std::uint8_t {
  nothing,
  operand_on_new_line,
  unindented_line,  // Also a line that starts with a sign, unless it is indented further.
  line,
  blank  // As in MATLAB's lists: [a b] and [a -b] have two items, and [a - b] has one.
};

/// Whether the rest of this line, up to a terminator, is an equation or a condition.
[[nodiscard]] bool line_has_equality(Lexer line);

/// The state of reading one text.
class Grammar {
 public:
  Grammar(Source& text, const Syntax& syntax, Forms forms);

  [[nodiscard]] Item equation(Ending ending);
  /// Of a condition that began at `first`.
  [[nodiscard]] Expr right_side(Ending ending, const Token& first);
  /// An expression that no line break ends, as within brackets.
  [[nodiscard]] Expr enclosed_sum();
  /// Counts one more level of brackets or calls while it lives.
  struct Nesting {
    explicit Nesting(Grammar& grammar);
    ~Nesting() { --level; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    int& level;
  };
  /// Refuses an equation whose coefficients are not real, and a condition with the imaginary unit.
  void require_real(Item& item);
  /// Warns of, or refuses, what can be judged only once all names are known.
  void judge_doubts(bool is_square);
  /// Whether a = 1 gives a value in this text.
  [[nodiscard]] bool equals_assigns() const {
    return dialect.equals_assigns || (is_program && dialect.equals_assigns_in_programs);
  }
  [[nodiscard]] Lexer lexer_at(std::size_t at) const { return {source.text(), dialect.format, at}; }

  Source& source;
  Dialect dialect;           ///< The declaration of a ring may tell another.
  const bool is_program;     ///< The text has a call of a solver.
  const Ending line_ending;  ///< Of a statement.
  const OddRoots odd_roots;
  Lexer lexer;
  Meter meter;
  ModelBuilder graph;
  Unknowns unknowns;
  std::map<std::string, Definition, std::less<>> definitions;
  std::vector<Assumption> assumptions;
  std::optional<WrittenObjective> objective;
  /// Of all members of a family, such as p[0], by its name.
  std::multimap<std::string_view, Property> family_properties;
  std::map<std::string_view, Import> imports;
  std::map<std::string_view, std::size_t> aliases;  ///< Maple's, each with its place.
  std::set<std::string> ring_elements;              ///< The names of Singular's numbers and polys.
  std::set<std::size_t> parting_signs;  ///< Where an item begins as the second one of [a -b] does.
  /// The functions and constants that were used, each with its first place.
  std::map<std::string_view, std::size_t> elementary_names;
  /// Whether erf(x) = ... may be a definition where '=' makes equations, and whether one was.
  bool may_redefine = true, has_redefined = false;
  struct Rates {
    bool may_occur = false;
    /// Whether dx/dt and x′ are rates, or else made of unknowns; and whether one was read as those.
    bool reads_ambiguous = false, has_passed_ambiguous = false;
    std::set<std::uint32_t> unknowns;  ///< Those that have one.
  };
  Rates rates;
  struct Tolerances {
    struct Tolerance {
      Expr value;
      std::size_t at;
      std::string name = {};
    };
    bool may_occur = false;
    std::vector<Tolerance> all;
    std::set<std::string> names;
  };
  Tolerances tolerances;
  Scope scope;
  IndexState indices;
  std::optional<ReadAhead> read_ahead;
  std::string_view ring;  ///< The name of the polynomial ring, if one is declared.
  /// Where new nodes belong, and an InputError without a place.
  std::size_t& working_at = graph.at;

 private:
  Expr sum();
  Expr product();
  Expr factor();
  Expr operand();
  Expr lone_operand();
  Expr bracketed(const Token& opening);
  Expr between_bars();
  Expr radical();
  bool at_bar_after_number();
  Expr number();
  Expr named();
  Expr imaginary(std::size_t at);
  std::optional<Expr> short_monomial();
  Expr exponent();
  bool take_signs();
  bool ends_before_next();
  bool sign_starts_equation();
  void check_equals_sign();
  void check_leading_number();
  void check_trailing_number();
  void check_sign();
  void check_member();
  void check_juxtaposition(bool after_division);
  void check_exponent_letter();
  void check_bracket_after(const std::string& name, std::size_t at, bool known);
  void check_application(std::size_t at);
  void check_quotient(Expr dividend, Expr divisor, std::size_t at);
  void note_caret(Expr base, Expr exponent, const Token& mark);

  // Of the equation being read.
  struct Context {
    Ending ending = Ending::nothing;
    Token first;
    int depth = 0;
    bool past_equals = false;
    bool within_bars = false;
  };
  Context context_;
  int nesting_ = 0;
  std::optional<std::uint32_t> last_unknown_;
  std::size_t last_unknown_at_ = 0;
  std::size_t last_unknown_end_ = 0;
  std::size_t last_ring_element_at_ = 0;
  std::optional<Token> exponent_number_;  // The first number such as 2e1.
  std::optional<std::size_t> xor_at_;     // The first '^' that Python takes for another operator.
  bool has_caret_for_power_ = false;      // One that Python would refuse.
  std::map<std::size_t, std::string_view> imaginary_at_;  // With its spelling.
};

}  // namespace isoroot::read
