#include "read/model/objective.hpp"

#include <optional>

#include "read/lex/text.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

bool is_objective_word(const Token& token) {
  return token.kind == Kind::name && token.text.size() == 8 &&
         is_among(in_lower_case(token.text), "minimize maximize minimise maximise");
}

// The lexer after "subject to" or "s.t.", if it is at those words.
std::optional<Lexer> after_subject_to(Lexer lexer) {
  const Token first = lexer.take();
  if (first.is("subject") || first.is("Subject")) {
    if (!lexer.take().is("to")) return std::nullopt;
  } else if (!first.is("s") || lexer.take().text != "." || !lexer.take().is("t") ||
             lexer.take().text != ".") {
    return std::nullopt;
  }
  lexer.accept(Kind::colon);
  return lexer;
}

// The lexer at the end of this line's part of a statement, unless that is a relation.
std::optional<Lexer> end_of_expression(Lexer lexer) {
  int depth = 0;
  do {
    const Token& token = lexer.take();
    if (depth == 0 &&
        (token.is_equality() || token.kind == Kind::inequality || token.kind == Kind::define)) {
      return std::nullopt;
    }
    depth += token.kind == Kind::open ? 1 : token.kind == Kind::close ? -1 : 0;
  } while (lexer.peek().kind != Kind::end &&
           (depth > 0 || !(lexer.peek().starts_line || lexer.peek().kind == Kind::semicolon ||
                           lexer.peek().kind == Kind::comma || after_subject_to(lexer))));
  return lexer;
}

bool has_name(Lexer lexer, std::string_view name) {
  while (lexer.peek().kind != Kind::end) {
    if (lexer.take().is(name)) return true;
  }
  return false;
}

// As in "minimize - 1; minimize + x", where it is the name of an unknown.
bool recurs_within_statement(Lexer lexer, std::string_view word) {
  while (lexer.peek().kind != Kind::end) {
    const bool starts = lexer.peek().starts_line || lexer.last().kind == Kind::semicolon;
    if (lexer.peek().is(word) && (!starts || !end_of_expression(lexer))) return true;
    lexer.take();
  }
  return false;
}

}  // namespace

bool is_objective_line(Lexer line, const Lexer& rest) {
  if (!is_objective_word(line.take())) return false;
  while (line.peek().at < rest.peek().at && !after_subject_to(line)) {
    const Token& token = line.take();
    if (token.kind == Kind::name && !has_name(rest, token.text)) return false;
  }
  return true;
}

bool take_objective(Grammar& g) {
  const Token word = g.lexer.peek();
  if (g.objective) {
    if (const std::optional<Lexer> after = after_subject_to(g.lexer)) {
      g.lexer = *after;
      return true;
    }
  }
  if (!is_objective_word(word) || !g.dialect.is_handwritten || g.unknowns.has_meaning(word.text) ||
      g.definitions.contains(word.text)) {
    return false;
  }
  Lexer body = g.lexer;
  body.take();
  if (recurs_within_statement(body, word.text)) return false;
  body.accept(Kind::colon);
  const Token first = body.peek();
  if (!first.begins_operand() && !first.is_sign() && first.symbol != '|') return false;
  const std::optional<Lexer> end = end_of_expression(body);
  if (!end) {
    g.source.warn("objective", word.at,
                  quote(word.text) +
                      " is read as an unknown; write an objective on its own, and without '='");
    return false;
  }
  if (g.objective) {
    g.source.fail(word.at, "this is a second objective", "keep one, or add them up with weights");
  }
  const bool has_constraints = !end->peek().starts_line && after_subject_to(*end);
  g.lexer = has_constraints ? body.before(end->peek().at) : body;
  const Item item = single_item(g, take_value(g, g.line_ending), first.at);
  const Token& next = g.lexer.peek();
  if (!next.is_past_line() && !g.lexer.at_terminator() && next.kind != Kind::comma)
    refuse_unfinished_statement(g);
  if (has_constraints) g.lexer = *end;
  g.objective = {item, in_lower_case(word.text).starts_with("max")};
  return true;
}

}  // namespace isoroot::read
