#include "read/programs/ranges.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/function_table.hpp"
#include "read/lex/text.hpp"
#include "read/model/definitions.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

constexpr std::string_view unlimited_words = "inf Inf infinity Infinity oo realmax nan NaN";
// Whatever these are given, they make no range that the text could tell.
constexpr std::string_view guessing_functions =
    "rand randn randi zeros ones input mean median max min length numel";
constexpr std::string_view itemwise_functions = "round fix deg2rad rad2deg sym vpa double complex";

// The names to which a program gives values. Any other may be a function of its language.
struct Assigned {
  std::set<std::string_view> functions, others;
};

// Whether the name and its bracket are an item such as g(2), g(end) or g(1, k). Adds such a k.
bool picks_one_item(std::string_view name, Lexer bracket, const Assigned& assigned,
                    std::vector<std::string_view>& names) {
  if (assigned.functions.contains(name)) return false;
  bracket.take();
  if (!assigned.others.contains(name))
    return bracket.take().is_integer() && bracket.accept(Kind::close);
  do {
    const Token index = bracket.take();
    if (index.kind != Kind::name && !index.is_integer()) return false;
    if (index.kind == Kind::name) names.push_back(index.text);
  } while (bracket.accept(Kind::comma));
  return bracket.accept(Kind::close);
}

// Whether the tokens make a number of numbers. Adds the names whose values go into it.
bool keeps_numbers_single(Lexer lexer, std::size_t end, const Assigned& assigned,
                          std::vector<std::string_view>& names) {
  while (lexer.peek().at < end) {
    const Token token = lexer.take();
    const bool is_call = token.kind == Kind::name && lexer.peek().opens('(');
    if (token.text == ".") continue;  // A field is judged with all others of its structure.
    const bool is_item = is_call && lexer.dialect().parentheses_index &&
                         picks_one_item(token.text, lexer, assigned, names);
    if (token.kind == Kind::name && !is_item) names.push_back(token.text);
    if (is_item || (is_call && is_among(token.text, guessing_functions))) {
      lexer.skip_brackets();
    } else if (is_call ? !is_function(token.text) && !gives_way(token.text) &&
                             !is_among(token.text, itemwise_functions)
                       : token.kind != Kind::name && token.kind != Kind::number &&
                             !token.is_arithmetic() && !token.opens('(') && token.symbol != ')') {
      return false;
    }
  }
  return true;
}

bool has_list(Grammar& g, std::size_t end) {
  for (Lexer lexer = g.lexer; lexer.peek().at < end;) {
    g.meter.spend(statement_work / 10);
    const Token& token = lexer.take();
    const auto defined = g.definitions.find(token.text);
    if (token.opens('[') || (defined != g.definitions.end() && defined->second.value.is_list)) {
      return true;
    }
  }
  return false;
}

// Takes the tokens up to `end` or to the next of + - * / that no bracket encloses.
Value take_list_factor(Grammar& g, std::size_t end) {
  const std::size_t from = g.lexer.peek().at;
  Lexer after = g.lexer;
  for (bool follows_operand = false; after.peek().at < end;) {
    const Token next = after.peek();
    if (follows_operand && (next.is_sign() || next.symbol == '*' || next.symbol == '/')) break;
    follows_operand = !next.is_arithmetic();
    after.peek().kind == Kind::open ? after.skip_brackets() : static_cast<void>(after.take());
  }
  if (after.peek().at == from) return take_value(g, Ending::nothing);  // It tells what is missing.
  g.lexer = Lexer(g.source.text().substr(0, after.last().end()), g.dialect.format, from);
  Value value = take_value(g, Ending::nothing);
  const bool is_whole = g.lexer.peek().kind == Kind::end;
  g.lexer = after;
  if (!is_whole || !only_numbers(g, value)) refuse_calculation(g, from);
  return value;
}

// Combines each item of `left` with `right`, of which at most one may be a list.
void combine_itemwise(Grammar& g, Value& left, Op op, const Value& right, std::size_t at) {
  if (left.is_list && right.is_list) refuse_calculation(g, at);
  if (right.is_list) left = {std::vector(right.items.size(), left.items[0]), true, right.extents};
  for (std::size_t k = 0; k < left.items.size(); ++k) {
    Item& item = left.items[k];
    item.expr = g.graph.binary(op, item.expr, right.items[right.is_list ? k : 0].expr);
    item.unknown.reset();
  }
}

