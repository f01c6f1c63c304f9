// Where an expression can be read in two ways: which way is taken, and what is said about it.
#include "read/complaints.hpp"
#include "read/grammar.hpp"
#include "read/text.hpp"

namespace isoroot::read {
namespace {

bool line_has_equality(Lexer line) {
  do {
    if (line.take().is_equality()) return true;
  } while (!line.peek().is_past_line() && line.peek().kind != Kind::semicolon &&
           line.peek().kind != Kind::comma);
  return false;
}

// Whether `name` is one of `letters` with nothing but digits after it.
bool is_letter_with_digits(std::string_view name, std::string_view letters) {
  return letters.find(name[0]) != std::string_view::npos &&
         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

// Whether the next tokens are a whole number in round brackets, which are then taken.
bool take_bracketed_integer(Lexer& lexer) {
  return lexer.take().opens('(') && lexer.take().is_integer() && lexer.take().symbol == ')';
}

}  // namespace

bool Grammar::ends_before_next() {
  const Token& next = lexer.peek();
  if (depth_ > 0 || ending_ == Ending::nothing) return false;
  if (next.starts_line) return !next.is_sign() || sign_starts_equation();
  return ending_ == Ending::blank && next.spaced && !(next.is_sign() && lexer.second().spaced);
}

bool Grammar::sign_starts_equation() {
  const Token& sign = lexer.peek();
  if (ending_ == Ending::blank || (past_equals_ && line_has_equality(lexer))) return true;
  if (ending_ == Ending::operand_on_new_line) return false;
  const bool continues = ending_ == Ending::unindented_line &&
                         sign.at - sign.line_start > first_.at - first_.line_start;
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
  if (lexer.last().kind != Kind::equals || !assigns_with_equals(format) || definitions.empty()) {
    return;
  }
  source.warn("assignment", lexer.last().at,
              "this '=' is read as an equation, but 'name = ...' above it as giving the name a "
              "value; write '==' in every equation");
}

// In "2. x = y", "(2) x = y" and "x = y  (2)", the number would become a factor.
void Grammar::refuse_numbering() const {
  const Token& last = lexer.last();
  std::optional<std::size_t> at;
  if (last.at == first_.at && last.text.ends_with('.')) at = first_.at;
  if (first_.opens('(') && last.kind == Kind::close && last.at - first_.at < 8) {
    Lexer head(source.text(), format, first_.at);
    if (take_bracketed_integer(head) && head.last().at == last.at) at = first_.at;
  }
  if (lexer.peek().opens('(')) {
    Lexer tail = lexer;
    if (take_bracketed_integer(tail) && tail.peek().is_past_line()) at = lexer.peek().at;
  }
  if (at) {
    source.fail(*at, "this may be the number of an equation",
                "remove it, or write '*' if it is a factor");
  }
}

void Grammar::check_juxtaposition(bool after_division) {
  const Token& last = lexer.last();
  const Token& next = lexer.peek();
  const bool touches_number = last.kind == Kind::number && !next.spaced;
  const bool is_product = format == Format::mathematica && next.spaced;
  if ((next.kind == Kind::number && !is_product) || (touches_number && next.text[0] == '_')) {
    source.fail(next.at, "an operator is missing before " + quote(next.text),
                last.kind == Kind::number
                    ? "write a number without separators, '*' for a product, or ';' between "
                      "equations"
                    : "write '*' for a product, '^' for a power, or ';' between equations");
  }
  if (next.spaced && format != Format::mathematica) refuse_numbering();
  if (after_division && format != Format::mathematica) {
    source.warn("division", next.at,
                "a/b c is read as (a/b)*c; write '*', or put the whole divisor in brackets");
  }
  if (touches_number && next.kind == Kind::name &&
      is_letter_with_digits(next.text, format == Format::julia ? "f" : "dD") &&
      (format == Format::julia || last.text.find('.') != std::string_view::npos)) {
    const Token after = lexer.second();
    if (next.text.size() > 1 || (after.is_sign() && !after.spaced)) {
      source.warn("fortran", last.at,
                  quote(source.between(last.at, next.end())) +
                      " is read as a product; write 'e' for a power of ten, or '*' for a product");
    }
  }
}

void Grammar::check_bracket_after(const std::string& name, std::size_t at, bool known) {
  const Token& next = lexer.peek();
  if (next.kind != Kind::open || next.spaced) return;
  if (next.symbol == '(' && format == Format::mathematica) return;
  if (next.symbol != '(' && (known || !is_function(name))) {
    source.fail(next.at, "the index of " + quote(name) + " is not a whole number",
                "write an index as in x[1], or '*' before the bracket for a product");
  }
  const bool is_word = count_characters(name.substr(0, name.find_first_of("0123456789_[("))) > 2;
  if (!known && (is_word || is_function(name))) refuse_function(source, name, at);
  source.warn("call", at,
              quote(name) +
                  " before a bracket is read as a factor, not as a function; write '*' "
                  "to leave no doubt");
}

void Grammar::warn_of_doubts() {
  unknowns.warn_of_doubtful_names();
  if (!exponent_number_ || is_solver_file(format)) return;
  bool doubtful = format == Format::mathematica;
  for (std::uint32_t k = 0; k < unknowns.size(); ++k) {
    doubtful = doubtful || is_letter_with_digits(unknowns.name(k), "eE");
  }
  if (doubtful) {
    source.warn("exponent", exponent_number_->at,
                quote(exponent_number_->text) +
                    " is read as one number with a power of ten; write '*' before an unknown");
  }
}

}  // namespace isoroot::read
