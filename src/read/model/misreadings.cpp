#include "read/model/misreadings.hpp"

#include <algorithm>

#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

// Shorter names are taken for unknowns, where a text may be either words or arithmetic.
constexpr std::size_t least_word_size = 3;

bool reads_as_word(const Token& token) {
  return token.kind == Kind::name && token.text.size() >= least_word_size &&
         std::ranges::all_of(token.text, is_ascii_letter);
}

}  // namespace

void warn_of_code_page(Grammar& g, std::size_t start) {
  for (Lexer lexer = g.lexer_at(start); lexer.peek().at < g.lexer.last().end();) {
    const Token& token = lexer.take();
    if (std::ranges::all_of(token.text, is_ascii)) continue;
    g.source.warn("code page", token.at,
                  "the text is not UTF-8, and is read as Windows-1252, which gives " +
                      quote(token.text) + " here; save it as UTF-8 if that is wrong");
    return;
  }
}

void warn_of_constant(Grammar& g, const Item& item) {
  g.source.warn("constant", item.at, "as it is read, this equation has no unknown");
}

void warn_of_arithmetic_in_comment(Grammar& g) {
  const std::string_view gap = g.source.between(g.lexer.last().end(), g.lexer.peek().at);
  const std::size_t mark = gap.find_first_not_of(" \t");
  if (!g.dialect.is_handwritten || mark == std::string_view::npos || gap[mark] != '%') return;
  Lexer comment(gap.substr(0, gap.find('\n')), mark + 1);
  if (comment.peek().kind == Kind::end) return;
  while (comment.peek().kind != Kind::end) {
    if (reads_as_word(comment.take())) return;
  }
  g.source.warn("percent", g.lexer.last().end() + mark,
                "'%' starts a comment, so the rest of this line is ignored");
}

void warn_of_layout(Grammar& g, const Syntax& syntax, const std::vector<Item>& equations,
                    std::size_t unknowns) {
  std::vector<std::size_t> bullets;
  std::size_t numbered = 0;
  std::size_t named = 0;
  for (const Item& item : equations) {
    Lexer lexer = g.lexer_at(item.at);
    const Token first = lexer.take();
    const Token& next = lexer.peek();
    if (first.kind == Kind::minus && next.spaced) bullets.push_back(item.at);
    const std::optional<std::uint32_t> left = g.unknowns.find(first.text);
    const bool is_parameter = left && g.unknowns.is_parameter(*left);
    if (left && !is_parameter && next.kind == Kind::equals) ++named;
    const std::string number = std::to_string(&item - equations.data() + 1);
    if ((first.text == number || first.text == number + '.') &&
        (next.begins_operand() || (next.is_sign() && next.spaced && !lexer.second().spaced))) {
      ++numbered;
    }
    if (item.unknown && !is_parameter && reads_as_word(first)) {
      g.source.warn("word", item.at,
                    quote(first.text) + " is read as an equation that makes this unknown 0");
    }
  }
  const std::size_t count = equations.size();
  if (bullets.size() == count) {
    g.source.warn("bullet", bullets[0],
                  "this '-' is read as a minus sign; remove it if it is a bullet, or else the "
                  "blank after it");
  }
  if (numbered == count && count > 1) {
    g.source.warn("number", equations[0].at,
                  "the numbers 1, 2, ... before the equations are read as arithmetic");
  }
  if (named == count && unknowns == 2 * count) {
    g.source.warn("assignment", equations[0].at,
                  "the name before '=' is read as an unknown; write ':=' to name a polynomial");
  }
  Lexer head = g.lexer_at(equations[0].at);
  if (syntax.semicolons && head.take().is_integer() && head.peek().spaced &&
      head.peek().begins_operand() && small_integer(head.last()) == equations.size() &&
      !equations[0].is_equation) {
    g.source.warn("count", equations[0].at,
                  "this number is read as a factor; put the count of a PHCpack file on a line "
                  "of its own");
  }
}

}  // namespace isoroot::read
