#include "read/lex/dialect.hpp"

#include <array>

#include "read/lex/lexer.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

// In the order of the formats.
constexpr std::array dialects{Dialect{Format::automatic, language::undecided},
                              Dialect{Format::plain, language::plain},
                              Dialect{Format::phcpack, language::phcpack},
                              Dialect{Format::hom4ps, language::phcpack},
                              Dialect{Format::msolve, language::msolve},
                              Dialect{Format::bertini, language::bertini},
                              Dialect{Format::maple, language::maple},
                              Dialect{Format::mathematica, language::mathematica},
                              Dialect{Format::sympy, language::sympy},
                              Dialect{Format::julia, language::julia},
                              Dialect{Format::matlab, language::matlab},
                              Dialect{Format::minibex, language::minibex}};

// Outside comments and quotes.
bool names_sympy(std::string_view text) {
  for (Lexer lexer(text, Format::sympy); lexer.peek().kind != Kind::end; lexer.take()) {
    if (lexer.peek().is("sympy") || lexer.peek().package == "sympy") return true;
  }
  return false;
}

}  // namespace

std::optional<Languages> language_of_package(std::string_view name) {
  if (name.empty()) return std::nullopt;
  if (is_among(name, "np numpy scipy special math pylab")) return language::numpy;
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

const Dialect& dialect_of(Format format) { return dialects.at(static_cast<std::size_t>(format)); }

Dialect dialect_of(Format format, std::string_view text) {
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  const bool is_sage =
      format == Format::sympy && (has("var(") || has("sage")) && !names_sympy(text);
  return is_sage ? dialect_of(format).as(language::sage) : dialect_of(format);
}

}  // namespace isoroot::read
