// The operators, brackets and indices. Names and calls are in minibex_names.cpp.
#include "read/files/minibex_expressions.hpp"

#include <string>

#include "read/lex/syntax_errors.hpp"

namespace isoroot::read::minibex {
namespace {

[[noreturn]] void refuse_in_place_of(const Grammar& g, std::string_view wanted) {
  refuse_token(g.source, g.lexer, wanted,
               "write that here; Minibex has ';' between statements and '*' in every product");
}

}  // namespace

bool is_keyword(const Token& token, std::string_view word) {
  return token.text.size() == word.size() && in_lower_case(token.text) == word;
}

void Expressions::take(std::string_view mark) {
  if (g_.lexer.peek().text != mark) refuse_in_place_of(g_, quote(mark));
  g_.lexer.take();
}

void Expressions::take_keyword(std::string_view word) {
  take(is_keyword(g_.lexer.peek(), word) ? g_.lexer.peek().text : word);
}

Token Expressions::take_name() {
  if (g_.lexer.peek().kind != Kind::name) refuse_in_place_of(g_, "a name");
  return g_.lexer.take();
}

std::int64_t Expressions::whole_number() {
  const std::size_t at = g_.lexer.peek().at;
  const Matrix value = sum();
  g_.working_at = at;
  if (const auto whole = g_.graph.whole_value(algebra_.expression(value))) return *whole;
  g_.source.fail(at, quote(g_.source.between(at, g_.lexer.last().end())) + " is no whole number",
                 "give each size, index and end of a loop as a whole constant");
}

Matrix Expressions::sum() {
  Matrix total = product();
  while (g_.lexer.peek().is_sign()) {
    const Token sign = g_.lexer.take();
    const Matrix term = product();
    g_.working_at = sign.at;
    total = algebra_.entrywise(sign.kind == Kind::plus ? Op::add : Op::subtract, total, term);
  }
  return total;
}

Matrix Expressions::product() { return product_from(power()); }

Matrix Expressions::product_from(Matrix result) {
  while (g_.lexer.peek().kind == Kind::times || g_.lexer.peek().kind == Kind::divide) {
    const Token mark = g_.lexer.take();
    Matrix factor = power();
    g_.working_at = mark.at;
    if (mark.kind == Kind::divide)
      factor = algebra_.scalar(g_.graph.call(Function::reciprocal, algebra_.expression(factor)));
    result = algebra_.product(result, factor);
  }
  return result;
}

Matrix Expressions::power() {
  Matrix result = operand();
  for (;;) {
    const Token mark = g_.lexer.peek();
    if (mark.kind != Kind::power && mark.text != "'") return result;
    g_.working_at = g_.lexer.take().at;
    if (mark.kind != Kind::power) {
      result = algebra_.transposed(result);
      continue;
    }
    const Expr base = algebra_.expression(result);
    const Matrix exponent = operand();
    g_.working_at = mark.at;
    result = algebra_.scalar(g_.graph.raise(base, algebra_.expression(exponent)));
  }
}

Matrix Expressions::operand() {
  const Grammar::Nesting nesting(g_);
  if (g_.lexer.peek().is_sign()) return signed_product();
  Matrix value = primary();
  while (g_.lexer.peek().opens('(') || g_.lexer.peek().opens('[')) value = indexed(value);
  return value;
}

Matrix Expressions::signed_product() {
  const Kind before = g_.lexer.last().kind;
  const Token sign = g_.lexer.take();
  const Matrix first = power();
  const std::size_t usual_end = g_.lexer.last().end();
  const Matrix value = product_from(first);
  if ((before == Kind::divide || before == Kind::power) && g_.lexer.last().end() > usual_end) {
    g_.source.warn("sign", sign.at,
                   "as in ibex, this sign takes all of " +
                       quote(g_.source.between(sign.end(), g_.lexer.last().end())) +
                       "; put the sign in brackets with what it is meant for");
  }
  g_.working_at = sign.at;
  return sign.kind == Kind::minus ? algebra_.negated(value) : value;
}

Matrix Expressions::primary() {
  const Token next = g_.lexer.peek();
  g_.working_at = next.at;
  if (next.kind == Kind::name) return named();
  if (next.opens('(')) return bracketed();
  if (next.opens('[') || next.text == "<") return range();
  if (next.text == "#") {
    g_.source.fail(next.at, "a number in hexadecimal is not read",
                   "write it as a decimal, or start a comment with '//'");
  }
  if (next.kind != Kind::number) refuse_in_place_of(g_, "a number, a name or '('");
  return algebra_.scalar(g_.graph.constant(decimal_value(g_.lexer.take().text, g_.meter)));
}

Matrix Expressions::bracketed() {
  const std::size_t at = g_.lexer.take().at;
  std::vector<Matrix> blocks{sum()};
  const Kind separator = g_.lexer.peek().kind == Kind::comma ? Kind::comma : Kind::semicolon;
  while (g_.lexer.accept(separator)) blocks.push_back(sum());
  take(")");
  g_.working_at = at;
  if (blocks.size() == 1) return blocks[0];
  return separator == Kind::comma ? algebra_.side_by_side(std::move(blocks))
                                  : algebra_.stacked(blocks);
}

// [lower, upper] or <centre, radius>.
Matrix Expressions::range() {
  const Token opening = g_.lexer.take();
  Entry entry{{}, {}, opening.at};
  if (opening.opens('[')) {
    entry.lower = range_end(Kind::minus);
    take(",");
    entry.upper = range_end(Kind::plus);
    take("]");
  } else {
    const Expr centre = algebra_.expression(sum());
    take(",");
    const Expr radius = algebra_.expression(sum());
    take(">");
    entry.lower = g_.graph.subtract(centre, radius);
    entry.upper = g_.graph.add(centre, radius);
  }
  if (entry.lower && entry.upper && g_.graph.value_of(*entry.lower) != nullptr &&
      g_.graph.rational_value(*entry.lower) == g_.graph.rational_value(*entry.upper))
    entry.upper = entry.lower;
  return algebra_.scalar(entry);
}

std::optional<Expr> Expressions::range_end(Kind infinite_sign) {
  Lexer ahead = g_.lexer;
  if ((ahead.accept(infinite_sign) || infinite_sign == Kind::plus) && ahead.take().is("oo")) {
    g_.lexer = ahead;
    return std::nullopt;
  }
  return algebra_.expression(sum());
}

// One index alone picks entries of a vector, and rows of a matrix.
Matrix Expressions::indexed(const Matrix& a) {
  const std::int64_t origin = g_.lexer.take().opens('(') ? 1 : 0;
  Lexer ahead = g_.lexer;
  if (a.size.rows == 1) ahead.skip_argument();
  count_text(ahead.peek().at - g_.lexer.peek().at, 1);
  Span rows{0, 1};
  Span columns{0, a.size.columns};
  if (a.size.rows == 1 && ahead.peek().kind != Kind::comma) {
    columns = span(a.size.columns, origin);
  } else {
    rows = span(a.size.rows, origin);
    if (origin == 1 && g_.lexer.accept(Kind::comma)) columns = span(a.size.columns, origin);
  }
  take(origin == 1 ? ")" : "]");
  return algebra_.part(a, rows, columns);
}

Span Expressions::span(std::size_t extent, std::int64_t origin) {
  if (g_.lexer.accept(Kind::colon)) return {0, extent};
  const std::int64_t end = origin + static_cast<std::int64_t>(extent);
  const auto index_from = [&](std::int64_t least) {
    const std::size_t at = g_.lexer.peek().at;
    const std::int64_t index = whole_number();
    if (index >= least && index < end) return index;
    g_.source.fail(at,
                   "the index " + std::to_string(index) + " is not between " +
                       std::to_string(least) + " and " + std::to_string(end - 1),
                   "count from 1 in x(i) and from 0 in x[i], or write '*' for a product");
  };
  const std::int64_t first = index_from(origin);
  const std::int64_t last = g_.lexer.accept(Kind::colon) ? index_from(first) : first;
  return {static_cast<std::size_t>(first - origin), static_cast<std::size_t>(last - first + 1)};
}

}  // namespace isoroot::read::minibex
