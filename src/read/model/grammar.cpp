#include "read/model/grammar.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/characters.hpp"
#include "read/lex/numbers.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/calls.hpp"
#include "read/model/functions.hpp"
#include "read/model/tolerances.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

constexpr std::int64_t token_work = 60;

std::string lowered_superscript(std::string_view text) {
  std::string digits;
  for (std::size_t at = 0; at < text.size(); at += character_at(text, at).size) {
    digits += superscript_of(character_at(text, at).code);
  }
  return digits;
}

}  // namespace

Grammar::Grammar(Source& text, const Syntax& syntax, Forms forms)
    : source(text),
      dialect(dialect_of(syntax.format, text.text())),
      is_program(syntax.has_call),
      line_ending(dialect.equals_assigns ? Ending::line
                  : syntax.semicolons    ? Ending::operand_on_new_line
                                         : Ending::unindented_line),
      odd_roots(is_program ? odd_roots_of(syntax.format, text.text()) : OddRoots::undefined),
      lexer(text.text(), syntax.format, syntax.start),
      graph(meter, forms, text.text()),
      unknowns(text, dialect_of(syntax.format), syntax.has_call) {
  graph.is_parameter = [this](std::uint32_t k) { return unknowns.is_parameter(k); };
}

Grammar::Nesting::Nesting(Grammar& grammar) : level(grammar.nesting_) {
  if (++level <= max_nesting) return;
  grammar.working_at = grammar.lexer.last().at;
  over_limit("the depth of brackets and calls", max_nesting,
             "multiply out the inner brackets, and define no name by itself");
}

Item Grammar::equation(Ending ending) {
  const Context outer = std::exchange(context_, {ending, lexer.peek()});
  check_leading_number();
  Item item;
  item.at = context_.first.at;
  const bool is_call = context_.first.is("Eq") && !unknowns.find("Eq") && lexer.second().opens('(');
  Token opening;
  if (is_call) {
    lexer.take();
    opening = lexer.take();
    context_.ending = Ending::nothing;
  }
  item.expr = sum();
  if (last_unknown_at_ == item.at && last_unknown_end_ == lexer.last().end()) {
    item.unknown = last_unknown_;
  }
  item.is_equation = is_call || lexer.peek().is_equality();
  if (is_call ? lexer.peek().kind == Kind::comma : item.is_equation) {
    const std::size_t at = lexer.take().at;
    context_.past_equals = true;
    check_equals_sign();
    item.unknown.reset();
    const Expr right = sum();
    working_at = at;
    item.expr = graph.subtract(item.expr, right);
  }
  if (is_call) take_closer(source, lexer, opening);
  if (lexer.peek().is_equality()) {
    source.fail(lexer.peek().at, "this equation has a second " + quote(lexer.peek().text),
                "write a = b = c as a = b; b = c, and end each equation with ';' or a line break");
  }
  context_ = outer;
  return item;
}

Expr Grammar::right_side(Ending ending, const Token& first) {
  const Context outer = std::exchange(context_, {ending, first, 0, true});
  Expr right = sum();
  context_ = outer;
  return right;
}

Expr Grammar::sum() {
  Expr total = product();
  while (lexer.peek().is_sign() && !ends_before_next()) {
    const std::size_t at = lexer.peek().at;
    const bool negative = take_signs();
    Expr term = product();
    working_at = at;
    total = negative ? graph.subtract(total, term) : graph.add(total, term);
  }
  const std::size_t at = lexer.peek().at;
  return take_tolerance_sign(*this) ? with_tolerance(*this, total, product(), at) : total;
}

Expr Grammar::product() {
  const std::size_t start = lexer.peek().at;
  Expr result = factor();
  for (bool divides = false;;) {
    const std::size_t at = lexer.peek().at;
    if (lexer.peek().kind == Kind::times || lexer.peek().kind == Kind::divide) {
      divides = lexer.take().kind == Kind::divide;
    } else if (lexer.peek().begins_operand() && !ends_before_next()) {
      check_juxtaposition(divides);
      divides = false;
    } else if (divides || !at_bar_after_number()) {
      return result;
    }
    Expr next = factor();
    // Julia's "//" binds more tightly than '/'.
    while (divides && lexer.peek().kind == Kind::divide && lexer.peek().text == "//" &&
           source.text().substr(at, 2) != "//") {
      const std::size_t inner = lexer.take().at;
      const Expr below = factor();
      working_at = inner;
      next = graph.divide(next, below);
    }
    working_at = at;
    if (divides && last_ring_element_at_ < start) check_quotient(result, next, at);
    result = divides ? graph.divide(result, next) : graph.multiply(result, next);
  }
}

bool Grammar::take_signs() {
  bool negative = false;
  while (lexer.peek().is_sign()) {
    meter.spend(token_work);
    check_sign();
    negative = negative != (lexer.take().kind == Kind::minus);
  }
  return negative;
}