Value take_list_term(Grammar& g, std::size_t end) {
  const std::size_t at = g.lexer.peek().at;
  bool negates = false;
  while (g.lexer.peek().is_sign()) negates = negates != (g.lexer.take().kind == Kind::minus);
  Value term = take_list_factor(g, end);
  while (g.lexer.peek().at < end && !g.lexer.peek().is_sign()) {
    const Token sign = g.lexer.take();
    Value factor = take_list_factor(g, end);
    const bool divides = sign.kind == Kind::divide;
    if (divides ? factor.is_list : sign.kind != Kind::times) refuse_calculation(g, at);
    g.working_at = sign.at;
    if (divides) factor.items[0].expr = g.graph.call(Function::reciprocal, factor.items[0].expr);
    combine_itemwise(g, term, Op::multiply, factor, at);
  }
  for (Item& item : term.items) {
    if (!negates) break;
    item.expr = g.graph.negate(item.expr);
    item.unknown.reset();
  }
  return term;
}

bool is_unlimited_word(const Grammar& g, std::uint32_t symbol) {
  return symbol != imaginary_unit && is_among(g.unknowns.name(symbol), unlimited_words);
}

[[noreturn]] void refuse_end(const Grammar& g, const Item& end) {
  g.source.fail(end.at, "this end of a range is no real number", "write a real number there");
}

// The sign of an infinite end, and 0 for a finite one. NaN stands for no limit on its `side`.
int infinite_sign(Grammar& g, const Item& end, int side) {
  std::set<std::uint32_t> names = g.graph.unknowns_in(end.expr);
  names.erase(imaginary_unit);
  if (names.empty()) return 0;
  const auto line = g.graph.linear_in(end.expr, g.graph.variable(*names.begin()));
  if (!line || !is_unlimited_word(g, *names.begin()) || line->second.sign() == 0) {
    refuse_end(g, end);
  }
  return is_among(g.unknowns.name(*names.begin()), "nan NaN") ? side : line->second.sign();
}

// Empty unless it is plain from the infinities, or the ends differ by a + b*pi.
std::optional<bool> runs_downwards(Grammar& g, const Item& lower, const Item& upper) {
  const int from = infinite_sign(g, lower, -1);
  const int to = infinite_sign(g, upper, 1);
  if (from != 0 || to != 0) return from > 0 || to < 0;
  const Expr width = g.graph.subtract(upper.expr, lower.expr);
  const auto line = g.graph.linear_in(width, g.graph.call(Function::pi));
  if (!line) return std::nullopt;
  // 333/106 < pi < 355/113
  const int below = (line->first * Rational(106) + line->second * Rational(333)).sign();
  const int above = (line->first * Rational(113) + line->second * Rational(355)).sign();
  return below == above ? std::optional(below < 0) : std::nullopt;
}

// Leaves the real part, and gives the sign of the imaginary part.
int drop_imaginary_part(Grammar& g, Item& end) {
  const auto [real, imaginary] = g.graph.parts_of(end.expr);
  const std::optional<Rational> height = g.graph.rational_value(imaginary);
  if (!height) refuse_end(g, end);
  end.expr = real;
  return height->sign();
}

}  // namespace

bool is_starting_point(Grammar& g, const Argument& argument,
                       std::span<const Statement> statements) {
  Assigned assigned;
  for (const Statement& statement : statements) {
    g.meter.spend(statement_work);
    Lexer lexer = g.lexer_at(statement.at);
    const std::optional<Head> head = take_head(lexer, true);
    const bool is_function = statement.nested || (head && !head->parameters.empty());
    std::set<std::string_view>& names = is_function ? assigned.functions : assigned.others;
    names.insert(statement.defines.begin(), statement.defines.end());
    names.insert(statement.changes.begin(), statement.changes.end());
  }
  std::vector<std::string_view> pending;
  if (!keeps_numbers_single(argument.start, argument.end, assigned, pending)) return false;
  for (std::set<std::string_view> seen; !pending.empty();) {
    const std::string_view name = pending.back();
    pending.pop_back();
    if (!seen.insert(name).second) continue;
    for (const Statement& statement : statements) {
      g.meter.spend(statement_work / 10 + std::ssize(statement.changes));
      if (std::ranges::count(statement.defines, name) == 0 &&
          std::ranges::count(statement.changes, name) == 0) {
        continue;
      }
      Lexer lexer = g.lexer_at(statement.at);
      const bool leads = lexer.take().is(name);
      while (lexer.peek().text == "." && lexer.second().kind == Kind::name) {
        for (int k = 0; k < 2; ++k) lexer.take();
      }
      if (!leads || !lexer.accept(Kind::equals) ||
          !keeps_numbers_single(lexer, statement.end, assigned, pending)) {
        return false;
      }
    }
  }
  return true;
}

