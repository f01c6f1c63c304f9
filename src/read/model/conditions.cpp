#include "read/model/conditions.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/calls.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

// The relation in which the left side less the right side stands to 0, perhaps once it is negated.
struct Comparison {
  Relation relation;
  bool negates;
};

// For a sign, one of SymPy's names, or a property that compares with 0.
std::optional<Comparison> comparison_named(std::string_view word) {
  if (is_among(word, "> ＞ Gt positive")) return {{Relation::greater, false}};
  if (is_among(word, "< ＜ Lt negative")) return {{Relation::greater, true}};
  if (is_among(word, ">= ≥ ⩾ Ge nonnegative")) return {{Relation::at_least, false}};
  if (is_among(word, "<= ≤ ⩽ Le nonpositive")) return {{Relation::at_least, true}};
  if (is_among(word, "!= ~= <> ≠ Ne nonzero")) return {{Relation::unequal, false}};
  return std::nullopt;
}

Item condition_of(Grammar& g, Expr left, Expr right, Comparison comparison, std::size_t at) {
  const Expr difference =
      comparison.negates ? g.graph.subtract(right, left) : g.graph.subtract(left, right);
  return {difference, at, true, {}, comparison.relation};
}

bool narrows_reals(std::string_view word) {
  return is_among(word,
                  "integer noninteger rational irrational algebraic transcendental even odd prime "
                  "composite zero imaginary infinite antihermitian");
}

void assume(Grammar& g, Item condition, std::string_view property = {}) {
  if (!condition.relation) {
    g.source.fail(condition.at, "this is not an assumption that is read",
                  "write an inequality such as x > 0, or a name and 'positive'");
  }
  g.require_real(condition);
  check_room_for_equation(g.assumptions.size());
  std::set<std::uint32_t> unknowns = g.graph.unknowns_in(condition.expr);
  g.assumptions.push_back({condition, std::move(unknowns), property});
}

void assume_property_of(Grammar& g, Expr sum, std::string_view word, std::size_t at) {
  if (const auto comparison = is_property(word) ? comparison_named(word) : std::nullopt) {
    assume(g, condition_of(g, sum, {}, *comparison, at), word);
  } else if (!holds_for_reals(word)) {
    check_room_for_equation(g.assumptions.size());
    g.assumptions.push_back({{{}, at, true, {}}, g.graph.unknowns_in(sum), word});
  }
}

// For a property that is no condition. That of a parameter bears on its values, not on the roots.
void judge_unread(Grammar& g, const Assumption& assumption) {
  const std::string subject = "the assumption " + quote(assumption.property);
  if (std::ranges::all_of(assumption.unknowns,
                          [&](auto k) { return g.unknowns.is_parameter(k); })) {
    g.source.warn("assumption", assumption.condition.at,
                  subject + " is ignored, so a value need not meet it");
  } else {
    g.source.fail(assumption.condition.at, subject + " could leave out roots, and is not read",
                  "remove it, and pick from all real roots those that meet it");
  }
}

// Gives each of `names` the properties of its family.
void assume_family_properties(Grammar& g, const std::set<std::uint32_t>& names) {
  for (const std::uint32_t k : names) {
    const std::string_view name = g.unknowns.name(k);
    const std::string_view family = base_of(name);
    if (family == name) continue;
    for (auto [entry, end] = g.family_properties.equal_range(family); entry != end; ++entry) {
      assume_property(g, k, entry->second.word, entry->second.at);
    }
  }
}

// Takes ", 'positive'" or Maple's "::positive", and gives the word. Or else takes nothing.
std::optional<Token> take_property(Lexer& lexer) {
  Lexer ahead = lexer;
  const bool typed = ahead.accept(Kind::colon);
  if (!ahead.accept(typed ? Kind::colon : Kind::comma)) return std::nullopt;
  Token word = ahead.take();
  word.text = word.unquoted();
  if (!is_property(word.text) && !is_among(word.text, "real clear")) return std::nullopt;
  lexer = ahead;
  return word;
}

// That each item has the property, or else that it holds.
void assume_all(Grammar& g, const Value& value, const std::optional<Token>& property,
                std::size_t at) {
  for (const Item& item : value.items) {
    if (property && item.is_equation) refuse_calculation(g, at);
    if (property) {
      assume_property_of(g, item.expr, property->text, property->at);
    } else {
      assume(g, item);
    }
  }
}

}  // namespace