Expr Grammar::factor() {
  const bool divides = lexer.last().kind == Kind::divide;
  const bool negative = take_signs();
  const bool is_name = lexer.peek().kind == Kind::name;
  Expr result = operand();
  // 1/2° can be read in two ways, and E° is a name in chemistry.
  if (lexer.peek().kind == Kind::other && !divides && (!is_name || dialect.degree_is_constant)) {
    result = take_degree_sign(*this, result);
  }
  if (lexer.peek().kind == Kind::power || lexer.peek().kind == Kind::superscript) {
    const Token mark = lexer.peek();
    Expr power = exponent();
    working_at = mark.at;
    note_caret(result, power, mark);
    result = raise_as_written(*this, result, power);
  }
  return negative ? graph.negate(result) : result;
}

Expr Grammar::exponent() {
  working_at = lexer.peek().at;
  Expr power{};
  if (lexer.take().kind == Kind::superscript) {
    power = graph.constant(signed_value(lowered_superscript(lexer.last().text)));
  } else {
    const bool negative = take_signs();
    power = operand();
    if (negative) power = graph.negate(power);
  }
  if (lexer.peek().kind == Kind::power || lexer.peek().kind == Kind::superscript) {
    source.fail(lexer.peek().at, "a power of a power can be read in two ways",
                "write (a^b)^c or a^(b^c)");
  }
  return power;
}

Expr Grammar::operand() {
  Expr value = lone_operand();
  const Token& next = lexer.peek();
  const Kind last = lexer.last().kind;
  // Julia binds a number or a bracket to what touches it more tightly than '/' and '^'.
  if (dialect.juxtaposes_tightly && !next.spaced &&
      (last == Kind::number ? next.begins_operand()
                            : last == Kind::close && next.kind == Kind::name)) {
    check_juxtaposition(false);
    const Nesting nesting(*this);
    ++context_.depth;
    value = graph.multiply(value, factor());
    --context_.depth;
  }
  return value;
}

Expr Grammar::lone_operand() {
  working_at = lexer.peek().at;
  meter.spend(2 * token_work);
  switch (lexer.peek().kind) {
    case Kind::number:
      return number();
    case Kind::name:
      return lexer.peek().text == "√" ? radical() : named();
    case Kind::open:
      if (lexer.peek().opens('(') || !(dialect.joins_lists || dialect.has_matrices)) {
        return bracketed(Token(lexer.take()));
      }
      return take_list_as_operand(*this);
    default:
      if (lexer.peek().symbol == '|' && dialect.is_handwritten) return between_bars();
      refuse_token(source, lexer, "a number, a name or '('",
                   "add the missing term, or remove what is left over");
  }
}

Expr Grammar::enclosed_sum() {
  const Nesting nesting(*this);
  ++context_.depth;
  const Expr inner = sum();
  --context_.depth;
  return inner;
}

Expr Grammar::bracketed(const Token& opening) {
  const Expr inner = enclosed_sum();
  take_closer(source, lexer, opening);
  return inner;
}

// Only a number may stand beside a bar without '*', since |a|b|c| can be read in two ways.
Expr Grammar::between_bars() {
  const Token opening = lexer.take();
  const Nesting nesting(*this);
  const Context outer = context_;
  ++context_.depth;
  context_.within_bars = true;
  Expr inner = sum();
  context_ = outer;
  if (lexer.peek().symbol != '|' || lexer.peek().starts_line) {
    source.fail(opening.at, "this '|' is not closed", "write an absolute value as abs(x)");
  }
  lexer.take();
  if (lexer.peek().begins_operand() && !ends_before_next()) {
    source.fail(lexer.last().at, "this '|' could open or close an absolute value",
                "write abs(x), or '*' beside the bar");
  }
  working_at = opening.at;
  return graph.call(Function::abs, inner);
}

bool Grammar::at_bar_after_number() {
  const Token& next = lexer.peek();
  return next.symbol == '|' && !next.spaced && lexer.last().kind == Kind::number &&
         dialect.is_handwritten && !context_.within_bars && lexer.second().symbol != '|';
}

Expr Grammar::radical() {
  const std::size_t at = lexer.take().at;
  const Nesting nesting(*this);
  const bool is_bracketed = lexer.peek().kind == Kind::open;
  Expr result = lone_operand();
  const Token& next = lexer.peek();
  if (next.kind == Kind::power || next.kind == Kind::superscript ||
      (!is_bracketed && next.begins_operand() && !next.spaced)) {
    source.fail(at, "it is not clear how far this root reaches", "write sqrt(...)");
  }
  working_at = at;
  return graph.power(result, graph.number(1, 2));
}

