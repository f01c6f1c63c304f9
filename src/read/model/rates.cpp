#include "read/model/rates.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

constexpr std::string_view apostrophes = "' ’";  // A word processor makes the second of the first.
constexpr std::string_view prime = "′";          // It is a part of a name.
constexpr std::string_view time_steps = "dt dτ dtau";
constexpr std::int64_t head_token_work = 20;

// The bytes from `from` to `to`, as a text of their own.
struct Stretch {
  std::size_t from, to;
};

struct RateHead {
  Stretch coefficient, unknown;
  bool is_ambiguous;  // It is also an expression in other unknowns.
  Lexer right_side;
};

// The tokens before the statement's '=', without those that brackets enclose. Empty unless they
// are on one line, and are a product. The lexer is left at the '='.
std::vector<Token> product_before_equals(Grammar& g, Lexer& lexer) {
  std::vector<Token> tokens;
  for (int depth = 0; depth > 0 || !lexer.peek().is_equality(); lexer.take()) {
    const Token& next = lexer.peek();
    g.meter.spend(head_token_work);
    if (next.kind == Kind::end || (next.starts_line && !tokens.empty())) return {};
    if (depth == 0) {
      if (next.kind == Kind::comma || next.kind == Kind::semicolon || next.kind == Kind::define ||
          next.kind == Kind::inequality || next.kind == Kind::close ||
          (next.is_sign() && !tokens.empty())) {
        return {};
      }
      tokens.push_back(next);
    }
    depth += next.kind == Kind::open ? 1 : next.kind == Kind::close ? -1 : 0;
  }
  return tokens;
}

std::optional<RateHead> rate_head(Grammar& g) {
  Lexer ahead = g.lexer;
  std::vector<Token> tokens = product_before_equals(g, ahead);
  if (tokens.empty()) return std::nullopt;
  ahead.take();
  const Token mark = tokens.back();
  const bool has_apostrophe = is_among(mark.text, apostrophes);
  const bool is_quotient =
      tokens.size() > 2 && is_among(mark.text, time_steps) && tokens.end()[-2].kind == Kind::divide;
  if (!has_apostrophe && !is_quotient && !mark.text.ends_with(prime)) return std::nullopt;
  const std::size_t end = has_apostrophe ? mark.at
                          : is_quotient  ? tokens.end()[-2].at
                                         : mark.end() - prime.size();
  while (!tokens.empty() && (tokens.back().at >= end || tokens.back().kind == Kind::open))
    tokens.pop_back();
  if (tokens.empty() || tokens.back().kind != Kind::name) return std::nullopt;
  const Token name = tokens.back();
  if (is_quotient && !name.text.starts_with('d')) return std::nullopt;
  tokens.pop_back();
  const bool has_times = tokens.size() > 1 && tokens.back().kind == Kind::times;
  const auto divides = [](const Token& token) { return token.kind == Kind::divide; };
  if (!has_times && !tokens.empty() &&
      (tokens.back().is_arithmetic() || std::ranges::any_of(tokens, divides))) {
    return std::nullopt;  // As in 1/2 x', which can be read in two ways.
  }
  return RateHead{{g.lexer.peek().at, has_times ? tokens.back().at : name.at},
                  {name.at + (is_quotient ? 1 : 0), end},
                  !has_apostrophe,
                  ahead};
}

// Empty unless all of it is one expression.
std::optional<Expr> expression_in(Grammar& g, Stretch stretch) {
  g.lexer = Lexer(g.source.text().substr(0, stretch.to), g.dialect.format, stretch.from);
  if (g.lexer.peek().kind == Kind::end) return std::nullopt;
  const Expr e = g.enclosed_sum();
  return g.lexer.peek().kind == Kind::end ? std::optional(e) : std::nullopt;
}

std::uint32_t unknown_with_rate(Grammar& g, Stretch stretch) {
  const std::optional<Expr> e = expression_in(g, stretch);
  if (!e || g.graph[*e].op != Op::variable || g.graph[*e].left == imaginary_unit) {
    g.source.fail(stretch.from,
                  quote(g.source.between(stretch.from, stretch.to)) +
                      " is no unknown, and cannot have a rate",
                  "remove its rate, or its definition");
  }
  const std::uint32_t unknown = g.graph[*e].left;
  if (!g.rates.unknowns.insert(unknown).second) {
    g.source.fail(stretch.from, quote(g.unknowns.name(unknown)) + " has a rate already",
                  "give each unknown one rate, with all of its terms");
  }
  return unknown;
}

}  // namespace

bool may_have_rates(const Grammar& g) {
  constexpr std::array<std::string_view, 5> marks = {"'", "’", prime, "dt", "dτ"};
  return std::ranges::any_of(marks, [&](std::string_view mark) {
    return g.source.text().find(mark) != std::string_view::npos;
  });
}

std::optional<Item> take_rate(Grammar& g) {
  const std::optional<RateHead> head = g.rates.may_occur ? rate_head(g) : std::nullopt;
  if (!head) return std::nullopt;
  if (head->is_ambiguous && !g.rates.reads_ambiguous) {
    g.rates.has_passed_ambiguous = true;
    return std::nullopt;
  }
  const Token first = g.lexer.peek();
  std::optional<Expr> coefficient;
  if (head->coefficient.to > head->coefficient.from) {
    coefficient = expression_in(g, head->coefficient);
    if (!coefficient) refuse_misplaced_rate(g.source, first.at);
  }
  Item item{.at = first.at, .is_equation = true, .unknown = {}};
  item.rate_of = unknown_with_rate(g, head->unknown);
  g.lexer = head->right_side;
  item.expr = g.right_side(g.line_ending, first);
  g.working_at = first.at;
  if (coefficient) item.expr = g.graph.divide(item.expr, *coefficient);
  return item;
}

}  // namespace isoroot::read
