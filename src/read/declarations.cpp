#include "read/declarations.hpp"

#include <algorithm>
#include <utility>

#include "read/complaints.hpp"
#include "read/limits.hpp"
#include "read/text.hpp"

namespace isoroot::read {
namespace {

constexpr std::string_view assumptions = "positive negative nonnegative nonzero integer rational";

std::size_t take_index_bound(const Source& source, Lexer& lexer) {
  if (!lexer.peek().is_integer()) {
    refuse_token(source, lexer, "a whole number", "write a range of indices as in x[1:3]");
  }
  return small_integer(lexer.take());
}

// The names of x[1:2, 1:3], with the first index running fastest, as Julia orders them.
// Stops early once there are more than any system may have.
std::vector<std::string> take_ranges(const Source& source, Lexer& lexer, const std::string& base) {
  const Token opening = lexer.take();
  std::vector<std::string> names{base + '['};
  do {
    const std::size_t first = take_index_bound(source, lexer);
    const std::size_t last = lexer.accept(Kind::colon) ? take_index_bound(source, lexer) : first;
    if (last < first) source.fail(lexer.last().at, "this range is empty", "let it run upwards");
    std::vector<std::string> longer;
    for (std::size_t k = first; k <= last && longer.size() <= max_unknowns; ++k) {
      for (const std::string& name : names) longer.push_back(name + std::to_string(k) + ',');
    }
    names = std::move(longer);
  } while (names[0].size() <= max_name_bytes && lexer.accept(Kind::comma));
  take_closer(source, lexer, opening);
  for (std::string& name : names) name.back() = ']';
  return names;
}

bool is_declaring_word(const Lexer& lexer) {
  if (lexer.peek().kind != Kind::name ||
      !is_among(lexer.peek().text, "variables unknowns vars var syms")) {
    return false;
  }
  const Token next = lexer.second();
  return !next.starts_line && (next.kind == Kind::name || next.kind == Kind::colon);
}

bool is_setup(const Lexer& lexer, Format format) {
  const Token& word = lexer.peek();
  if (word.kind != Kind::name) return false;
  const auto only = [&](Format one) { return format == one || format == Format::automatic; };
  if (!(only(Format::sympy) && is_among(word.text, "import from init_printing")) &&
      !(only(Format::julia) && is_among(word.text, "import using")) &&
      !(only(Format::matlab) && is_among(word.text, "clear clc close format")) &&
      !(only(Format::maple) && is_among(word.text, "restart with")) &&
      !(only(Format::mathematica) && is_among(word.text, "Clear ClearAll"))) {
    return false;
  }
  const Token next = lexer.second();
  return next.is_past_line() || next.kind == Kind::name || next.kind == Kind::open ||
         next.kind == Kind::semicolon || next.kind == Kind::colon || next.kind == Kind::comma;
}

void warn_of_assumption(Source& source, std::string_view word, std::size_t at) {
  source.warn("assumption", at,
              "the assumption " + quote(word) + " is ignored, and all real roots are sought");
}

void take_declared_names(Source& source, Lexer& lexer, Unknowns& unknowns, bool matlab) {
  const bool bracketed = lexer.peek().opens('(');
  const Token opening = bracketed ? lexer.take() : Token{};
  for (const auto& [name, at] : take_names(source, lexer)) {
    if (matlab && is_among(name, assumptions)) {
      warn_of_assumption(source, name, at);
    } else if (!matlab || name != "real") {
      unknowns.declare(name, at);
    }
  }
  if (bracketed) take_closer(source, lexer, opening);
  if (!lexer.peek().is_past_line() && lexer.peek().kind != Kind::semicolon) {
    refuse_token(source, lexer, "a name", "declare the unknowns on a line of their own");
  }
}

// x, y = symbols('x y'), x = Symbol('x') or x = sym('x'). The names on the left are the ones that
// the equations use. A single one may stand for a whole family, whose members are then admitted.
bool take_symbols_call(Source& source, Lexer& lexer, Unknowns& unknowns) {
  Lexer ahead = lexer;
  std::vector<Token> names;
  ahead.accept(Kind::open);
  while (names.size() <= max_unknowns && ahead.accept(Kind::name)) {
    names.push_back(ahead.last());
    if (!ahead.accept(Kind::comma)) break;
  }
  ahead.accept(Kind::close);
  if (names.empty() || !ahead.accept(Kind::equals) ||
      !is_among(ahead.take().text, "symbols Symbol var sym") || !ahead.peek().opens('(')) {
    return false;
  }
  const Token opening = ahead.take();
  const Token spelling = ahead.take();
  if (spelling.kind != Kind::string || is_digit(spelling.text[1])) return false;
  bool family = spelling.text.find_first_of(":, ") != std::string_view::npos;
  while (ahead.accept(Kind::comma)) {
    const Token& option = ahead.peek();
    family = family || option.kind == Kind::open || option.kind == Kind::number;
    const std::string_view word =
        option.kind == Kind::string ? option.text.substr(1, option.text.size() - 2) : option.text;
    if (is_among(word, assumptions)) warn_of_assumption(source, word, option.at);
    skip_argument(ahead);
  }
  take_closer(source, ahead, opening);
  if (family && names.size() == 1) {
    unknowns.admit_undeclared();
  } else {
    for (const Token& name : names) unknowns.declare(std::string(name.text), name.at);
  }
  lexer = ahead;
  return true;
}

}  // namespace

std::vector<PlacedName> take_names(const Source& source, Lexer& lexer) {
  std::vector<PlacedName> names;
  do {
    if (lexer.peek().kind != Kind::name) {
      refuse_token(source, lexer, "a name", "list names with commas between them");
    }
    const std::size_t at = lexer.peek().at;
    std::string name = take_name(lexer);
    if (lexer.peek().opens('[') && !lexer.peek().spaced && name.size() <= max_name_bytes) {
      for (std::string& member : take_ranges(source, lexer, name)) {
        names.push_back({std::move(member), at});
      }
    } else {
      names.push_back({std::move(name), at});
    }
    if (names.size() > max_equations) {
      source.fail(at,
                  "the length of this list exceeds the limit of " + std::to_string(max_equations),
                  "declare fewer names");
    }
  } while (lexer.accept(Kind::comma) ||
           (lexer.peek().kind == Kind::name && !lexer.peek().starts_line));
  return names;
}

bool is_preamble(const Lexer& lexer, Format format) {
  return is_declaring_word(lexer) || is_setup(lexer, format) ||
         is_among(lexer.peek().text, "variable_group hom_variable_group variable function");
}

bool take_preamble(Source& source, Lexer& lexer, Unknowns& unknowns) {
  const Format format = lexer.format();
  if (lexer.peek().kind == Kind::name && unknowns.find(lexer.peek().text)) return false;
  if (lexer.peek().symbol == '@' && is_among(lexer.second().text, "var polyvar variables")) {
    lexer.take();
    lexer.take();
    take_declared_names(source, lexer, unknowns, false);
  } else if (is_declaring_word(lexer)) {
    const bool matlab = lexer.take().is("syms");
    lexer.accept(Kind::colon);
    take_declared_names(source, lexer, unknowns, matlab);
  } else if (is_setup(lexer, format)) {
    do {
      lexer.take();
    } while (!lexer.peek().is_past_line() && lexer.peek().kind != Kind::semicolon &&
             (lexer.peek().kind != Kind::colon || format != Format::maple));
  } else {
    return (format == Format::sympy || format == Format::matlab) &&
           take_symbols_call(source, lexer, unknowns);
  }
  return true;
}

void skip_argument(Lexer& lexer) {
  for (std::size_t depth = 0; lexer.peek().kind != Kind::end; lexer.take()) {
    const Kind kind = lexer.peek().kind;
    if (depth == 0 && (kind == Kind::comma || kind == Kind::close)) return;
    if (kind == Kind::open) ++depth;
    if (kind == Kind::close) --depth;
  }
}

}  // namespace isoroot::read