Expr Grammar::number() {
  const bool is_exponent = lexer.last().kind == Kind::power;
  const Token token = lexer.take();
  if (const std::size_t mark = token.text.find_first_of("eE"); mark != std::string_view::npos) {
    if (dialect.has_short_monomials && unknowns.find(token.text.substr(mark, 1))) {
      source.fail(token.at, "Singular takes the letter in " + quote(token.text) + " for an unknown",
                  "write '*' before the letter, and '^' for its power");
    }
    if (!exponent_number_) exponent_number_ = token;
  }
  const Expr value = graph.constant(decimal_value(token.text, meter));
  const Token& next = lexer.peek();
  if (next.spaced) return value;
  check_exponent_letter();
  if (next.kind == Kind::name && is_among(next.text, dialect.imaginary_suffixes)) {
    return graph.multiply(value, imaginary(lexer.take().at));
  }
  if (dialect.divides_integers && !is_exponent && next.kind == Kind::divide &&
      lexer.second().is_integer() && !lexer.second().spaced) {
    working_at = lexer.take().at;
    return graph.divide(value, graph.constant(decimal_value(lexer.take().text, meter)));
  }
  return value;
}

Expr Grammar::imaginary(std::size_t at) {
  imaginary_at_.emplace(at, source.between(at, lexer.last().end()));
  return graph.variable(imaginary_unit);
}

std::optional<Expr> Grammar::short_monomial() {
  const Token word = lexer.peek();
  const bool has_coefficient = lexer.last().kind == Kind::number && !word.spaced;
  if ((has_coefficient || !unknowns.find(word.text)) && lexer.second().kind == Kind::power) {
    source.fail(lexer.second().at, "Singular raises all of a monomial such as 2xy to this power",
                "write '*' between the factors, or declare the name");
  }
  if (unknowns.find(word.text)) return std::nullopt;
  Expr value = graph.number(1);
  for (std::string_view rest = word.text; !rest.empty();) {
    const std::optional<std::uint32_t> letter = unknowns.find(rest.substr(0, 1));
    if (!letter) return std::nullopt;
    const std::size_t end = std::min(rest.find_first_not_of("0123456789", 1), rest.size());
    const Expr power =
        graph.constant(end > 1 ? decimal_value(rest.substr(1, end - 1), meter) : Fraction{1});
    value = graph.multiply(value, graph.power(graph.variable(*letter), power));
    rest.remove_prefix(end);
  }
  lexer.take();
  return value;
}

Expr Grammar::named() {
  const std::size_t at = lexer.peek().at;
  if (const std::string word(lexer.peek().text);
      dialect.divides_integers && (ring_elements.contains(word) || unknowns.find(word))) {
    last_ring_element_at_ = at;
  }
  Item item;
  if (std::optional<Value> value = take_reference(*this)) {
    item = single_item(*this, *value, at);
    if (dialect.applies_values && lexer.peek().opens('(') && graph.has_unknown(item.expr)) {
      check_application(at);
    }
    check_bracket_after(std::string(source.between(at, lexer.last().end())), at, true);
  } else if (std::optional<Expr> monomial =
                 dialect.has_short_monomials ? short_monomial() : std::nullopt) {
    return *monomial;
  } else {
    check_member();
    const bool is_parameter = scope.arguments.contains(lexer.peek().text);
    const std::string name = take_name(lexer);
    const bool known = is_parameter || unknowns.find(name).has_value();
    if (!known && is_among(name, dialect.imaginary_units)) return imaginary(at);
    if (is_parameter && dialect.applies_values && lexer.peek().opens('(')) check_application(at);
    check_bracket_after(name, at, known);
    item.unknown = is_parameter ? unknowns.admit(name, at) : unknowns.use(name, at);
    item.expr = graph.variable(*item.unknown);
  }
  last_unknown_ = item.unknown;
  last_unknown_at_ = at;
  last_unknown_end_ = lexer.last().end();
  return item.expr;
}

void Grammar::require_real(Item& item) {
  working_at = item.at;
  if (imaginary_at_.empty() || !graph.has_imaginary_unit(item.expr)) return;
  const auto own = imaginary_at_.lower_bound(item.at);
  const auto& [at, spelling] = own == imaginary_at_.end() ? *imaginary_at_.rbegin() : *own;
  const std::string unit = quote(spelling);
  if (graph.unknowns_in(item.expr).contains(imaginary_unit)) {
    if (item.relation) {
      source.fail(item.at, "this condition holds the imaginary unit " + unit,
                  "compare real numbers, or rename it if it is an unknown");
    }
    source.warn(
        "imaginary", at,
        unit + " is read as the imaginary unit, whose square is -1; rename it if it is an unknown");
  }
  const auto [real, imaginary_part] = graph.parts_of(item.expr);
  item.expr = real;
  if (imaginary_part == Expr{}) return;
  source.fail(at, unit + " is the imaginary unit here, and complex coefficients are not supported",
              "write each unknown as a + i*b and give the real and imaginary parts as two "
              "equations; or rename it if it is an unknown");
}

}  // namespace isoroot::read
