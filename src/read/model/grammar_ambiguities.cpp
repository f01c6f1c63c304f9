// Where an expression can be read in two ways: which way is taken, and what is said about it.
#include <algorithm>

#include "read/lex/function_table.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/conditions.hpp"
#include "read/model/grammar.hpp"

namespace isoroot::read {
namespace {

// Whether `name` is one of `letters` with nothing but digits after it.
bool is_letter_with_digits(std::string_view name, std::string_view letters) {
  return letters.find(name[0]) != std::string_view::npos &&
         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

// What could number an equation. One with letters, such as (2a) or (ii), could be a factor as well.
enum class Tag : std::uint8_t { none, digits, letters };

// Takes brackets around a short text without blanks or arithmetic, such as (2), [1.2] or (3-1).
Tag take_tag(Lexer& lexer) {
  constexpr std::size_t most_bytes = 8;
  const Token opening = lexer.take();
  if (opening.kind != Kind::open || lexer.peek().is_sign()) return Tag::none;
  if (lexer.peek().text.starts_with('0') || lexer.peek().text.starts_with('.')) return Tag::none;
  Tag tag = Tag::none;
  while (lexer.peek().kind != Kind::close) {
    const Token& token = lexer.take();
    const bool hyphen =
        token.kind == Kind::minus && tag == Tag::digits && lexer.peek().kind == Kind::number;
    if ((token.spaced && tag != Tag::none) || token.end() - opening.end() > most_bytes ||
        (token.kind != Kind::number && token.kind != Kind::name && !hyphen)) {
      return Tag::none;
    }
    tag = std::max(tag, token.kind == Kind::name ? Tag::letters : Tag::digits);
  }
  lexer.take();
  return tag;
}

// The tag that comes next, if nothing follows it in its equation.
Tag last_tag(Lexer lexer) {
  const Tag tag = take_tag(lexer);
  const Token& next = lexer.peek();
  const bool ends =
      next.is_past_line() || !(next.is_arithmetic() || next.begins_operand() || next.is_equality());
  return ends ? tag : Tag::none;
}

void doubt_number(Source& source, std::size_t at, bool refuse) {
  if (refuse) {
    source.fail(at, "this may be the number of an equation",
                "remove it, or write '*' if it is a factor");
  }
  source.warn("number", at, "this is read as arithmetic, not as the number of an equation");
}

}  // namespace

bool line_has_equality(Lexer line) {
  int depth = 0;
  do {
    if (at_comparison(line, Ending::line) || line.take().is_equality()) return true;
    depth += line.last().kind == Kind::open ? 1 : line.last().kind == Kind::close ? -1 : 0;
  } while (!line.peek().is_past_line() && line.peek().kind != Kind::semicolon &&
           (line.peek().kind != Kind::comma || depth > 0));
  return false;
}

bool Grammar::ends_before_next() {
  const Token& next = lexer.peek();
  if (context_.depth > 0 || context_.ending == Ending::nothing) return false;
  if (next.starts_line) return !next.is_sign() || sign_starts_equation();
  return context_.ending == Ending::blank && next.spaced &&
         !(next.is_sign() && lexer.second().spaced);
}

bool Grammar::sign_starts_equation() {
  const Token& sign = lexer.peek();
  if (context_.ending == Ending::blank || (context_.past_equals && line_has_equality(lexer)))
    return true;
  if (context_.ending == Ending::operand_on_new_line) return false;
  const bool continues = context_.ending == Ending::unindented_line &&
                         sign.at - sign.line_start > context_.first.at - context_.first.line_start;
  if (continues) {
    source.warn("continued", sign.at,
                "this line is read as continuing the one before; end each equation with ';' to "
                "leave no doubt");
  } else {
    source.warn("not continued", sign.at,
                "this line is read as a new equation; to continue the one before, move the sign "
                "to the end of that line");
  }
  return !continues;
}

void Grammar::check_equals_sign() {
  if (dialect.compares_at_once && lexer.last().kind == Kind::double_equals) {
    source.warn("comparison", lexer.last().at,
                "this is read as an equation, though SymPy takes '==' for True or False; write "
                "Eq(a, b) to leave no doubt");
  }
  if (lexer.last().kind != Kind::equals || !dialect.equals_assigns || definitions.empty()) {
    return;
  }
  source.warn("assignment", lexer.last().at,
              "this '=' is read as an equation, but 'name = ...' above it as giving the name a "
              "value; write '==' in every equation");
}

// In "2. x = y" and "(2) -x = y", the number would become a factor or a term.
void Grammar::check_leading_number() {
  const Token& first = lexer.peek();
  const bool dotted = first.kind == Kind::number && first.text.ends_with('.');
  if (!dotted && first.kind != Kind::open) return;
  if (dialect.blank_multiplies || context_.ending == Ending::blank) return;
  Lexer head = lexer;
  const Tag tag = dotted ? (head.take(), Tag::digits) : take_tag(head);
  const Token& next = head.peek();
  if (tag == Tag::none || next.is_past_line()) return;
  if (next.begins_operand() && (next.spaced || !dotted)) {
    doubt_number(source, first.at, tag == Tag::digits && next.spaced);
  } else if (next.is_sign() && next.spaced && dialect.is_handwritten && line_has_equality(head)) {
    doubt_number(source, first.at, false);
  }
}

// In "x = y  (2)", the number would become a factor.
void Grammar::check_trailing_number() {
  const Token& next = lexer.peek();
  if (next.kind != Kind::open || context_.depth > 0 || dialect.blank_multiplies) return;
  if (const Tag tag = last_tag(lexer); tag != Tag::none) {
    doubt_number(source, next.at, tag == Tag::digits && next.spaced);
  }
}

// In "x = y -- (2)", the number would become a term, and so would a comment after "--".
void Grammar::check_sign() {
  if (dialect.is_solver_file) return;
  Lexer ahead = lexer;
  const Token sign = ahead.take();
  const bool doubled = ahead.peek().kind == sign.kind && !ahead.peek().spaced;
  if (doubled) ahead.take();
  const Token& next = ahead.peek();
  const bool tagged = sign.kind == Kind::minus && dialect.is_handwritten && context_.depth == 0 &&
                      context_.past_equals && next.kind == Kind::open &&
                      last_tag(ahead) != Tag::none;
  if (doubled && (tagged || next.spaced || next.is_sign() || dialect.has_doubled_signs)) {
    source.fail(sign.at, "a row of signs is not read as arithmetic",
                "remove it with any number or note after it, or write a single sign");
  }
  if (tagged && sign.spaced && lexer.last().ends_operand()) doubt_number(source, next.at, false);
}

void Grammar::check_juxtaposition(bool after_division) {
  const Token& last = lexer.last();
  const Token& next = lexer.peek();
  const bool touches_number = last.kind == Kind::number && !next.spaced;
  const bool is_product = dialect.blank_multiplies && next.spaced;
  if ((next.kind == Kind::number && !is_product) || (touches_number && next.text[0] == '_')) {
    source.fail(next.at, "an operator is missing before " + quote(next.text),
                last.kind == Kind::number
                    ? "write a number without separators, '*' for a product, or ';' between "
                      "equations"
                    : "write '*' for a product, '^' for a power, or ';' between equations");
  }
  if (touches_number && last.text == "0" && next.text.size() > 1 && dialect.has_radix_prefixes &&
      is_among(next.text.substr(0, 1), "x b o")) {
    source.fail(last.at, "this may be a number in another base than ten",
                "write it as a decimal, or '*' for a product");
  }
  if (dialect.indexes_values && next.opens('[') && last.kind != Kind::number) {
    source.fail(next.at, "this bracket takes a part of what stands before it, or applies that",
                "write out what it gives, or '*' and round brackets for a product");
  }
  if (dialect.has_short_monomials && after_division && touches_number && next.kind == Kind::name) {
    source.fail(last.at,
                "Singular divides by all of a monomial such as 2y, and drops the remainder",
                "write '*' after the number if only that divides");
  }
  check_trailing_number();
  if (dialect.applies_anything && next.opens('(')) {
    source.warn("call", next.at,
                "this bracket is read as a factor, though Maple takes it for an argument; write "
                "'*' to leave no doubt");
  }
  if (after_division && !dialect.blank_multiplies) {
    source.warn("division", next.at,
                "a/b c is read as (a/b)*c; write '*', or put the whole divisor in brackets");
  }
}

// After a number that the next token touches, as in 1.0D-3 and 2f0.
void Grammar::check_exponent_letter() {
  const Token& number = lexer.last();
  const Token& next = lexer.peek();
  if (next.kind != Kind::name) return;
  const bool is_own = is_letter_with_digits(next.text, dialect.exponent_letters);
  if (!is_own && !(is_letter_with_digits(next.text, "dD") &&
                   number.text.find('.') != std::string_view::npos)) {
    return;
  }
  Lexer ahead = lexer;
  ahead.take();
  const bool is_signed = ahead.peek().is_sign() && !ahead.peek().spaced;
  if (next.text.size() == 1 && !is_signed) return;
  const std::string written = quote(source.between(number.at, next.end()));
  const std::string cure = "write 'e' for a power of ten, or '*' for a product";
  const Token digits = ahead.second();
  if (is_own && (next.text.size() > 1 || (digits.kind == Kind::number && !digits.spaced))) {
    source.fail(number.at, written + " begins a number with a power of ten in this language", cure);
  }
  source.warn("fortran", number.at, written + " is read as a product; " + cure);
}

void Grammar::check_application(std::size_t at) {
  if (ends_before_next()) return;
  source.fail(lexer.peek().at,
              "this bracket gives " + quote(source.between(at, lexer.last().end())) +
                  " an argument or an index, which is not read",
              "write out what it gives, or '*' before the bracket for a product");
}

void Grammar::check_quotient(Expr dividend, Expr divisor, std::size_t at) {
  if (!dialect.divides_integers) return;
  const std::optional<Rational> above = graph.rational_value(dividend);
  const std::optional<Rational> below = graph.rational_value(divisor);
  if (above && below && !below->is_zero() && bottom(*above) == 1 && bottom(*below) == 1 &&
      top(*above) % top(*below) != 0) {
    source.fail(at, "Singular drops the remainder where it divides integers",
                "multiply by a fraction without blanks, as in 1/2*a");
  }
}

void Grammar::note_caret(Expr base, Expr exponent, const Token& mark) {
  if (!dialect.caret_is_xor || mark.text != "^" || has_caret_for_power_) return;
  if (!graph.whole_value(base) || !graph.whole_value(exponent)) {
    has_caret_for_power_ = true;
  } else if (!xor_at_) {
    xor_at_ = mark.at;
  }
}

// Neither np.gamma nor sp.gamma is an unknown, even if the text has one of that name.
void Grammar::check_member() {
  if (!dialect.has_modules) return;
  Lexer ahead = lexer;
  const Token first = ahead.take();
  while (ahead.peek().text == "." && !ahead.peek().spaced && ahead.second().kind == Kind::name) {
    for (int k = 0; k < 2; ++k) ahead.take();
  }
  const bool is_unit = first.is("I") && !unknowns.find("I");
  if (ahead.last().at == first.at && (first.package.empty() || is_unit)) return;
  source.fail(first.at,
              quote(source.between(first.at, ahead.last().end())) +
                  " is not a function or a constant that is read",
              "write out what it gives");
}

void Grammar::check_bracket_after(const std::string& name, std::size_t at, bool known) {
  const Token& next = lexer.peek();
  if (next.kind != Kind::open || next.spaced) return;
  if (next.symbol == '(' && dialect.parentheses_only_group) return;
  const bool is_word = count_characters(name.substr(0, name.find_first_of("0123456789_[("))) > 2;
  if (!known && is_word && dialect.parentheses_only_group) refuse_function(source, name, at);
  if (next.symbol != '(' && (known || !is_function(name))) refuse_index(source, name, next.at);
  if (!known && (is_word || is_function(name) || !cure_for_function(name).empty())) {
    Lexer inside = lexer;
    inside.take();
    inside.skip_argument();
    refuse_function(source, name, at, inside.peek().kind != Kind::comma && !unknowns.are_fixed());
  }
  source.warn("call", at,
              quote(name) +
                  " before a bracket is read as a factor, not as a function; write '*' "
                  "to leave no doubt");
}

void Grammar::judge_doubts(bool is_square) {
  // A text that has x^2 too cannot have run in Python, and means powers throughout.
  if (xor_at_ && !has_caret_for_power_) {
    source.fail(*xor_at_, "between whole numbers, Python's '^' is no power", "write '**'");
  }
  unknowns.warn_of_doubtful_names(is_square);
  if (!exponent_number_ || dialect.is_solver_file) return;
  bool doubtful = false;
  for (std::uint32_t k = 0; k < unknowns.size(); ++k) {
    doubtful = doubtful || is_letter_with_digits(unknowns.name(k), "eE");
  }
  // There, 2E-1 is 2*E - 1. But 1E-3 and 2.5E-3 will have come from another program.
  const std::string_view number = exponent_number_->text;
  const std::size_t mark = number.find_first_of("eE");
  const bool has_constant = number[mark] == 'E' && !is_digit(number[mark + 1]) &&
                            number.find('.') > mark && number.substr(0, mark) != "1";
  if (dialect.lacks_exponent_e && (doubtful || has_constant)) {
    source.fail(exponent_number_->at, quote(number) + " is no single number in Mathematica",
                "write '*^' for a power of ten, or '*' for a product");
  }
  if (doubtful || dialect.lacks_exponent_e) {
    source.warn("exponent", exponent_number_->at,
                quote(exponent_number_->text) +
                    " is read as one number with a power of ten; write '*' before an unknown");
  }
}

}  // namespace isoroot::read
