#include "read/programs/declarations.hpp"

#include <algorithm>
#include <utility>

#include "expr/limits.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/conditions.hpp"
#include "read/model/definitions.hpp"
#include "read/model/values.hpp"
#include "read/programs/setups.hpp"
#include "read/programs/symbol_calls.hpp"

namespace isoroot::read {
namespace {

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
  std::vector<std::string> names{base + opening.symbol};
  do {
    const std::size_t first = take_index_bound(source, lexer);
    const bool is_range = lexer.peek().kind == Kind::colon || lexer.peek().text == "..";
    if (is_range) lexer.take();
    const std::size_t last = is_range ? take_index_bound(source, lexer) : first;
    if (last < first) source.fail(lexer.last().at, "this range is empty", "let it run upwards");
    std::vector<std::string> longer;
    for (std::size_t k = first; k <= last && longer.size() <= max_unknowns; ++k) {
      for (const std::string& name : names) longer.push_back(name + std::to_string(k) + ',');
    }
    names = std::move(longer);
  } while (names[0].size() <= max_name_bytes && lexer.accept(Kind::comma));
  take_closer(source, lexer, opening);
  for (std::string& name : names) name.back() = closer(opening.symbol);
  return names;
}

bool declares_parameters(std::string_view word) {
  return is_among(word, "parameters parameter params");
}

bool is_declaring_word(const Lexer& lexer) {
  if (lexer.peek().kind != Kind::name ||
      (!is_among(lexer.peek().text, "variables unknowns vars var syms") &&
       !declares_parameters(lexer.peek().text))) {
    return false;
  }
  const Token next = lexer.second();
  return !next.starts_line && (next.kind == Kind::name || next.kind == Kind::colon);
}

// The names after "variables", "syms" or "@var", as a list.
Value take_declared_names(Grammar& g, std::string_view word) {
  const bool bracketed = g.lexer.peek().opens('(');
  const Token opening = bracketed ? g.lexer.take() : Token{};
  Value list{{}, true};
  std::set<std::uint32_t> symbols;
  for (const auto& [name, at] : take_names(g.source, g.lexer)) {
    if (word == "syms" && is_property(name)) {
      const std::string_view property = g.source.text().substr(at, name.size());
      for (const std::uint32_t index : symbols) assume_property(g, index, property, at);
    } else if (word == "syms" || word == "@") {
      if (word == "syms" && name == "real") continue;
      const std::uint32_t index = declare_symbol(g, name, at);
      forget_assumptions(g, {index});
      symbols.insert(index);
      if (word == "@") list.items.push_back({g.graph.variable(index), at, false, index});
    } else if (declares_parameters(word)) {
      if (g.definitions.contains(name)) {
        g.source.fail(at, quote(name) + " has a value, and cannot be a parameter",
                      "remove its definition, and give its value with --set");
      }
      g.unknowns.declare_parameter(name, at);
    } else {
      g.unknowns.declare(name, at);
    }
  }
  if (bracketed) take_closer(g.source, g.lexer, opening);
  if (declares_parameters(word) && g.lexer.peek().kind == Kind::equals) {
    g.source.fail(g.lexer.peek().at, "a parameter gets no value where it is declared",
                  "give it with --set, --sweep or --values; or define a constant with ':='");
  }
  if (!g.lexer.peek().is_past_line() && g.lexer.peek().kind != Kind::semicolon) {
    refuse_token(g.source, g.lexer, "a name", "declare the unknowns on a line of their own");
  }
  return list;
}

// "@var x y", perhaps after "name =".
bool take_julia_macro(Grammar& g) {
  Lexer ahead = g.lexer;
  const Token name = ahead.peek();
  if (ahead.accept(Kind::name) && !ahead.accept(Kind::equals)) return false;
  if (ahead.take().symbol != '@' || !is_among(ahead.take().text, "var polyvar variables")) {
    return false;
  }
  g.lexer = ahead;
  Value list = take_declared_names(g, "@");
  if (name.kind == Kind::name) define(g, std::string(name.text), {std::move(list), name.at});
  return true;
}

// Takes one argument, and gives the names in it.
std::vector<Token> take_words(Lexer& lexer) {
  std::vector<Token> words;
  Lexer word = lexer;
  for (lexer.skip_argument(); word.peek().at < lexer.peek().at && words.size() <= max_unknowns;) {
    if (word.take().kind == Kind::name) words.push_back(word.last());
  }
  return words;
}

// Takes the head of a statement that calls one of `words`, in a program of Maxima or Maple.
bool take_command(Grammar& g, std::string_view words) {
  if (!g.is_program || !g.dialect.has_commands || !is_among(g.lexer.peek().text, words) ||
      !g.lexer.second().opens('(')) {
    return false;
  }
  for (int k = 0; k < 2; ++k) g.lexer.take();
  return true;
}

// Maxima's declare(x, integer, [y, z], [real, odd]).
bool take_declare(Grammar& g) {
  if (!take_command(g, "declare")) return false;
  do {
    const std::vector<Token> names = take_words(g.lexer);
    g.lexer.accept(Kind::comma);
    for (const Token& word : take_words(g.lexer)) {
      if (!is_known_property(word.text) || holds_for_reals(word.text)) continue;
      for (const Token& name : names) {
        assume_property(g, g.unknowns.admit(std::string(name.text), name.at), word.text, word.at);
      }
    }
  } while (g.lexer.accept(Kind::comma));
  g.lexer.accept(Kind::close);
  return true;
}

// Maple's alias(a = 2, b = 3).
bool take_aliases(Grammar& g) {
  if (!take_command(g, "alias macro")) return false;
  do {
    const Token name = g.lexer.take();
    const Token value = g.lexer.second();
    g.lexer.skip_argument();
    if (value.text == name.text && value.at == g.lexer.last().at) {
      g.aliases.erase(name.text);
    } else {
      g.aliases.emplace(name.text, name.at);
    }
  } while (g.lexer.accept(Kind::comma));
  g.lexer.accept(Kind::close);
  return true;
}

void require_characteristic_zero(const Source& source, const Token& field) {
  if (is_among(field.text, "0 QQ RR CC ZZ AA QQbar Rationals RationalField real complex")) return;
  source.fail(field.at, "this is not known as a field of rational, real or complex numbers",
              "name the rational numbers here, and give each parameter a value");
}

// Singular's "ring r = 0, (x, y, z(1..3)), dp".
bool take_singular_ring(Grammar& g) {
  Lexer ahead = g.lexer;
  if (!ahead.take().is("ring") || !ahead.accept(Kind::name)) return false;
  g.ring = ahead.last().text;
  if (g.is_program && ahead.peek().kind == Kind::semicolon) {
    require_characteristic_zero(g.source, ahead.last());  // It is 32003.
  }
  if (!ahead.accept(Kind::equals)) return false;
  require_characteristic_zero(g.source, ahead.take());
  if (!ahead.accept(Kind::comma)) refuse_token(g.source, ahead, "','", "write 0 as the field");
  const bool bracketed = ahead.accept(Kind::open);
  const std::size_t first = ahead.peek().at;
  for (const auto& [name, at] : take_names(g.source, ahead)) {
    if (bracketed || at == first) g.unknowns.declare(name, at);
  }
  g.dialect = g.dialect.as(language::singular);
  g.lexer.skip_statement();
  return true;
}

// "R, (x, y) = polynomial_ring(QQ, ...)", "R.<x, y> = QQ[]" and "R = QQ[x, y]".
bool take_ring(Grammar& g) {
  Lexer ahead = g.lexer;
  std::vector<Token> names = take_left_side(ahead);
  const Token word = ahead.take();
  const bool constructs = is_among(word.text, "polynomial_ring PolynomialRing");
  if (g.is_program && !names.empty() && word.is("ZZ") && ahead.peek().kind == Kind::divide) {
    require_characteristic_zero(g.source, ahead.peek());
  }
  if (!names.empty() && word.is("GF") && ahead.peek().opens('('))
    require_characteristic_zero(g.source, word);
  if (names.empty() || !ahead.take().opens(constructs ? '(' : '[')) return false;
  if (!constructs && !is_among(word.text, "QQ RR CC ZZ")) return false;
  if (constructs) require_characteristic_zero(g.source, ahead.take());
  g.lexer.skip_statement();
  for (Lexer rest = ahead; rest.peek().at < g.lexer.last().end(); rest.take()) {
    if (rest.peek().kind != Kind::divide && rest.peek().text != "..") continue;
    g.source.fail(rest.peek().at, "a quotient ring or a range of names is not read",
                  "list each unknown, and give all equations to the ideal");
  }
  if (g.dialect.ring_tells_language) {
    const bool lists_names = !constructs && names.size() == 1 && ahead.peek().kind == Kind::name;
    g.dialect = g.dialect.as(lists_names ? language::macaulay2 : language::sage);
  }
  g.ring = names[0].text;
  for (const bool on_right = names.size() == 1;
       on_right && ahead.peek().at < g.lexer.last().end();) {
    const Token& token = ahead.take();
    if (token.kind == Kind::string)
      std::ranges::copy(words_in(g.source, token), back_inserter(names));
    if (token.kind == Kind::name && ahead.peek().kind != Kind::equals) names.push_back(token);
    if (token.kind == Kind::close || ahead.peek().kind == Kind::equals) break;
  }
  for (std::size_t k = 1; k < names.size(); ++k) {
    g.unknowns.declare(std::string(names[k].text), names[k].at);
  }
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
    if (lexer.peek().kind == Kind::open && !lexer.peek().opens('{') && !lexer.peek().spaced &&
        name.size() <= max_name_bytes) {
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

std::uint32_t declare_symbol(Grammar& g, const std::string& name, std::size_t at) {
  forget(g, name);
  g.unknowns.declare(name, at, true);
  return g.unknowns.use(name, at);
}

void forget_assumptions_on(Grammar& g, std::string_view name) {
  g.family_properties.erase(name);
  if (g.assumptions.empty()) return;
  g.meter.spend(50 * static_cast<std::int64_t>(g.unknowns.size()));
  std::vector<std::uint32_t> names = g.unknowns.members_of(name);
  if (const std::optional<std::uint32_t> known = g.unknowns.find(name)) names.push_back(*known);
  forget_assumptions(g, {names.begin(), names.end()});
}

std::vector<Token> take_left_side(Lexer& lexer) {
  std::vector<Token> names;
  Lexer ahead = lexer;
  // Each name may come with a comma or a bracket.
  for (std::size_t tokens = 0; tokens < 2 * max_unknowns + 8; ++tokens) {
    const Token& token = ahead.take();
    if (token.kind == Kind::equals || token.kind == Kind::define || token.text == ">=") {
      lexer = ahead;
      return names;
    }
    if (token.kind == Kind::name) names.push_back(token);
    if (ahead.peek().is_past_line() || token.is_arithmetic() || token.kind == Kind::semicolon)
      break;
  }
  return {};
}

std::vector<Token> words_in(const Source& source, const Token& string) {
  std::vector<Token> words;
  Lexer lexer(source.text().substr(0, string.end() - 1), string.at + 1);
  while (lexer.peek().kind != Kind::end && words.size() <= max_unknowns) {
    if (lexer.take().kind == Kind::name) words.push_back(lexer.last());
  }
  return words;
}

bool is_preamble(const Lexer& lexer) {
  return is_declaring_word(lexer) || is_setup(lexer) ||
         is_among(lexer.peek().text, "variable_group hom_variable_group variable function");
}

bool take_preamble(Grammar& g) {
  Lexer ahead = g.lexer;
  const bool is_word = ahead.peek().kind == Kind::name && !g.unknowns.find(ahead.peek().text) &&
                       !g.unknowns.find(take_name(ahead));
  if (is_word && is_declaring_word(g.lexer)) {
    const std::string_view word = g.lexer.take().text;
    g.lexer.accept(Kind::colon);
    take_declared_names(g, word);
    return true;
  }
  if (is_word && is_setup(g.lexer)) {
    take_setup(g);
    return true;
  }
  return take_declare(g) || take_aliases(g) || take_julia_macro(g) || take_singular_ring(g) ||
         take_ring(g) || (g.dialect.calls_make_symbols && take_symbols_call(g));
}

}  // namespace isoroot::read
