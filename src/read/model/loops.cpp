#include "read/model/loops.hpp"

#include <cstdlib>

#include "read/lex/syntax_errors.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

constexpr std::int64_t loop_byte_work = 4;            // Of passing over a text again.
constexpr std::int64_t capped_whole = 1'000'000'000;  // What `whole_value` gives for any larger.

bool at_clause(Lexer lexer) {
  const bool is_first = lexer.peek().is("for");
  if (!is_first && lexer.peek().symbol != ',') return false;
  lexer.take();
  return lexer.accept(Kind::name) &&
         (lexer.peek().is("in") || (is_first && lexer.peek().kind == Kind::equals));
}

bool at_for(const Grammar& g, const Lexer& lexer) {
  return lexer.peek().is("for") && at_clause(lexer) && !g.unknowns.has_meaning("for") &&
         !g.definitions.contains("for");
}

// Whether the grammar would read on into the line that comes next.
bool goes_on(const Grammar& g, const Lexer& lexer, const Token& first, bool past_equals) {
  const Token &last = lexer.last(), &next = lexer.peek();
  if (!last.ends_operand() && last.symbol != '|') return true;
  if (!next.is_sign()) return next.is_arithmetic() || next.is_equality();
  if (past_equals && line_has_equality(lexer)) return false;
  return g.line_ending == Ending::operand_on_new_line ||
         next.at - next.line_start > first.at - first.line_start;
}

enum class LoopPart : std::uint8_t { statement, last_line, bracketed };

// Takes a body or a range, and gives a lexer that has only that.
Lexer take_loop_part(Grammar& g, Lexer& lexer, LoopPart part) {
  const Lexer start = lexer;
  bool past_equals = false;
  for (int depth = 0; lexer.peek().kind != Kind::end; lexer.take()) {
    const Token& next = lexer.peek();
    if (depth == 0) {
      if (next.kind == Kind::close || next.kind == Kind::comma || next.kind == Kind::semicolon ||
          at_for(g, lexer)) {
        break;
      }
      if (next.starts_line && next.at != start.peek().at && part != LoopPart::bracketed &&
          (part == LoopPart::last_line || !goes_on(g, lexer, start.peek(), past_equals))) {
        break;
      }
      past_equals = past_equals || next.is_equality() || next.kind == Kind::inequality;
    }
    depth += next.kind == Kind::open ? 1 : next.kind == Kind::close ? -1 : 0;
  }
  g.meter.spend(loop_byte_work * static_cast<std::int64_t>(lexer.peek().at - start.peek().at));
  return start.before(lexer.peek().at);
}

std::optional<Loop> loop_at(Grammar& g, Lexer lexer, bool is_statement) {
  if (!g.indices.has_loops) return std::nullopt;
  const Lexer body =
      take_loop_part(g, lexer, is_statement ? LoopPart::statement : LoopPart::bracketed);
  if (!at_for(g, lexer) || body.peek().kind == Kind::end) return std::nullopt;
  const std::size_t bytes = lexer.peek().at - body.peek().at;
  std::vector<Loop::Clause> clauses;
  while (at_clause(lexer)) {
    lexer.take();
    const Token name = lexer.take();
    lexer.take();
    clauses.push_back(
        {name, take_loop_part(g, lexer, is_statement ? LoopPart::last_line : LoopPart::bracketed)});
  }
  return Loop{body, bytes, std::move(clauses), lexer, is_statement};
}

std::int64_t take_range_end(Grammar& g) {
  const std::size_t at = g.lexer.peek().at;
  if (const std::optional<std::int64_t> end = take_whole_number(g)) return *end;
  g.source.fail(at,
                "the end " + quote(g.source.between(at, g.lexer.last().end())) +
                    " of this range is not a whole number below 10^9",
                "define each name in it first, as in n := 10");
}

