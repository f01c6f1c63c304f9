#include "read/files/syntax.hpp"

#include <array>
#include <string>
#include <utility>

#include "read/files/minibex.hpp"
#include "read/lex/foreign.hpp"
#include "read/lex/function_table.hpp"
#include "read/lex/lexer.hpp"
#include "read/lex/text.hpp"
#include "read/model/names.hpp"
#include "read/model/objective.hpp"
#include "read/programs/declarations.hpp"
#include "read/programs/solver_arguments.hpp"

namespace isoroot::read {
namespace {

bool has_phcpack_head(Lexer lexer) {
  if (!lexer.take().is_integer()) return false;
  if (!lexer.peek().starts_line && lexer.peek().is_integer()) lexer.take();
  return lexer.peek().starts_line && (lexer.peek().begins_operand() || lexer.peek().is_sign());
}

bool has_msolve_head(Lexer lexer) {
  while (lexer.peek().kind == Kind::name) {
    static_cast<void>(take_name(lexer));
    if (!lexer.accept(Kind::comma)) break;
  }
  const bool named = lexer.last().kind != Kind::end;
  return named && lexer.peek().starts_line && lexer.take().is_integer() && lexer.peek().starts_line;
}

bool has_hom4ps_head(Lexer lexer) {
  if (!lexer.take().opens('{')) return false;
  for (;;) {
    const Token& token = lexer.take();
    if (token.kind == Kind::semicolon) return true;
    if (token.kind == Kind::end || token.kind == Kind::comma || token.symbol == '}') return false;
  }
}

// The syntaxes that their first lines give away.
Format format_by_head(const Lexer& lexer) {
  if (lexer.peek().is("variables") && lexer.second().kind == Kind::name) return Format::plain;
  if (has_phcpack_head(lexer)) return Format::phcpack;
  if (has_hom4ps_head(lexer)) return Format::hom4ps;
  if ((lexer.peek().is("CONFIG") || lexer.peek().is("INPUT")) && lexer.second().starts_line) {
    return Format::bertini;
  }
  return has_msolve_head(lexer) ? Format::msolve : Format::automatic;
}

// The syntax that only uses `word` before `next`, or `automatic`.
Format format_by_word(const Token& word, const Token& next, bool starts_statement) {
  if (word.text.size() < 2 || next.starts_line) return Format::automatic;
  if (next.kind == Kind::name && starts_statement) {
    if (is_among(word.text, "variable_group hom_variable_group")) return Format::bertini;
    if (word.is("syms")) return Format::matlab;
    if (word.is("using")) return Format::julia;
    if (word.is("import") || (word.is("from") && next.is("sympy"))) return Format::sympy;
    if (word.is("def")) return Format::sympy;
  } else if (next.opens('(')) {
    if (is_among(word.text, "symbols Symbol var Eq Rational nonlinsolve nsolve solveset"))
      return Format::sympy;
    if (is_among(word.text, "sym vpasolve")) return Format::matlab;
    if (is_among(word.text, "System polynomial_ring")) return Format::julia;
    if (is_among(word.text, "with Isolate")) return Format::maple;
  } else if (next.opens('[')) {
    if (is_among(word.text,
                 "Solve NSolve SolveValues NSolveValues Reduce FindRoot Roots NRoots Subscript"))
      return Format::mathematica;
  }
  return Format::automatic;
}

// Words decide at once; punctuation, which people also borrow, only where no word does.
Format format_by_marks(Lexer& lexer) {
  Format hint = Format::plain;
  bool braces = false;
  bool defines = false;
  bool like_maple = lexer.peek().text == ">";  // Plain text has ":=" too.
  bool is_program = false;
  bool loops = false;  // Beside which a ':' is a label's, or a mistake for "..".
  for (bool starts_statement = true; lexer.peek().kind != Kind::end;) {
    is_program = is_program || at_solver_call(lexer) || lexer.peek().is("restart");
    loops = loops || (lexer.peek().is("for") && lexer.last().ends_operand() && !starts_statement &&
                      lexer.second().kind == Kind::name);
    const Token& token = lexer.take();
    const Token& next = lexer.peek();
    if (token.kind == Kind::name) {
      const Format format = format_by_word(token, next, starts_statement);
      if (format != Format::automatic) return format;
    }
    if (token.symbol == '@' && is_among(next.text, "var polyvar variables")) return Format::julia;
    starts_statement = next.starts_line || token.kind == Kind::semicolon;
    braces = braces || token.opens('{');
    defines = defines || token.kind == Kind::define;
    like_maple = like_maple || (defines && token.kind == Kind::colon);
    if (braces && token.kind == Kind::double_equals) {
      hint = Format::mathematica;
    } else if (hint != Format::plain) {
      continue;
    } else if (token.kind == Kind::close && next.kind == Kind::colon) {
      hint = Format::maple;
    } else if ((token.symbol == '@' && next.opens('(')) ||
               (token.text.starts_with('.') && token.is_arithmetic())) {
      hint = Format::matlab;
    } else if (token.text.size() == 2 && token.symbol == '/' && !token.spaced && !next.spaced &&
               next.kind == Kind::number) {
      hint = Format::julia;
    }
  }
  like_maple = is_program || (like_maple && !loops);
  return hint == Format::plain && defines && like_maple ? Format::maple : hint;
}

bool is_long_word(const Token& token) {
  return token.kind == Kind::name && count_characters(token.text) >= 3 &&
         token.text.find_first_of("0123456789_\\") == std::string_view::npos;
}

bool occurs_in(Lexer rest, std::string_view word) {
  while (rest.peek().kind != Kind::end) {
    if (rest.take().is(word)) return true;
  }
  return false;
}

// A first line without '=' or ';' is a title if a solver's file begins after it, or if it reads
// as prose: a word that stands alone or beside another, and that no later line uses.
bool is_title(Lexer line, const Lexer& rest) {
  const Token first = line.peek();
  if (first.kind == Kind::open || first.symbol == '@' || is_preamble(line) ||
      is_objective_line(line, rest))
    return false;
  std::string_view word;
  for (Token before; line.peek().at < rest.peek().at && line.peek().kind != Kind::end;) {
    const Token token = line.take();
    const Token& next = line.peek();
    if (token.is_equality() || token.kind == Kind::define || token.kind == Kind::semicolon ||
        (token.kind == Kind::open && !token.spaced) || is_function(token.text)) {
      return false;
    }
    if (token.kind == Kind::plus || token.kind == Kind::times || token.kind == Kind::power ||
        token.kind == Kind::superscript)
      return false;
    const bool beside_word = before.kind == Kind::name || next.kind == Kind::name ||
                             (next.kind == Kind::number && next.spaced) || next.kind == Kind::colon;
    const bool stands_out =
        next.starts_line ? before.kind == Kind::end || before.kind == Kind::name : beside_word;
    if (word.empty() && stands_out && is_long_word(token)) word = token.text;
    before = token;
  }
  return format_by_head(rest) != Format::automatic || (!word.empty() && !occurs_in(rest, word));
}

}  // namespace

std::optional<Format> format_named(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, Format>, 13> formats{{
      {"auto", Format::automatic},
      {"automatic", Format::automatic},
      {"plain", Format::plain},
      {"phcpack", Format::phcpack},
      {"hom4ps", Format::hom4ps},
      {"msolve", Format::msolve},
      {"bertini", Format::bertini},
      {"maple", Format::maple},
      {"mathematica", Format::mathematica},
      {"sympy", Format::sympy},
      {"julia", Format::julia},
      {"matlab", Format::matlab},
      {"minibex", Format::minibex},
  }};
  const std::string lower = in_lower_case(name);
  for (const auto& [known, format] : formats) {
    if (lower == known) return format;
  }
  return std::nullopt;
}

Syntax recognise(Source& source, Format format) {
  if (format == Format::minibex || (format == Format::automatic && is_minibex(source.text())))
    return {Format::minibex, 0, false, false};
  if (format == Format::automatic) refuse_foreign_format(source);
  Syntax syntax{format, 0, false, false};
  Lexer lexer(source.text(), format);
  Format by_head = format_by_head(lexer);
  if (by_head == Format::automatic) {
    Lexer rest = lexer;
    rest.skip_line();
    if (rest.peek().kind != Kind::end && is_title(lexer, rest)) {
      source.warn("title", lexer.peek().at,
                  quote(source.between(lexer.peek().at, rest.last().end())) +
                      " is taken as a title and skipped; put '#' before a title, or '= 0' after "
                      "an equation");
      syntax.start = rest.last().end();
      lexer = rest;
      by_head = format_by_head(lexer);
    }
  }
  if (format == Format::automatic) {
    syntax.format = by_head == Format::automatic ? format_by_marks(lexer) : by_head;
  }
  if (dialect_of(syntax.format).is_solver_file) return syntax;
  for (lexer = Lexer(source.text(), syntax.format, syntax.start); lexer.peek().kind != Kind::end;
       lexer.take()) {
    syntax.has_call = syntax.has_call || at_solver_call(lexer);
  }
  syntax.semicolons = lexer.last().kind == Kind::semicolon || lexer.last().kind == Kind::colon;
  return syntax;
}

}  // namespace isoroot::read
