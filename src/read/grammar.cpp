#include "read/grammar.hpp"

#include <algorithm>
#include <utility>

#include "read/characters.hpp"
#include "read/complaints.hpp"
#include "read/text.hpp"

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

Grammar::Grammar(Source& text, const Syntax& syntax)
    : source(text),
      format(syntax.format),
      lexer(text.text(), syntax.format, syntax.start),
      unknowns(text, syntax.format) {}

Item Grammar::equation(Ending ending) {
  ending_ = ending;
  first_ = lexer.peek();
  past_equals_ = false;
  Item item;
  item.at = first_.at;
  const bool is_call = first_.is("Eq") && !unknowns.find("Eq") && lexer.second().opens('(');
  Token opening;
  if (is_call) {
    lexer.take();
    opening = lexer.take();
    ending_ = Ending::nothing;
  }
  item.sum = sum();
  if (last_unknown_at_ == item.at && last_unknown_end_ == lexer.last().end()) {
    item.unknown = last_unknown_;
  }
  item.is_equation = is_call || lexer.peek().is_equality();
  if (is_call ? lexer.peek().kind == Kind::comma : item.is_equation) {
    const std::size_t at = lexer.take().at;
    past_equals_ = true;
    check_equals_sign();
    item.unknown.reset();
    Sum right = sum();
    working_at = at;
    item.sum.subtract(std::move(right), meter);
  }
  if (is_call) take_closer(source, lexer, opening);
  if (lexer.peek().is_equality()) {
    source.fail(lexer.peek().at, "this equation has a second " + quote(lexer.peek().text),
                "write a = b = c as a = b; b = c, and end each equation with ';' or a line break");
  }
  return item;
}

Sum Grammar::sum() {
  Sum total = product();
  while (lexer.peek().is_sign() && !ends_before_next()) {
    const std::size_t at = lexer.peek().at;
    const bool negative = take_signs();
    Sum term = product();
    working_at = at;
    if (negative) term.negate(meter);
    total.add(std::move(term), meter);
  }
  return total;
}

Sum Grammar::product() {
  Sum result = factor();
  for (bool divides = false;;) {
    const std::size_t at = lexer.peek().at;
    if (lexer.peek().kind == Kind::times || lexer.peek().kind == Kind::divide) {
      divides = lexer.take().kind == Kind::divide;
    } else if (lexer.peek().begins_operand() && !ends_before_next()) {
      check_juxtaposition(divides);
      divides = false;
    } else {
      return result;
    }
    Sum next = factor();
    working_at = at;
    if (divides) {
      result.divide(std::move(next), meter);
    } else {
      result.multiply(std::move(next), meter);
    }
  }
}

bool Grammar::take_signs() {
  bool negative = false;
  while (lexer.peek().is_sign()) {
    meter.spend(token_work);
    negative = negative != (lexer.take().kind == Kind::minus);
  }
  return negative;
}

Sum Grammar::factor() {
  const bool negative = take_signs();
  Sum result = operand();
  if (lexer.peek().kind == Kind::power || lexer.peek().kind == Kind::superscript) {
    const std::size_t at = lexer.peek().at;
    Sum power = exponent();
    working_at = at;
    result.raise(std::move(power), meter);
  }
  if (negative) result.negate(meter);
  return result;
}

Sum Grammar::exponent() {
  working_at = lexer.peek().at;
  Sum power;
  if (lexer.take().kind == Kind::superscript) {
    power = Sum({}, signed_value(lowered_superscript(lexer.last().text)), meter);
  } else {
    const bool negative = take_signs();
    power = operand();
    if (negative) power.negate(meter);
  }
  if (lexer.peek().kind == Kind::power || lexer.peek().kind == Kind::superscript) {
    source.fail(lexer.peek().at, "a power of a power can be read in two ways",
                "write (a^b)^c or a^(b^c)");
  }
  return power;
}

Sum Grammar::operand() {
  working_at = lexer.peek().at;
  meter.spend(2 * token_work);
  if (depth_ > max_nesting) {
    working_at = lexer.last().at;
    over_limit("the depth of brackets", max_nesting, "multiply out the inner brackets");
  }
  switch (lexer.peek().kind) {
    case Kind::number:
      return number();
    case Kind::name:
      return named();
    case Kind::open:
      return bracketed(Token(lexer.take()));
    default:
      refuse_token(source, lexer, "a number, a name or '('",
                   "add the missing term, or remove what is left over");
  }
}

