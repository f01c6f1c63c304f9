#include "read/model/values.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/calls.hpp"
#include "read/model/conditions.hpp"
#include "read/model/lists.hpp"

namespace isoroot::read {
namespace {

constexpr int max_list_nesting = 4;

// Whether the value before the next token is no operand.
bool ends_value(const Lexer& lexer, Ending ending) {
  const Token& next = lexer.peek();
  const bool is_parted = ending == Ending::blank && next.spaced;
  if (next.begins_operand()) return next.starts_line || is_parted;
  if (next.is_sign()) return next.starts_line || (is_parted && !lexer.second().spaced);
  return !next.is_arithmetic();
}

struct Bracket {
  bool is_list;   // It does not just group terms.
  Ending ending;  // Of each item.
};

// Of the next token. `outer` is what ends the value that begins with it.
Bracket look_into_bracket(Grammar& g, Ending outer) {
  Lexer ahead = g.lexer;
  const char opening = ahead.take().symbol;
  bool separated = false;
  bool has_gap = false;  // Between two operands.
  for (int depth = 1; depth > 0 && ahead.peek().kind != Kind::end; ahead.take()) {
    g.meter.spend(40);
    const Kind kind = ahead.peek().kind;
    if (depth == 1 && ahead.peek().is("for") && !g.dialect.is_solver_file) {
      g.source.fail(ahead.peek().at, "a list comprehension is not read",
                    "write its items out, or call isoroot.solve from Python, which takes SymPy "
                    "expressions");
    }
    if (depth == 1 && opening == '(') {
      // As in (x, y) and (x > 0).
      separated = (kind == Kind::comma && !at_comma_between_digits(g.source, ahead)) ||
                  kind == Kind::inequality || kind == Kind::double_equals;
    } else if (depth == 1) {
      separated = kind == Kind::comma || kind == Kind::semicolon;
    }
    if (separated) break;
    has_gap = has_gap || (depth == 1 && ahead.last().ends_operand() && ahead.peek().spaced &&
                          ahead.peek().begins_operand());
    depth += kind == Kind::open ? 1 : kind == Kind::close ? -1 : 0;
    if (depth > max_nesting) return {false, Ending::nothing};
  }
  const Dialect& dialect = g.dialect;
  if (dialect.is(language::plain) && opening == '[' && has_gap && g.is_program && !separated &&
      ahead.peek().is_equality()) {
    g.source.fail(g.lexer.peek().at, "a blank in this bracket could part two items, or two factors",
                  "write ',' between items, and '*' between factors");
  }
  const bool may_group = !dialect.joins_lists && !dialect.has_matrices;
  const bool is_list = separated || (opening != '(' && ends_value(ahead, outer) &&
                                     !(may_group && ahead.peek().is_equality()));
  if (dialect.lists_ignore_lines) return {is_list, Ending::nothing};
  const bool has_commas = separated && ahead.peek().kind == Kind::comma;
  if (dialect.has_matrices && opening != '(' && (dialect.commas_join_blocks || !has_commas)) {
    return {is_list, Ending::blank};
  }
  return {is_list, separated ? Ending::operand_on_new_line : Ending::unindented_line};
}

// Takes what may follow an item of a list: a comma, a semicolon or nothing.
void take_separator(Grammar& g, const Value& before, bool has_only_bare_commas) {
  const Token& next = g.lexer.peek();
  const bool may_be_decimal = at_comma_between_digits(g.source, g.lexer);
  const bool wants_semicolon = g.dialect.format == Format::hom4ps;
  const bool is_number =
      !before.is_list && !before.items[0].is_equation && !g.graph.has_unknown(before.items[0].expr);
  if (may_be_decimal && g.dialect.comma_ends_equation && !(is_number && has_only_bare_commas)) {
    g.source.warn("comma", next.at,
                  std::string("this comma is read as ending ") +
                      (is_number ? "a number" : "an equation") + "; write decimals with a point");
  }
  if (!(may_be_decimal && wants_semicolon) && g.lexer.accept(Kind::comma)) return;
  if (g.lexer.accept(Kind::semicolon) || next.kind == Kind::close || next.kind == Kind::end) return;
  if (wants_semicolon) refuse_token(g.source, g.lexer, "';'", "end each equation with ';'");
  if (!next.begins_operand() && !next.is_sign()) {
    refuse_token(g.source, g.lexer, "','", "separate the equations with commas");
  }
}

bool only_relations(const Value& value) {
  return std::ranges::all_of(value.items, &Item::is_equation);
}

Value take_nested_value(Grammar& g, Ending ending, int nesting);

Value take_nested_list(Grammar& g, Ending ending, int nesting) {
  const Token opening = g.lexer.take();
  // As in [1,2,3], where no comma is set off from the others as the true separator.
  std::string_view inside = opening.opens('[') ? g.source.text().substr(opening.at + 1) : " ";
  inside = inside.substr(0, inside.find_first_of("[]"));
  const bool has_only_bare_commas = inside.find_first_of("; ") == inside.npos;
  std::vector<std::vector<Value>> rows;
  std::size_t values = 0;
  std::optional<std::size_t> parted_at;  // The first item that only a blank parts from another.
  for (std::size_t items = 0;
       g.lexer.peek().kind != Kind::close && g.lexer.peek().kind != Kind::end; ++values) {
    const Kind last = g.lexer.last().kind;
    std::optional<std::size_t> parted;
    if (rows.empty() || last == Kind::semicolon ||
        (g.lexer.peek().starts_line && (ending == Ending::blank || last != Kind::comma))) {
      rows.emplace_back();
    } else if (ending == Ending::blank && last != Kind::comma) {
      parted = g.lexer.peek().at;
      if (g.lexer.peek().is_sign()) g.parting_signs.insert(*parted);
    }
    const Value& value = rows.back().emplace_back(take_nested_value(g, ending, nesting + 1));
    // Two equations side by side cannot have been meant as one.
    if (parted && !parted_at &&
        !std::ranges::all_of(rows.back().end() - 2, rows.back().end(), only_relations)) {
      parted_at = parted;
    }
    items += std::max<std::size_t>(value.items.size(), 1);
    if (!value.items.empty()) g.working_at = value.items.back().at;
    check_room_for_equation(items - 1);
    take_separator(g, value, has_only_bare_commas);
  }
  const bool groups = opening.opens('(') && values == 1 && g.lexer.last().kind != Kind::comma;
  take_closer(g.source, g.lexer, opening);
  if (groups) return std::move(rows[0][0]);
  if (ending == Ending::blank || (rows.size() > 1 && rows.size() < values)) {
    const bool has_rows = rows.size() > 1;
    Value matrix = matrix_of(g, std::move(rows));
    if (parted_at && has_rows && matrix.extents.empty()) {
      refuse_parting_blank(g, *parted_at, "so the rows differ in length");
    }
    return matrix;
  }
  std::vector<Value> all;
  for (std::vector<Value>& row : rows) std::ranges::move(row, std::back_inserter(all));
  const bool is_set = opening.opens('{') && g.dialect.braces_make_sets && values > 1;
  return is_set ? flattened(g, all) : list_of(g, all);
}

// Takes each ' and .' after a list.
void take_transposes(Grammar& g, Value& list) {
  while (g.dialect.has_matrices && list.is_list) {
    Lexer ahead = g.lexer;
    const bool conjugates = ahead.peek().text != ".";
    if (!conjugates) ahead.take();
    if (ahead.take().text != "'") return;
    for (const Item& item : list.items) {
      g.meter.spend(100);
      if (!conjugates || !g.graph.unknowns_in(item.expr).contains(imaginary_unit)) continue;
      g.source.fail(ahead.last().at, "this conjugates the imaginary unit",
                    "write the list out as it should be");
    }
    g.lexer = ahead;
    transpose(list);
  }
}

// A list or an equation, whether it is written out, named or computed.
std::optional<Value> take_compound(Grammar& g, Ending ending, int nesting) {
  const std::size_t at = g.lexer.peek().at;
  if (g.lexer.peek().kind != Kind::name) {
    if (g.lexer.peek().kind != Kind::open || nesting >= max_list_nesting) return std::nullopt;
    const Bracket bracket = look_into_bracket(g, ending);
    if (!bracket.is_list) return std::nullopt;
    return take_nested_list(g, bracket.ending, nesting);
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
  if (right.is_list && list.items.size() > 1 &&
      (list.extents.empty() || list.extents != right.extents)) {
    g.source.fail(at, "the lists on the two sides are not rows, columns or matrices of one shape",
                  "write both in the same way, or write an equation for each item");
  }
  for (std::size_t k = 0; k < list.items.size(); ++k) {
    Item& item = list.items[k];
    const Item& other = right.items[right.is_list ? k : 0];
    if (item.is_equation || other.is_equation) {
      g.source.fail(at, "one side of this is an equation already", "remove this comparison");
    }
    item.expr = g.graph.subtract(item.expr, other.expr);
    item.is_equation = true;
    item.unknown.reset();
  }
}

Value take_relation(Grammar& g, Ending ending, int nesting) {
  const Token first = g.lexer.peek();
  const std::size_t at = g.working_at = first.at;
  g.meter.spend(statement_work);
  std::optional<Value> value = take_compound(g, ending, nesting);
  const bool is_compound = value.has_value();
  if (is_compound) take_transposes(g, *value);
  if (!is_compound) value = value_of(g.equation(ending));
  if (at_comparison(g.lexer, ending)) return take_comparisons(g, std::move(*value), first, ending);
  if (g.dialect.has_element_sign && is_among(g.lexer.peek().text, "∈ \\[Element]")) {
    const std::size_t sign = g.lexer.take().at;
    return take_domain(g, *value, sign);
  }
  if (!is_compound) return std::move(*value);
  if (g.lexer.peek().is_equality()) {
    const std::size_t mark = g.lexer.take().at;
    const Grammar::Nesting deeper(g);
    compare(g, *value, take_relation(g, ending, nesting), mark);
  }
  if (!ends_value(g.lexer, ending) || g.lexer.peek().is_equality()) refuse_calculation(g, at);
  return std::move(*value);
}

Value take_nested_value(Grammar& g, Ending ending, int nesting) {
  Value value = take_relation(g, ending, nesting);
  while (g.lexer.peek().symbol == '&' && g.lexer.peek().kind == Kind::other &&
         !value.items.empty() && value.items.back().is_equation) {
    const std::size_t at = g.lexer.take().at;
    const Value next = take_relation(g, ending, nesting);
    if (!only_relations(next)) {
      g.source.fail(at, "no equation or condition follows this '&'", "write it out, as in y > 0");
    }
    value.is_list = true;
    value.extents.clear();
    append_value(g, value.items, next);
  }
  return value;
}

}  // namespace

void append_item(Grammar& grammar, std::vector<Item>& items, const Item& item) {
  grammar.working_at = item.at;
  check_room_for_equation(items.size());
  items.push_back(item);
}

void append_value(Grammar& g, std::vector<Item>& items, const Value& value) {
  for (const Item& item : value.items) append_item(g, items, item);
}

bool only_unknowns(const Value& value) {
  return std::ranges::all_of(value.items,
                             [](const Item& item) { return item.unknown.has_value(); });
}

Value value_of(const Item& item) { return {{item}}; }

void refuse_calculation(const Grammar& g, std::size_t at) {
  g.source.fail(at,
                quote(g.source.between(at, g.lexer.last().end())) +
                    " is a list or an equation, and cannot be calculated with",
                "write out each expression that is meant, or call isoroot.solve from Python, which "
                "takes SymPy expressions");
}

void refuse_unfinished_statement(const Grammar& g) {
  refuse_token(g.source, g.lexer, "an operator or the end of the equation",
               g.lexer.peek().kind == Kind::close
                   ? "remove this bracket, or add the one that opens it"
                   : "end each equation with ';' or a line break");
}

void refuse_parting_blank(const Grammar& g, std::size_t at, std::string_view result) {
  g.source.fail(at, "the blank before this begins a new item, " + std::string(result),
                "remove the blank, or write ',' or ';' between items");
}

Item single_item(const Grammar& g, const Value& value, std::size_t at) {
  if (value.is_list || value.items[0].is_equation) refuse_calculation(g, at);
  return value.items[0];
}

bool at_list(Grammar& g) {
  return g.lexer.peek().kind == Kind::open && look_into_bracket(g, Ending::nothing).is_list;
}

Expr take_list_as_operand(Grammar& g) {
  const Grammar::Nesting nesting(g);
  const std::size_t at = g.lexer.peek().at;
  Value list = take_nested_list(g, look_into_bracket(g, Ending::nothing).ending, max_list_nesting);
  list.is_list = list.items.size() != 1 || g.dialect.joins_lists;
  return single_item(g, list, at).expr;
}

Value take_list(Grammar& g, Ending ending) { return take_nested_list(g, ending, 0); }

Value take_value(Grammar& g, Ending ending) { return take_nested_value(g, ending, 0); }

Value take_conjunction(Grammar& g, Ending ending) {
  Value value = take_value(g, ending);
  while (g.lexer.peek().symbol == '&' && g.lexer.accept(Kind::comma)) {
    value.is_list = true;
    value.extents.clear();
    append_value(g, value.items, take_value(g, ending));
  }
  return value;
}

}  // namespace isoroot::read
