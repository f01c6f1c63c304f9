#include "read/statements.hpp"

#include <algorithm>
#include <utility>

#include "read/complaints.hpp"
#include "read/declarations.hpp"
#include "read/text.hpp"

namespace isoroot::read {
namespace {

constexpr int max_list_nesting = 4;
constexpr std::int64_t statement_work = 1000;

void append_value(Grammar& g, std::vector<Item>& items, Value&& value) {
  for (Item& item : value.items) append_item(g, items, std::move(item));
}

bool only_unknowns(const Value& value) {
  return std::all_of(value.items.begin(), value.items.end(),
                     [](const Item& item) { return item.unknown.has_value(); });
}

bool ends_value(const Token& next, bool blanks_separate) {
  if (next.begins_operand()) return next.starts_line || (blanks_separate && next.spaced);
  if (next.is_sign()) return next.starts_line;
  return next.kind != Kind::times && next.kind != Kind::divide && next.kind != Kind::power &&
         next.kind != Kind::superscript && !next.is_equality();
}

// If the next bracket opens a list, and does not just group terms: what ends each of its items.
std::optional<Ending> list_ending(Grammar& g) {
  if (g.lexer.peek().kind != Kind::open) return std::nullopt;
  Lexer ahead = g.lexer;
  const char opening = ahead.take().symbol;
  bool separated = false;
  for (int depth = 1; depth > 0 && depth <= max_nesting && ahead.peek().kind != Kind::end;) {
    g.meter.spend(40);
    const Kind kind = ahead.peek().kind;
    if (depth == 1 && (kind == Kind::comma || (kind == Kind::semicolon && opening != '('))) {
      separated = opening != '(' || !at_comma_between_digits(g.source, ahead);
      if (separated) break;
    }
    depth += kind == Kind::open ? 1 : kind == Kind::close ? -1 : 0;
    if (depth > max_nesting) return std::nullopt;
    ahead.take();
  }
  if (!separated && (opening == '(' || !ends_value(ahead.peek(), false))) return std::nullopt;
  if (g.format == Format::mathematica || g.format == Format::sympy) return Ending::nothing;
  if (opening == '[' && (g.format == Format::matlab || (g.format == Format::julia && !separated))) {
    return Ending::blank;
  }
  return separated ? Ending::operand_on_new_line : Ending::unindented_line;
}

Value take_value(Grammar& g, Ending ending, int nesting);

Value take_nested_list(Grammar& g, Ending ending, int nesting) {
  const Token opening = g.lexer.take();
  Value list{{}, true};
  while (g.lexer.peek().kind != Kind::close && g.lexer.peek().kind != Kind::end) {
    append_value(g, list.items, take_value(g, ending, nesting + 1));
    const Token& next = g.lexer.peek();
    if (at_comma_between_digits(g.source, g.lexer)) {
      if (g.format == Format::hom4ps) refuse_token(g.source, g.lexer, "';'", "remove the comma");
      if (g.format == Format::plain) {
        g.source.warn("comma", next.at,
                      "this comma is read as ending an equation; write decimals with a point");
      }
    }
    if (g.lexer.accept(Kind::comma) || g.lexer.accept(Kind::semicolon)) continue;
    if (next.kind == Kind::close || next.kind == Kind::end) break;
    if (g.format == Format::hom4ps) {
      refuse_token(g.source, g.lexer, "';'", "end each equation with ';'");
    }
    if (!next.begins_operand() && !next.is_sign()) {
      refuse_token(g.source, g.lexer, "','", "separate the equations with commas");
    }
  }
  take_closer(g.source, g.lexer, opening);
  if (g.format == Format::matlab && g.lexer.peek().text == ".") g.lexer.take();
  if (g.format == Format::matlab && g.lexer.peek().text == "'") g.lexer.take();
  return list;
}

// A defined name that stands alone may be a list or an equation.
std::optional<Value> take_defined_value(Grammar& g, Ending ending) {
  if (g.definitions.empty() || g.lexer.peek().kind != Kind::name) return std::nullopt;
  Lexer ahead = g.lexer;
  const auto found = g.definitions.find(take_name(ahead));
  if (found == g.definitions.end() || !ends_value(ahead.peek(), ending == Ending::blank)) {
    return std::nullopt;
  }
  const Value& value = found->second.value;
  if (!value.is_list && !value.items[0].is_equation) return std::nullopt;
  g.working_at = g.lexer.peek().at;
  g.lexer = ahead;
  found->second.used = true;
  Value copy{{}, value.is_list};
  for (const Item& item : value.items) {
    copy.items.push_back({item.sum.copy(g.meter), item.at, item.is_equation, item.unknown});
  }
  return copy;
}

Value take_value(Grammar& g, Ending ending, int nesting) {
  g.working_at = g.lexer.peek().at;
  g.meter.spend(statement_work);
  if (nesting < max_list_nesting) {
    if (const std::optional<Ending> inner = list_ending(g)) {
      return take_nested_list(g, *inner, nesting);
    }
    if (g.format == Format::sympy && g.lexer.peek().is("Matrix") && g.lexer.second().opens('(')) {
      g.lexer.take();
      return take_nested_list(g, Ending::nothing, nesting);
    }
  }
  if (std::optional<Value> value = take_defined_value(g, ending)) return std::move(*value);
  Value value;
  value.items.push_back(g.equation(ending));
  return value;
}

// Moves to the bracket of the innermost call of a solver, if the statement begins with one.
bool find_solver_call(Grammar& g) {
  Lexer ahead = g.lexer;
  std::optional<Lexer> found;
  for (int k = 0; k < 40 && (k == 0 || !ahead.peek().is_past_line()); ++k) {
    const Token& token = ahead.take();
    if (token.kind == Kind::name && ahead.peek().kind == Kind::open &&
        is_among(token.text,
                 "solve fsolve nsolve vpasolve nonlinsolve solve_poly_system Isolate System "
                 "Solve NSolve Reduce") &&
        !ahead.second().is_integer() && !g.unknowns.find(token.text)) {
      found = ahead;
    } else if (token.is_sign() || token.kind == Kind::semicolon || token.kind == Kind::number ||
               token.kind == Kind::times || token.kind == Kind::power ||
               (token.kind == Kind::colon && ahead.peek().kind != Kind::minus) ||
               (found && token.kind != Kind::open)) {
      break;
    }
  }
  if (found) g.lexer = *found;
  return found.has_value();
}

bool is_solver_option(const Grammar& g) {
  const Token& token = g.lexer.peek();
  const Kind after = g.lexer.second().kind;
  if (token.kind != Kind::name) return token.kind != Kind::open && g.format != Format::matlab;
  return after == Kind::arrow || after == Kind::equals ||
         is_among(token.text, "Reals Complexes real complex true false");
}

std::vector<Item> take_solver_call(Grammar& g) {
  const Token opening = g.lexer.take();
  std::vector<Item> equations;
  do {
    append_value(g, equations, take_value(g, Ending::nothing, 0));
  } while (g.lexer.peek().symbol == '&' && g.lexer.accept(Kind::comma));
  std::vector<Item> listed;
  while (g.lexer.accept(Kind::comma) || g.lexer.accept(Kind::semicolon)) {
    const std::size_t at = g.working_at = g.lexer.peek().at;
    g.meter.spend(statement_work);
    if (g.lexer.peek().kind == Kind::close) break;
    if (g.lexer.peek().is("variables") && g.lexer.second().kind == Kind::equals) {
      g.lexer.take();
      g.lexer.take();
    }
    if (g.lexer.peek().kind == Kind::string || is_solver_option(g)) {
      const bool harmless = g.lexer.peek().is("Reals") || g.lexer.peek().is("dict");
      skip_argument(g.lexer);
      if (!harmless) g.source.warn("option", at, "this argument is ignored");
      continue;
    }
    Value value = take_value(g, Ending::nothing, 0);
    if (only_unknowns(value)) {
      append_value(g, listed, std::move(value));
    } else if (g.format == Format::matlab && listed.empty()) {
      append_value(g, equations, std::move(value));
    } else {
      g.source.warn("option", at, "this argument is ignored");
    }
  }
  take_closer(g.source, g.lexer, opening);
  std::vector<std::uint32_t> chosen;
  chosen.reserve(listed.size());
  for (const Item& item : listed) chosen.push_back(item.unknown.value_or(0));
  if (!chosen.empty()) g.unknowns.choose(chosen, listed[0].at);
  while (g.lexer.accept(Kind::close) || g.lexer.accept(Kind::semicolon)) continue;
  g.lexer.accept(Kind::colon);
  if (g.lexer.peek().kind != Kind::end) {
    g.source.warn("rest", g.lexer.peek().at, "what follows the call with the system is ignored");
  }
  return equations;
}

bool take_definition(Grammar& g, Ending ending) {
  if (g.lexer.peek().kind != Kind::name) return false;
  const std::size_t at = g.lexer.peek().at;
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  const Kind mark = ahead.take().kind;
  if (mark != Kind::define && mark != Kind::equals) return false;
  const Lexer before = std::exchange(g.lexer, ahead);
  if (mark == Kind::equals && !assigns_with_equals(g.format) &&
      (ahead.peek().opens('(') || !list_ending(g))) {
    g.lexer = before;
    return false;
  }
  Value value = take_value(g, ending, 0);
  while (g.lexer.peek().symbol == '&' && g.lexer.accept(Kind::comma)) {
    value.is_list = true;
    append_value(g, value.items, take_value(g, ending, 0));
  }
  g.define(name, at, std::move(value));
  return true;
}

// Several words and nothing else would be a product of new unknowns.
void refuse_prose(const Grammar& g) {
  Lexer line = g.lexer;
  std::size_t words = 0;
  bool long_word = false;
  for (; line.peek().kind == Kind::name && (words == 0 || !line.peek().starts_line); ++words) {
    const std::string_view word = line.take().text;
    if (words == 100 || g.unknowns.find(word) || g.definitions.contains(word)) return;
    long_word = long_word || count_characters(word) > 2;
  }
  if (words > 1 && long_word && (line.peek().is_past_line() || line.peek().text == ".")) {
    g.source.fail(g.lexer.peek().at, "this line reads as words, not as an equation",
                  "put '#' before a comment, or write '*' between unknowns");
  }
}

// "eq1: x + y = 1"
void skip_label(Grammar& g) {
  if (g.format != Format::plain || g.lexer.peek().kind != Kind::name) return;
  Lexer ahead = g.lexer;
  ahead.take();
  if (ahead.accept(Kind::colon) && !ahead.peek().is_past_line()) g.lexer = ahead;
}

bool take_terminator(Grammar& g) {
  if (at_comma_between_digits(g.source, g.lexer)) return false;
  return g.lexer.accept(Kind::semicolon) || g.lexer.accept(Kind::comma) ||
         (g.format == Format::maple && g.lexer.accept(Kind::colon));
}

// The unused definitions that could be equations, in the order of the text.
std::vector<Definition*> loose_definitions(Grammar& g) {
  std::vector<Definition*> loose;
  for (auto& [name, definition] : g.definitions) {
    Value& value = definition.value;
    if (definition.used || (value.is_list && only_unknowns(value))) continue;
    if (std::any_of(value.items.begin(), value.items.end(), [&](Item& item) {
          return item.is_equation || !item.sum.is_constant(g.meter);
        })) {
      loose.push_back(&definition);
    }
  }
  std::sort(loose.begin(), loose.end(),
            [](const Definition* a, const Definition* b) { return a->at < b->at; });
  return loose;
}

}  // namespace

void append_item(Grammar& grammar, std::vector<Item>& items, Item&& item) {
  grammar.working_at = item.at;
  check_room_for_equation(items.size());
  items.push_back(std::move(item));
}

Value take_list(Grammar& grammar, Ending ending) { return take_nested_list(grammar, ending, 0); }

std::vector<Item> read_statements(Grammar& g, bool semicolons) {
  const Ending ending = assigns_with_equals(g.format) ? Ending::line
                        : semicolons                  ? Ending::operand_on_new_line
                                                      : Ending::unindented_line;
  std::vector<Item> equations;
  while (g.lexer.peek().kind != Kind::end) {
    g.working_at = g.lexer.peek().at;
    g.meter.spend(statement_work);
    if (take_terminator(g) || take_preamble(g.source, g.lexer, g.unknowns)) continue;
    if (find_solver_call(g)) {
      if (!equations.empty()) {
        g.source.warn("unused", equations[0].at, "this is not passed to the call, and is left out");
      }
      return take_solver_call(g);
    }
    refuse_prose(g);
    skip_label(g);
    if (!take_definition(g, ending)) append_value(g, equations, take_value(g, ending, 0));
    if (!g.lexer.peek().is_past_line() && !take_terminator(g)) {
      refuse_token(g.source, g.lexer, "an operator or the end of the equation",
                   g.lexer.peek().kind == Kind::close
                       ? "remove this bracket, or add the one that opens it"
                       : "end each equation with ';' or a line break");
    }
  }
  const bool stand_alone = !equations.empty();
  for (Definition* definition : loose_definitions(g)) {
    if (stand_alone) {
      g.source.warn("unused", definition->at, "this is defined but not used, and is left out");
    } else {
      append_value(g, equations, std::move(definition->value));
    }
  }
  return equations;
}

}  // namespace isoroot::read