bool at_comparison(const Lexer& lexer, Ending ending) {
  if (lexer.peek().kind != Kind::inequality) return false;
  const Token next = lexer.second();
  if (ending != Ending::nothing && (lexer.peek().starts_line || next.starts_line)) return false;
  return next.begins_operand() || next.is_sign() || next.symbol == '|';
}

Value take_comparisons(Grammar& g, Value left, const Token& first, Ending ending) {
  Value conditions{{}, left.is_list};
  for (bool chained = false, unequal = false; at_comparison(g.lexer, ending); chained = true) {
    const Token sign = g.lexer.take();
    const std::optional<Comparison> comparison = comparison_named(sign.text);
    if (!comparison) {
      g.source.fail(sign.at, quote(sign.text) + " is no comparison", "write <, <=, >, >= or !=");
    }
    unequal = unequal || comparison->relation == Relation::unequal;
    if (chained && unequal) {
      g.source.fail(sign.at, "a chain with '!=' can be read in two ways",
                    "write each condition on its own");
    }
    if (unequal && left.items.size() > 1 && !g.dialect.unequal_is_itemwise) {
      g.source.fail(sign.at, "a list is unequal where any one of its items is",
                    "write a condition for each item");
    }
    Expr right = g.right_side(ending, first);
    if (g.lexer.peek().is_equality() || std::ranges::any_of(left.items, &Item::is_equation)) {
      g.source.fail(sign.at, "one side of this is an equation or a condition already",
                    "write each equation and each condition on its own");
    }
    g.working_at = sign.at;
    for (const Item& item : left.items) {
      append_item(g, conditions.items, condition_of(g, item.expr, right, *comparison, sign.at));
    }
    left = value_of({right, sign.at, false, {}});
    conditions.is_list = conditions.is_list || chained;
  }
  return conditions;
}

std::optional<Value> take_named_comparison(Grammar& g) {
  const Token word = g.lexer.peek();
  if (word.text.size() != 2 || !is_ascii_letter(word.text[1])) return std::nullopt;
  const auto comparison = comparison_named(word.text);
  if ((!comparison && !word.is("Or")) || g.unknowns.has_meaning(word.text)) return std::nullopt;
  // Without two arguments it is a factor, and with two whole numbers a name with an index.
  Lexer ahead = g.lexer;
  if (take_name(ahead) != word.text || !ahead.accept(Kind::open)) return std::nullopt;
  ahead.skip_argument();
  g.meter.spend(10 * static_cast<std::int64_t>(ahead.peek().at - word.at));
  if (ahead.peek().kind != Kind::comma) return std::nullopt;
  if (!comparison) g.source.fail(word.at, "'Or' offers a choice", "solve once for each case");
  g.lexer.take();
  const Grammar::Nesting nesting(g);
  const std::vector<Value> sides = take_arguments(g);
  if (sides.size() != 2) refuse_arguments(g.source, word, "give it two expressions");
  Expr left = single_item(g, sides[0], word.at).expr;
  Expr right = single_item(g, sides[1], word.at).expr;
  return value_of(condition_of(g, left, right, *comparison, word.at));
}

Value take_domain(Grammar& g, const Value& names, std::size_t at) {
  if (!only_unknowns(names) || !is_among(g.lexer.take().text, "Reals ℝ")) {
    g.source.fail(at, "this is read only where it says that unknowns are real",
                  "remove it, or write an inequality");
  }
  return {{}, true};
}

std::optional<Value> take_element(Grammar& g) {
  const Token word = g.lexer.peek();
  if (!word.is("Element") || g.unknowns.has_meaning(word.text)) return std::nullopt;
  Lexer ahead = g.lexer;
  if (take_name(ahead) != word.text || !ahead.take().opens('[')) return std::nullopt;
  const Token opening = ahead.last();
  g.lexer = ahead;
  const Grammar::Nesting nesting(g);
  const Value names = take_value(g, Ending::nothing);
  g.lexer.accept(Kind::comma);
  Value none = take_domain(g, names, word.at);
  take_closer(g.source, g.lexer, opening);
  return none;
}

bool is_property(std::string_view word) {
  return is_among(word, "positive negative nonnegative nonpositive nonzero integer rational");
}

bool holds_for_reals(std::string_view word) {
  return is_among(word, "real unreal clear complex finite commutative hermitian");
}

bool is_known_property(std::string_view word) {
  return is_property(word) || narrows_reals(word) || holds_for_reals(word);
}

