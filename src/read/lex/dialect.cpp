#include "read/lex/dialect.hpp"

#include <algorithm>
#include <array>

#include "read/lex/lexer.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

constexpr std::array dialects{
    Dialect{.language = language::plain, .imaginary_units = "%i", .unequal_is_itemwise = true},
    Dialect{.language = language::phcpack, .imaginary_units = "i I"},
    Dialect{.language = language::msolve},
    Dialect{.language = language::bertini, .imaginary_units = "I"},
    Dialect{.language = language::maple,
            .imaginary_units = "I",
            .applies_values = true,
            .indexes_values = true,
            .braces_make_sets = true},
    Dialect{.language = language::mathematica,
            .imaginary_units = "I",
            .lacks_exponent_e = true,
            .call_bracket = '[',
            .indexes_values = true,
            .has_doubled_signs = true},
    Dialect{.language = language::sympy,
            .imaginary_units = "I",
            .imaginary_suffixes = "j J",
            .has_keywords = true,
            .applies_values = true,
            .indexes_values = true,
            .braces_make_sets = true,
            .joins_lists = true,
            .caret_is_xor = true,
            .compares_at_once = true},
    Dialect{.language = language::sage,
            .imaginary_units = "I",
            .imaginary_suffixes = "j J",
            .has_keywords = true,
            .applies_values = true,
            .indexes_values = true,
            .braces_make_sets = true,
            .joins_lists = true},
    Dialect{.language = language::julia,
            .imaginary_units = "im",
            .exponent_letters = "f",
            .has_keywords = true,
            .applies_values = true,
            .indexes_values = true,
            .has_matrices = true,
            .juxtaposes_tightly = true},
    Dialect{.language = language::matlab,
            .imaginary_units = "i j",
            .imaginary_suffixes = "i j",
            .exponent_letters = "dD",
            .has_keywords = true,
            .applies_values = true,
            .has_matrices = true,
            .commas_join_blocks = true,
            .unequal_is_itemwise = true},
    Dialect{.language = language::singular,
            .indexes_values = true,
            .divides_integers = true,
            .has_short_monomials = true,
            .has_doubled_signs = true},
    Dialect{.language = language::macaulay2, .applies_values = true, .has_doubled_signs = true},
};

// Outside comments and quotes.
bool names_sympy(std::string_view text) {
  for (Lexer lexer(text, Format::sympy); lexer.peek().kind != Kind::end; lexer.take()) {
    if (lexer.peek().is("sympy") || lexer.peek().package == "sympy") return true;
  }
  return false;
}

Languages language_of_text(Format format, std::string_view text) {
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  switch (format) {
    case Format::phcpack:
    case Format::hom4ps:
      return language::phcpack;
    case Format::msolve:
      return language::msolve;
    case Format::bertini:
      return language::bertini;
    case Format::maple:
      return language::maple;
    case Format::mathematica:
      return language::mathematica;
    case Format::sympy:
      return (has("var(") || has("sage")) && !names_sympy(text) ? language::sage : language::sympy;
    case Format::julia:
      return language::julia;
    case Format::matlab:
      return language::matlab;
    default:
      return language::plain;
  }
}

}  // namespace

std::optional<Languages> language_of_package(std::string_view name) {
  if (name.empty()) return std::nullopt;
  if (is_among(name, "np numpy scipy math pylab")) return language::numpy;
  if (is_among(name, "sympy symengine mpmath")) return language::sympy;
  return name == "constants" ? std::optional(language::none) : std::nullopt;
}

OddRoots odd_roots_of(Format format, std::string_view text) {
  const bool is_plain = format == Format::plain;
  if (!is_plain && (format != Format::maple || text.find("RealDomain") == std::string_view::npos)) {
    return OddRoots::undefined;
  }
  bool is_real = false;
  for (Lexer lexer(text, format); lexer.peek().kind != Kind::end;) {
    const Token token = lexer.take();
    const Token& next = lexer.peek();
    if (token.is("domain")) return OddRoots::doubtful;  // Maxima's switch.
    const bool is_maxima = is_among(token.text, "%pi %e %i algsys") ||
                           (token.symbol == '$' && (next.spaced || next.is_past_line()));
    is_real = is_real || (is_plain ? is_maxima : token.is("RealDomain") && next.symbol == ')');
  }
  return is_real ? OddRoots::real : OddRoots::doubtful;
}

const Dialect& dialect_of(Languages language) {
  return *std::ranges::find(dialects, language, &Dialect::language);
}

const Dialect& dialect_of(Format format, std::string_view text) {
  return dialect_of(language_of_text(format, text));
}

}  // namespace isoroot::read
