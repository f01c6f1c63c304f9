#include "read/programs/symbol_calls.hpp"

#include <algorithm>

#include "expr/limits.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/conditions.hpp"
#include "read/model/values.hpp"
#include "read/programs/declarations.hpp"

namespace isoroot::read {
namespace {

// What an argument after the first, which ends at `end`, says of the symbols: positive=True,
// domain='positive', or MATLAB's 'positive' and {'positive', 'integer'}. Where that cannot be told,
// the whole argument counts as a property that is not read.
std::vector<Property> properties_in(Source& source, Lexer option, std::size_t end) {
  const Token key = option.peek();
  const bool keyed = option.second().kind == Kind::equals;
  for (int k = 0; keyed && k < 2; ++k) option.take();
  const Token value = option.peek();
  if (is_among(key.text, "cls seq latex_name") || is_among(value.text, "RR CC None")) return {};
  const Property unread{source.between(key.at, end), key.at};
  std::string_view word = key.text;
  if (word.starts_with("extended_")) word.remove_prefix(word.find('_') + 1);
  if (keyed && is_known_property(word)) {
    if (option.second().at != end) return {unread};
    if (is_among(value.text, "True 1")) return {{word, key.at}};
    if (!is_among(value.text, "False 0")) return {unread};
    return {{opposite_property(word).value_or(unread.word), key.at}};
  }
  std::vector<Property> words;
  if ((!keyed || key.is("domain")) && (value.kind == Kind::string || value.kind == Kind::open)) {
    while (option.peek().at < end) {
      if (option.take().kind != Kind::string) continue;
      for (const Token& name : words_in(source, option.last()))
        words.push_back({name.text, name.at});
    }
  } else if (key.is("domain") || key.kind == Kind::power) {
    return {unread};
  } else if (keyed || (value.kind != Kind::number && value.at < end)) {
    source.warn("option", key.at, "this argument is ignored");
  }
  return words;
}

// In SymPy, a symbol with other assumptions is another one, and what was defined keeps the old.
void note_former_symbol(Grammar& g, std::uint32_t index, std::string_view name) {
  for (auto& entry : g.definitions) {
    g.meter.spend(statement_work / 10);
    for (const Item& item : entry.second.value.items) {
      if (g.graph.unknowns_in(item.expr).contains(index)) entry.second.former_symbol = name;
    }
  }
}

// As in x, y = symbols('y x'), where the program's own output has the names the other way round.
void warn_of_swapped_names(Grammar& g, const std::vector<Token>& names, const Token& spelling) {
  const std::vector<Token> spelt = words_in(g.source, spelling);
  for (std::size_t k = 0; spelt.size() == names.size() && k < names.size(); ++k) {
    if (spelt[k].text == names[k].text || !g.unknowns.find(spelt[k].text)) continue;
    g.source.warn("swapped", names[k].at,
                  "the roots call this symbol " + quote(names[k].text) + ", not " +
                      quote(spelt[k].text) + "; give it the same name on both sides");
  }
}

void declare_family(Grammar& g, std::string_view name, const std::vector<Property>& properties) {
  g.family_properties.erase(name);
  for (const Property& property : properties) {
    check_room_for_equation(g.family_properties.size());
    g.family_properties.emplace(name, property);
  }
}

// The names of "p:2", "p1:3" or "a:c", or a single name. Empty for any other form.
std::vector<std::string> names_in_range(std::string_view word) {
  const std::size_t colon = word.find(':');
  if (colon == std::string_view::npos) return {std::string(word)};
  const std::string_view head = word.substr(0, colon);
  Lexer tail(word.substr(colon + 1));
  const Token end = tail.take();
  std::vector<std::string> names;
  if (head.empty() || tail.peek().kind != Kind::end) return names;
  if (end.is_integer()) {
    const std::string stem(head.substr(0, head.find_last_not_of("0123456789") + 1));
    for (std::size_t k = small_integer(Lexer(head, stem.size()).peek());
         k < small_integer(end) && names.size() <= max_unknowns; ++k) {
      names.push_back(stem + std::to_string(k));
    }
  } else if (end.text.size() == 1 && is_ascii_letter(end.text[0]) && is_ascii_letter(head.back())) {
    for (std::string name(head); name.back() <= end.text[0]; ++name.back()) names.push_back(name);
  }
  return names;
}

// For var('p:2 q', positive=True).
void assume_of_range(Grammar& g, const Token& spelling, const std::vector<Property>& properties) {
  const std::string_view text = spelling.unquoted();
  for (std::size_t at = 0; (at = text.find_first_not_of(", ", at)) != std::string_view::npos;) {
    const std::string_view word = text.substr(at, text.find_first_of(", ", at) - at);
    at += word.size();
    const std::vector<std::string> names = names_in_range(word);
    if (names.empty() && !properties.empty()) {
      g.source.fail(spelling.at, "an assumption on a range of this form is not read",
                    "list each name in the quotes");
    }
    for (const std::string& name : names) {
      const std::uint32_t index = g.unknowns.admit(name, spelling.at);
      forget_assumptions(g, {index});
      for (const Property& said : properties) assume_property(g, index, said.word, said.at);
    }
  }
}

}  // namespace

bool take_symbols_call(Grammar& g) {
  Lexer ahead = g.lexer;
  std::vector<Token> names = ahead.peek().is("var") ? std::vector<Token>() : take_left_side(ahead);
  const Token word = ahead.take();
  if (!is_among(word.text, names.empty() ? "var sym" : "symbols Symbol var sym")) return false;
  const Token opening = ahead.take();
  const Token spelling = ahead.peek();
  if (!opening.opens('(') || spelling.kind != Kind::string || is_digit(spelling.text[1])) {
    return false;
  }
  // On its own, sym('x', 'clear') declares nothing, but changes what is assumed.
  const bool is_sym = word.is("sym");
  if (is_sym && names.empty() && ahead.second().kind != Kind::comma) return false;
  bool family = names.size() == 1 && spelling.text.find_first_of(", ") != std::string_view::npos;
  family = family || (names.size() <= 1 && spelling.text.find(':') != std::string_view::npos);
  const bool spelt = names.empty() && !is_sym;
  std::vector<Property> properties;
  do {
    const Lexer option = ahead;
    const Token& first = option.peek();
    ahead.skip_argument();
    if (first.is("cls") && !is_among(ahead.last().text, "Symbol Dummy")) return false;
    std::vector<Property> words;
    if (spelt && first.kind == Kind::string) {
      std::ranges::copy(words_in(g.source, first), back_inserter(names));
    } else if (first.at != spelling.at) {
      words = properties_in(g.source, option, ahead.peek().at);
    }
    family = family || (first.kind == Kind::open && words.empty()) || first.kind == Kind::number;
    std::ranges::copy(words, back_inserter(properties));
  } while (names.size() <= max_unknowns && ahead.accept(Kind::comma));
  take_closer(g.source, ahead, opening);
  // MATLAB's sym('x') keeps what was assumed of x.
  const bool replaces = !is_sym || !properties.empty();
  const bool declares = !names.empty();
  if (is_sym && replaces) {
    const std::vector<Token> own = words_in(g.source, spelling);
    for (const Token& name : own) forget_assumptions_on(g, name.text);
    if (!declares) names = own;
  }
  std::erase_if(properties, [](const Property& said) { return holds_for_reals(said.word); });
  if (family && (spelt || names.size() == 1)) {
    g.unknowns.admit_undeclared();
    if (spelt && (!properties.empty() || !g.assumptions.empty()))
      assume_of_range(g, spelling, properties);
    if (!spelt) declare_family(g, names[0].text, properties);
  } else {
    for (const Token& name : names) {
      const std::string text(name.text);
      const std::uint32_t index =
          declares ? declare_symbol(g, text, name.at) : g.unknowns.admit(text, name.at);
      const std::set<std::string_view> before = properties_of(g, index);
      if (replaces) forget_assumptions(g, {index});
      for (const Property& said : properties) assume_property(g, index, said.word, said.at);
      if (g.dialect.is(language::sympy) && properties_of(g, index) != before) {
        note_former_symbol(g, index, name.text);
      }
    }
    if (!spelt) warn_of_swapped_names(g, names, spelling);
  }
  if (word.is("var")) g.unknowns.admit("x", word.at);  // Sage has it from the start.
  g.lexer = ahead;
  return true;
}

}  // namespace isoroot::read
