// The languages that are read, and what the same marks mean in each. How they spell their tokens is
// the lexer's matter. Their functions are in function_table.cpp, their solvers in
// solver_arguments.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <utility>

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
inline constexpr Languages minibex = 1U << 13;
inline constexpr Languages undecided = 1U << 14;  // While a text is being recognised.

inline constexpr Languages none = 0;
inline constexpr Languages all = ~none;
inline constexpr Languages python = sympy | sage | numpy;

/// The table of dialects: each trait, with the languages that have it.
struct Dialect {
  Format format;
  Languages notation;             ///< The format's own language. It holds throughout a text.
  Languages language = notation;  ///< Or the one that an import or a ring gives away.

  [[nodiscard]] constexpr bool in(Languages set) const { return (notation & set) != 0; }
  [[nodiscard]] constexpr bool is(Languages set) const { return (language & set) != 0; }
  [[nodiscard]] constexpr Dialect as(Languages other) const { return {format, notation, other}; }
  using Words = std::initializer_list<std::pair<Languages, std::string_view>>;
  [[nodiscard]] static constexpr std::string_view pick(Languages one, Words rows) {
    for (const auto& [set, words] : rows) {
      if ((one & set) != 0) return words;
    }
    return {};
  }

  // Texts
  /// It is the input file of a solver, in which every equation has its end marked.
  bool is_solver_file = in(phcpack | msolve | bertini | minibex);
  /// It may have labels, bullets, equation numbers, |x|, LaTeX, and f both as function and factor.
  bool is_handwritten = in(plain);
  bool ring_tells_language = in(plain);  ///< Singular, Macaulay2 and Sage have no format.

  // Numbers
  /// Unless the text gives them another meaning.
  std::string_view imaginary_units = pick(language, {{plain, "%i"},
                                                     {phcpack, "i I"},
                                                     {bertini | maple | mathematica | python, "I"},
                                                     {julia, "im"},
                                                     {matlab, "i j"}});
  /// Directly after a number, whatever else they mean.
  std::string_view imaginary_suffixes = pick(language, {{python, "j J"}, {matlab, "i j"}});
  /// Besides 'e', as in 1d3.
  std::string_view exponent_letters = pick(language, {{julia, "f"}, {matlab, "dD"}});
  bool lacks_exponent_e = is(mathematica);                         ///< 2e-1 is 2*e - 1.
  bool has_radix_prefixes = in(bertini | sympy | julia | matlab);  ///< 0x10 is 16.
  bool degree_is_constant = in(mathematica);  ///< So x° is a product, not a name.
  bool has_eps = in(matlab);                  ///< It is 2^-52.
  bool reserves_gamma = in(maple);            ///< It is Euler's constant.

  // Arithmetic
  bool blank_multiplies = in(mathematica);  ///< x 2, (2) x and a/b c leave no doubt.
  bool may_omit_times = in(plain | maple);  ///< xy may have been meant as x*y.
  bool juxtaposes_tightly = is(julia);      ///< 1/2x is 1/(2*x), and 2^(1/2)a is 2^(a/2).
  bool caret_is_xor = is(sympy);            ///< 2^3 is 1.
  bool compares_at_once = is(sympy);        ///< x == 1 is False.
  bool divides_integers = is(singular);     ///< 3/2 is one number, but (1 + 2)/2 is 1.
  bool has_short_monomials = is(singular);  ///< x2y is x^2*y.
  bool has_doubled_signs = is(mathematica | singular | macaulay2);  ///< x--y is no sum.
  bool has_element_sign = in(mathematica);                          ///< x ∈ Reals is a condition.

  // Calls
  char call_bracket = is(mathematica) ? '[' : '(';
  bool parentheses_only_group = in(mathematica);  ///< f(1) is a product.
  bool applies_anything = in(maple);              ///< Not even 2(x) is a product.
  /// After g = x^2, g(y) is no product.
  bool applies_values = is(maple | python | julia | matlab | macaulay2);
  bool indexes_values = is(maple | mathematica | python | julia | singular);  ///< Nor is (...)[k].
  bool has_keywords = is(python | julia | matlab);  ///< In a call, a = 1 names an argument.
  bool has_modules = in(sympy);                     ///< Names are imported, or written as in np.pi.
  bool factor_gives_list = in(matlab);              ///< factor(f) is not f.