std::pair<std::int64_t, std::int64_t> range_of(Grammar& g, const Loop::Clause& clause) {
  g.lexer = clause.range;
  const std::size_t at = g.lexer.peek().at;
  const auto require = [&](bool holds) {
    if (!holds) g.source.fail(at, "this is not a range", "write first..last, as in i in 1..n");
  };
  Lexer ahead = g.lexer;
  while (ahead.peek().kind != Kind::end && ahead.peek().text != "..") ahead.take();
  require(ahead.peek().text == "..");
  const std::int64_t first = take_range_end(g);
  require(g.lexer.take().text == ".." && !g.lexer.peek().text.starts_with('.'));
  const std::int64_t last = take_range_end(g);
  require(g.lexer.peek().kind == Kind::end);
  g.meter.spend(loop_byte_work * static_cast<std::int64_t>(g.lexer.peek().at - at));
  g.working_at = at;
  return {first, last};
}

// Appends the values of all indices for each step, given those before clause k.
void list_steps(Grammar& g, const Loop& loop, std::size_t k, std::vector<std::int64_t>& values) {
  std::vector<BoundIndex>& bound = g.indices.bound;
  if (k == loop.clauses.size()) {
    for (std::size_t j = bound.size() - k; j < bound.size(); ++j) values.push_back(bound[j].value);
    g.meter.spend(loop_byte_work * static_cast<std::int64_t>(k * sizeof(std::int64_t)));
    return;
  }
  const Grammar::Nesting nesting(g);
  const Token& name = loop.clauses[k].name;
  for (const BoundIndex& outer : bound) {
    if (outer.name != name.text) continue;
    g.source.fail(name.at, quote(name.text) + " is the index of an outer loop already",
                  "give this index another name");
  }
  const auto [first, last] = range_of(g, loop.clauses[k]);
  g.indices.steps += std::max<std::int64_t>(last - first + 1, 0);
  if (g.indices.steps > max_loop_steps) {
    over_limit("the number of steps in all loops", max_loop_steps,
               "use shorter ranges, and define a sum that is repeated once, under a name");
  }
  bound.push_back({name.text, first, loop.is_statement});
  for (; bound.back().value <= last; ++bound.back().value) list_steps(g, loop, k + 1, values);
  bound.pop_back();
}

}  // namespace

std::string where(const std::vector<BoundIndex>& bound) {
  std::string text;
  for (const BoundIndex& index : bound) {
    text.append(text.empty() ? " (where " : ", ").append(index.name);
    text.append(" = ").append(std::to_string(index.value));
  }
  return text.empty() ? text : text + ')';
}

bool has_loops(const Grammar& g) {
  if (g.source.text().find("for") == std::string_view::npos) return false;
  bool has_clause = false;
  for (Lexer lexer = g.lexer; lexer.peek().kind != Kind::end; lexer.take()) {
    // Where `for` is declared, "for i = 1" is an equation. No equation has a range, in any
    // spelling.
    has_clause = has_clause || (lexer.peek().is("for") && at_clause(lexer));
    if (has_clause && (is_among(lexer.peek().text, ".. :") ||
                       (lexer.last().is("in") && is_among(lexer.peek().text, "[ range")))) {
      return true;
    }
  }
  return false;
}

std::optional<Loop> statement_loop(Grammar& g) { return loop_at(g, g.lexer, true); }

std::optional<Loop> bracketed_loop(Grammar& g, Lexer bracket) {
  bracket.take();
  return loop_at(g, bracket, false);
}

void run_loop(Grammar& g, const Loop& loop, const std::function<void()>& take_body) {
  std::vector<std::int64_t> values;
  list_steps(g, loop, 0, values);
  std::vector<BoundIndex>& bound = g.indices.bound;
  const std::size_t outer = bound.size();
  for (auto value = values.begin(); value != values.end(); bound.resize(outer)) {
    for (const Loop::Clause& clause : loop.clauses)
      bound.push_back({clause.name.text, *value++, loop.is_statement});
    g.lexer = loop.body;
    g.meter.spend(loop_byte_work * static_cast<std::int64_t>(loop.body_bytes));
    take_body();
    if (g.lexer.peek().kind != Kind::end) refuse_unfinished_statement(g);
  }
  g.lexer = loop.after;
}

std::optional<std::int64_t> take_whole_number(Grammar& g) {
  ++g.indices.depth;
  const Expr e = g.enclosed_sum();
  --g.indices.depth;
  const Fraction* const q = g.graph.value_of(e);
  const auto whole = q != nullptr ? whole_value(*q, g.meter) : g.graph.whole_value(e);
  return whole && std::abs(*whole) < capped_whole ? whole : std::nullopt;
}

}  // namespace isoroot::read