std::optional<std::string_view> opposite_property(std::string_view word) {
  if (is_among(word, "imaginary infinite commutative")) return "real";
  if (word == "zero") return "nonzero";
  if (word == "positive") return "nonpositive";
  if (word == "negative") return "nonnegative";
  if (is_among(word, "nonpositive nonnegative")) return word.substr(3);
  return std::nullopt;
}

std::set<std::string_view> properties_of(Grammar& g, std::uint32_t unknown) {
  g.meter.spend(20 * std::ssize(g.assumptions));
  std::set<std::string_view> words;
  for (const Assumption& assumption : g.assumptions) {
    if (assumption.unknowns.contains(unknown)) words.insert(assumption.property);
  }
  return words;
}

void assume_property(Grammar& g, std::uint32_t unknown, std::string_view word, std::size_t at) {
  assume_property_of(g, g.graph.variable(unknown), word, at);
}

void forget_assumptions(Grammar& g, const std::set<std::uint32_t>& unknowns) {
  std::erase_if(g.assumptions, [&](const Assumption& assumption) {
    g.meter.spend(20 * std::ssize(assumption.unknowns));
    return std::ranges::any_of(assumption.unknowns, [&](auto k) { return unknowns.contains(k); });
  });
}

bool take_assumption(Grammar& g) {
  const Token word = g.lexer.peek();
  if (!is_among(word.text, "assume assumeAlso additionally") || g.unknowns.has_meaning(word.text) ||
      g.definitions.contains(word.text) || !g.lexer.second().opens('(')) {
    return false;
  }
  g.lexer.take();
  const Token opening = g.lexer.take();
  std::vector<std::pair<Value, std::optional<Token>>> parts;
  std::set<std::uint32_t> named;
  do {
    check_room_for_equation(parts.size());
    Value value = take_conjunction(g, Ending::nothing);
    for (const Item& item : value.items) named.merge(g.graph.unknowns_in(item.expr));
    parts.emplace_back(std::move(value), take_property(g.lexer));
  } while (g.lexer.accept(Kind::comma));
  take_closer(g.source, g.lexer, opening);
  if (word.is("assume") && g.dialect.assumptions_replace) forget_assumptions(g, named);
  for (const auto& [value, property] : parts) {
    if (property && property->text == "clear") forget_assumptions(g, named);
    assume_all(g, value, property, word.at);
  }
  return true;
}

void take_assuming(Grammar& g, const std::vector<std::uint32_t>& unknowns) {
  if (!g.lexer.peek().is("assuming")) return;
  const std::size_t at = g.lexer.take().at;
  do {
    if (const Token word = g.lexer.peek(); is_property(word.text) || holds_for_reals(word.text)) {
      for (const std::uint32_t k : unknowns) assume_property(g, k, word.text, word.at);
      g.lexer.take();
    } else {
      const Value value = take_value(g, g.line_ending);
      assume_all(g, value, take_property(g.lexer), at);
    }
  } while (g.lexer.accept(Kind::comma));
}

void apply_assumptions(Grammar& g, std::vector<Item>& conditions,
                       std::set<std::uint32_t>& occurring) {
  if (g.assumptions.empty() && g.family_properties.empty()) return;
  std::set<std::uint32_t> names = occurring;
  for (const std::uint32_t k : g.unknowns.order(occurring)) names.insert(k);
  for (const std::uint32_t k : g.unknowns.parameters(occurring)) names.insert(k);
  assume_family_properties(g, names);
  std::set<std::string_view> vectors;
  for (const std::uint32_t k : names) {
    const std::string_view name = g.unknowns.name(k);
    if (base_of(name) != name) vectors.insert(base_of(name));
  }
  for (Assumption& assumption : g.assumptions) {
    auto& [condition, unknowns, property] = assumption;
    bool bears = false;
    for (const std::uint32_t k : unknowns) {
      bears = bears || names.contains(k);
      if (names.contains(k) || !vectors.contains(g.unknowns.name(k))) continue;
      g.source.fail(condition.at,
                    "an assumption on all of " + quote(g.unknowns.name(k)) + " is not read",
                    "write one for each of its members");
    }
    if (bears && !condition.relation) judge_unread(g, assumption);
    if (!bears || !condition.relation) continue;
    occurring.insert(unknowns.begin(), unknowns.end());
    append_item(g, conditions, condition);
  }
}

}  // namespace isoroot::read