Sum Grammar::bracketed(const Token& opening) {
  ++depth_;
  Sum inner = sum();
  --depth_;
  take_closer(source, lexer, opening);
  return inner;
}

Sum Grammar::number() {
  const Token& token = lexer.take();
  if (!exponent_number_ && token.text.find_first_of("eE") != std::string_view::npos) {
    exponent_number_ = token;
  }
  Sum value({}, decimal_value(token.text, meter), meter);
  // Julia binds a number to what follows it more tightly than '/' and '^': 1/2x is 1/(2x).
  if (format == Format::julia && !lexer.peek().spaced && lexer.peek().begins_operand()) {
    check_juxtaposition(false);
    ++depth_;
    value.multiply(factor(), meter);
    --depth_;
  }
  return value;
}

// Calls that only convert or rearrange their argument, such as SymPy's Rational(1, 3).
std::optional<Sum> Grammar::conversion() {
  const std::string_view name = lexer.peek().text;
  const bool is_ratio = name == "Rational";
  const bool converts =
      is_ratio || (name.size() > 5 && is_among(name, "expand Expand simplify Simplify")) ||
      (format == Format::sympy && is_among(name, "S Integer")) ||
      (format == Format::matlab && name == "sym") || (format == Format::julia && name == "big");
  if (!converts || unknowns.find(name) || definitions.contains(name) ||
      lexer.second().kind != Kind::open) {
    return std::nullopt;
  }
  if (Lexer ahead = lexer; unknowns.find(take_name(ahead))) return std::nullopt;
  lexer.take();
  const Token opening = lexer.take();
  ++depth_;
  Sum value = sum();
  if (is_ratio && lexer.accept(Kind::comma)) value.divide(sum(), meter);
  --depth_;
  take_closer(source, lexer, opening);
  return value;
}

Sum Grammar::named() {
  if (std::optional<Sum> value = conversion()) return std::move(*value);
  const std::size_t at = lexer.peek().at;
  const std::string_view base = lexer.peek().text;
  const std::string name = take_name(lexer);
  if (const auto found = definitions.find(name); found != definitions.end()) {
    const Value& value = found->second.value;
    if (value.is_list || value.items[0].is_equation) {
      source.fail(at, quote(name) + " is a list or an equation, and cannot be calculated with",
                  "give a name to the expression that is meant");
    }
    check_bracket_after(name, at, true);
    found->second.used = true;
    return value.items[0].sum.copy(meter);
  }
  if (name != base && definitions.contains(base)) {
    source.fail(at, quote(base) + " has a value, and cannot take an index",
                "write '*' for a product, or name the part that is meant");
  }
  const bool known = unknowns.find(name).has_value();
  if (!known && is_imaginary_unit(name, format)) {
    if (imaginary_at_.empty() || imaginary_at_.back() < first_.at) imaginary_at_.push_back(at);
    return {{{imaginary_unit, 1}}, {1}, meter};
  }
  check_bracket_after(name, at, known);
  const std::uint32_t index = unknowns.use(name, at);
  last_unknown_ = index;
  last_unknown_at_ = at;
  last_unknown_end_ = lexer.last().end();
  return {{{index, 1}}, {1}, meter};
}

void Grammar::define(const std::string& name, std::size_t at, Value value) {
  if (unknowns.find(name)) {
    source.fail(at, quote(name) + " is an unknown, and cannot be given a value",
                std::string("write ") + (assigns_with_equals(format) ? "'=='" : "'='") +
                    " for an equation, or give the value before the name is used");
  }
  working_at = at;
  meter.hold(0, 256 + std::ssize(name) + 128 * std::ssize(value.items));
  definitions[name] = {std::move(value), at, false};
}

void Grammar::require_real(Item& item) {
  working_at = item.at;
  if (item.sum.make_real(meter)) return;
  const auto own = std::lower_bound(imaginary_at_.begin(), imaginary_at_.end(), item.at);
  const std::size_t at = own == imaginary_at_.end() ? imaginary_at_.back() : *own;
  source.fail(at,
              quote(Lexer(source.text(), format, at).peek().text) +
                  " is the imaginary unit here, and complex coefficients are not supported",
              "write each unknown as a + i*b and give the real and imaginary parts as two "
              "equations; or rename it if it is an unknown");
}

}  // namespace isoroot::read
