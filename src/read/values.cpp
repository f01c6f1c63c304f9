#include "read/values.hpp"

#include <algorithm>
#include <utility>

#include "read/calls.hpp"
#include "read/complaints.hpp"
#include "read/conditions.hpp"
#include "read/text.hpp"

namespace isoroot::read {
namespace {

constexpr int max_list_nesting = 4;

bool ends_value(const Token& next, bool blanks_separate) {
  if (next.begins_operand()) return next.starts_line || (blanks_separate && next.spaced);
  if (next.is_sign()) return next.starts_line;
  return !next.is_arithmetic() && !next.is_equality();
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
    // As in (x > 0).
    separated =
        depth == 1 && opening == '(' && (kind == Kind::inequality || kind == Kind::double_equals);
    if (separated) break;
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

Value take_nested_value(Grammar& g, Ending ending, int nesting);

Value take_nested_list(Grammar& g, Ending ending, int nesting) {
  const Token opening = g.lexer.take();
  Value list{{}, true, true};
  std::size_t rows = 0;
  while (g.lexer.peek().kind != Kind::close && g.lexer.peek().kind != Kind::end) {
    if (rows == 0 || g.lexer.last().kind == Kind::semicolon ||
        (g.lexer.peek().starts_line &&
         (ending == Ending::blank || g.lexer.last().kind != Kind::comma))) {
      ++rows;
    }
    Value item = take_nested_value(g, ending, nesting + 1);
    list.is_vector = list.is_vector && !item.is_list;
    append_value(g, list.items, std::move(item));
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
  list.is_vector = list.is_vector && (rows == 1 || rows == list.items.size());
  if (g.format == Format::matlab && g.lexer.peek().text == ".") g.lexer.take();
  if (g.format == Format::matlab && g.lexer.peek().text == "'") g.lexer.take();
  return list;
}

// A list or an equation, whether it is written out, named or computed.
std::optional<Value> take_compound(Grammar& g, int nesting) {
  const std::size_t at = g.lexer.peek().at;
  if (g.lexer.peek().kind != Kind::name) {
    const std::optional<Ending> inner = nesting < max_list_nesting ? list_ending(g) : std::nullopt;
    return inner ? std::optional(take_nested_list(g, *inner, nesting)) : std::nullopt;
  }
  const Lexer before = g.lexer;
  std::optional<Value> value = take_reference(g);
  if (!value || value->is_list || value->items[0].is_equation) return value;
  g.read_ahead = {at, std::exchange(g.lexer, before), std::move(*value)};
  return std::nullopt;
}

// Makes equations of a list's items, with one right side for all or with one for each.
void compare(Grammar& g, Value& list, const Value& right, std::size_t at) {
  if (right.is_list && right.items.size() != list.items.size()) {
    g.source.fail(at, "the lists on the two sides differ in length", "add what is missing");
  }
  for (std::size_t k = 0; k < list.items.size(); ++k) {
    Item& item = list.items[k];
    const Item& other = right.items[right.is_list ? k : 0];
    if (item.is_equation || other.is_equation) {
      g.source.fail(at, "one side of this is an equation already", "remove this comparison");
    }
    item.sum.subtract(other.sum.copy(g.meter), g.meter);
    item.is_equation = true;
    item.unknown.reset();
  }
}

Value take_relation(Grammar& g, Ending ending, int nesting) {
  const Token first = g.lexer.peek();
  const std::size_t at = g.working_at = first.at;
  g.meter.spend(statement_work);
  std::optional<Value> value = take_compound(g, nesting);
  const bool is_compound = value.has_value();
  if (!is_compound) value = value_of(g.equation(ending));
  if (at_comparison(g.lexer, ending)) return take_comparisons(g, std::move(*value), first, ending);
  if (g.format == Format::mathematica && is_among(g.lexer.peek().text, "∈ \\[Element]")) {
    const std::size_t sign = g.lexer.take().at;
    return take_domain(g, *value, sign);
  }
  if (!is_compound) return std::move(*value);
  if (g.lexer.peek().is_equality()) {
    const std::size_t mark = g.lexer.take().at;
    const Grammar::Nesting deeper(g);
    compare(g, *value, take_relation(g, ending, nesting), mark);
  }
  const Token& next = g.lexer.peek();
  const bool new_item =
      ending == Ending::blank && next.is_sign() && next.spaced && !g.lexer.second().spaced;
  if (!new_item && !ends_value(next, ending == Ending::blank)) refuse_calculation(g, at);
  return std::move(*value);
}

Value take_nested_value(Grammar& g, Ending ending, int nesting) {
  Value value = take_relation(g, ending, nesting);
  while (g.lexer.peek().symbol == '&' && g.lexer.peek().kind == Kind::other &&
         !value.items.empty() && value.items.back().is_equation) {
    const std::size_t at = g.lexer.take().at;
    Value next = take_relation(g, ending, nesting);
    if (!std::ranges::all_of(next.items, &Item::is_equation)) {
      g.source.fail(at, "no equation or condition follows this '&'", "write it out, as in y > 0");
    }
    value.is_list = true;
    append_value(g, value.items, std::move(next));
  }
  return value;
}

}  // namespace

void append_item(Grammar& grammar, std::vector<Item>& items, Item&& item) {
  grammar.working_at = item.at;
  check_room_for_equation(items.size());
  items.push_back(std::move(item));
}

void append_value(Grammar& g, std::vector<Item>& items, Value&& value) {
  for (Item& item : value.items) append_item(g, items, std::move(item));
}

bool only_unknowns(const Value& value) {
  return std::all_of(value.items.begin(), value.items.end(),
                     [](const Item& item) { return item.unknown.has_value(); });
}

Value value_of(Item&& item) {
  Value value;
  value.items.push_back(std::move(item));
  return value;
}

void refuse_calculation(const Grammar& g, std::size_t at) {
  g.source.fail(at,
                quote(g.source.between(at, g.lexer.last().end())) +
                    " is a list or an equation, and cannot be calculated with",
                "write out each expression that is meant, or call isoroot.solve from Python, which "
                "takes SymPy expressions");
}

Item single_item(const Grammar& g, Value&& value, std::size_t at) {
  if (value.is_list || value.items[0].is_equation) refuse_calculation(g, at);
  return std::move(value.items[0]);
}

bool at_list(Grammar& g) { return list_ending(g).has_value(); }

Value take_list(Grammar& g, Ending ending) { return take_nested_list(g, ending, 0); }

Value take_value(Grammar& g, Ending ending) { return take_nested_value(g, ending, 0); }

Value take_conjunction(Grammar& g, Ending ending) {
  Value value = take_value(g, ending);
  while (g.lexer.peek().symbol == '&' && g.lexer.accept(Kind::comma)) {
    value.is_list = true;
    append_value(g, value.items, take_value(g, ending));
  }
  return value;
}

}  // namespace isoroot::read