  // Lists
  bool braces_make_sets = is(maple | python);     ///< Their items have no order.
  bool joins_lists = is(python);                  ///< [f] + [g] is [f, g], and 2*[f] is [f, f].
  bool has_matrices = is(julia | matlab);         ///< [a b; c d] is built of blocks; ' transposes.
  bool commas_join_blocks = is(matlab);           ///< [a, b] is [a b].
  bool unequal_is_itemwise = is(plain | matlab);  ///< [x, y] != 0 says that neither is 0.
  bool lists_ignore_lines = in(mathematica | sympy);  ///< A line break ends no item.
  bool parentheses_index = in(matlab);                ///< F(1) is an item of the list F.
  bool shares_lists = in(sympy | julia);  ///< After a = b, to change a list in a is to change b.

  // Statements
  bool colon_ends_statement = in(maple);
  bool dollar_ends_statement = in(plain);
  bool comma_ends_statement = in(matlab);
  bool comma_ends_equation = in(plain);                           ///< Outside a program.
  bool comma_makes_sequence = in(plain | maple | sympy | julia);  ///< As in a = 1, 2.
  bool indents_blocks = in(plain | sympy);                        ///< No word closes them.
  /// The words that open a block.
  std::string_view block_words =
      pick(notation, {{plain | sympy, "for while if elif else try except finally with def class"},
                      {maple, "do if proc module try"},
                      {julia, "for while if try function macro do let begin quote struct module"},
                      {matlab, "for parfor while if switch try function"}});
  bool eval_runs_text = !in(maple);               ///< And so could change any name.
  bool has_commands = in(plain | maple);          ///< Such as declare(x, odd) and alias(a = 2).
  bool calls_make_symbols = in(sympy | matlab);   ///< As x = sym('x') does.
  bool assumptions_replace = in(maple | matlab);  ///< Else assume(...) adds to earlier ones.

  // Definitions
  bool has_definitions = !in(phcpack | msolve);
  /// a = 1 gives a value, and is no equation.
  bool equals_assigns = in(bertini | mathematica | sympy | julia | matlab);
  bool equals_assigns_in_programs = in(plain);  ///< But there e = x = 1 names an equation.
  bool equals_never_assigns = in(maple);
  bool assigns_in_any_bracket = in(mathematica);  ///< As in f[a = 1].
  bool assigns_in_parentheses = in(julia);        ///< As in (a = 1; a + x).
  bool has_annotations = in(sympy);               ///< a: int = 1
  /// A name that gets a value has it in earlier expressions too.
  bool binds_late = in(maple | mathematica);
  bool defines_by_rules = in(mathematica);  ///< f[x_] := ... is read at each use, and adds a rule.
  bool has_def = in(sympy);                 ///< def f(x): return a, b
  bool has_arrow_functions = in(maple | julia);  ///< x -> x^2
  bool delays_functions = in(julia);             ///< f(x) = ... is read at each use.
  bool captures_values = in(matlab);             ///< @(x) a*x keeps the value that a has now.

  // The call of a solver
  bool spreads_equations = in(matlab);  ///< solve(f, g, x, y) has two.
  bool spreads_ranges = in(julia);      ///< fzero(f, 0, 2) has one.
  bool lists_parameters = in(julia);    ///< System(f; parameters = p)
  bool lists_families = in(julia);      ///< Among the unknowns, x stands for x[1], x[2] and so on.
  bool trailing_if_filters = !in(maple);  ///< [r for r in solve(f) if r > 0]
  bool trailing_comma_binds = in(plain);  ///< Maxima's solve(f), a = 4
};
}  // namespace language
using language::Dialect;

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

[[nodiscard]] const Dialect& dialect_of(Format format);
/// The dialect in which a text begins.
[[nodiscard]] Dialect dialect_of(Format format, std::string_view text);

}  // namespace isoroot::read