Scope scope_of_ranges(Grammar& g) {
  Scope scope;
  for (Lexer words(unlimited_words); words.accept(Kind::name);) {
    if (!g.definitions.contains(words.last().text)) scope.arguments[std::string(words.last().text)];
  }
  if (g.dialect.has_eps && !g.definitions.contains("eps") && !g.unknowns.find("eps")) {
    constexpr int fraction_bits = 52;
    const Expr eps = g.graph.power(g.graph.number(2), g.graph.number(-fraction_bits));
    scope.arguments["eps"] = Item{eps, g.working_at, false, {}};
  }
  return scope;
}

bool only_numbers(Grammar& g, const Value& value) {
  return std::ranges::all_of(value.items, [&](const Item& item) {
    return !item.is_equation &&
           std::ranges::all_of(g.graph.unknowns_in(item.expr), [&](std::uint32_t k) {
             return is_unlimited_word(g, k) || !g.graph.has_unknown(item.expr);
           });
  });
}

Value take_scaled_list(Grammar& g, std::size_t end) {
  if (!g.dialect.has_matrices || !has_list(g, end)) return take_value(g, Ending::nothing);
  Lexer after = g.lexer;
  bool is_scaled = false;
  while (after.peek().at < end) {
    if (after.peek().is_equality()) return take_value(g, Ending::nothing);
    is_scaled = is_scaled || after.peek().is_arithmetic();
    after.peek().kind == Kind::open ? after.skip_brackets() : static_cast<void>(after.take());
  }
  if (!is_scaled) return take_value(g, g.line_ending);
  const std::size_t at = g.lexer.peek().at;
  Value value = take_list_term(g, end);
  while (g.lexer.peek().at < end) {
    combine_itemwise(g, value, Op::add, take_list_term(g, end), at);
  }
  return value;
}

bool take_range_definition(Grammar& g, std::size_t end) {
  const Lexer before = g.lexer;
  const Token name = g.lexer.take();
  if (!g.dialect.has_matrices || !g.lexer.accept(Kind::equals) || !has_list(g, end)) {
    g.lexer = before;
    return false;
  }
  g.scope = scope_of_ranges(g);
  Value value = take_scaled_list(g, end);
  g.scope = {};
  define(g, std::string(name.text), {std::move(value), name.at});
  return true;
}

void sort_ends(Grammar& g, Item& first, Item& second) {
  if (const std::optional<bool> downwards = runs_downwards(g, first, second)) {
    if (*downwards) std::swap(first, second);
    return;
  }
  // Each end moves by (|w| - w)/2, for the width w.
  g.working_at = first.at;
  const Expr width = g.graph.subtract(second.expr, first.expr);
  const Expr twice = g.graph.subtract(g.graph.call(Function::abs, width), width);
  const Expr shift = g.graph.multiply(twice, g.graph.number(1, 2));
  first.expr = g.graph.subtract(first.expr, shift);
  second.expr = g.graph.add(second.expr, shift);
}

void append_range(Grammar& g, std::vector<Item>& items, std::uint32_t unknown, Item lower,
                  Item upper) {
  if (drop_imaginary_part(g, lower) > 0) refuse_end(g, lower);
  if (drop_imaginary_part(g, upper) < 0) refuse_end(g, upper);
  if (runs_downwards(g, lower, upper).value_or(false)) {
    g.source.fail(lower.at, "this range is empty", "let it run upwards");
  }
  for (Item* const end : {&lower, &upper}) {
    if (infinite_sign(g, *end, 1) != 0) continue;
    const Expr x = g.graph.variable(unknown);
    const Expr room =
        end == &lower ? g.graph.subtract(x, end->expr) : g.graph.subtract(end->expr, x);
    append_item(g, items, {room, end->at, true, {}, Relation::at_least});
  }
}

}  // namespace isoroot::read
