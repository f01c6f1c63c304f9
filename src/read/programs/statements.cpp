#include "read/programs/statements.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/calls.hpp"
#include "read/model/conditions.hpp"
#include "read/model/definitions.hpp"
#include "read/model/index_faults.hpp"
#include "read/model/indices.hpp"
#include "read/model/loops.hpp"
#include "read/model/misreadings.hpp"
#include "read/model/objective.hpp"
#include "read/model/rates.hpp"
#include "read/model/values.hpp"
#include "read/programs/declarations.hpp"

namespace isoroot::read {
namespace {

// Several words and nothing else would be a product of new unknowns.
void refuse_prose(const Grammar& g) {
  Lexer line = g.lexer;
  std::size_t words = 0;
  bool long_word = false;
  for (; line.peek().kind == Kind::name && (words == 0 || !line.peek().starts_line); ++words) {
    const std::string_view word = line.take().text;
    if (words == 100 || g.unknowns.find(word) || g.definitions.contains(word)) return;
    long_word = long_word || count_characters(word) > 2;
  }
  if (words > 1 && long_word && (line.peek().is_past_line() || line.peek().text == ".")) {
    g.source.fail(g.lexer.peek().at, "this line reads as words, not as an equation",
                  "put '#' before a comment, or write '*' between unknowns");
  }
}

// "eq1: x + y = 1"
void take_label(Grammar& g, std::vector<Token>& labels) {
  if (!g.dialect.is_handwritten || g.lexer.peek().kind != Kind::name) return;
  Lexer ahead = g.lexer;
  const Token label = ahead.take();
  if (!ahead.accept(Kind::colon) || ahead.peek().is_past_line()) return;
  if (ahead.last().spaced && count_characters(label.text) == 1) {
    g.source.warn("label", label.at,
                  quote(label.text) + " is read as a label; write '/' to divide");
  }
  labels.push_back(label);
  g.lexer = ahead;
}

void refuse_unknowns_as_labels(const Grammar& g, const std::vector<Token>& labels) {
  for (const Token& label : labels) {
    if (!g.unknowns.find(label.text) && !g.definitions.contains(label.text)) continue;
    g.source.fail(label.at,
                  quote(label.text) + " stands before ':' as a label, and has another meaning too",
                  "write '/' to divide, or remove the label");
  }
}

bool take_terminator(Grammar& g) {
  if (at_comma_between_digits(g.source, g.lexer)) return false;
  if (!g.lexer.at_terminator() && g.lexer.peek().kind != Kind::comma) return false;
  g.lexer.take();
  return true;
}

// The values of the unused definitions that could be equations, by their places in the text.
std::multimap<std::size_t, Value> loose_definitions(Grammar& g) {
  // A formula uses other definitions only when it is read.
  for (auto& [name, definition] : g.definitions) {
    if (!definition.used && definition.formula) definition.value = evaluate(g, definition, {});
  }
  std::multimap<std::size_t, Value> loose;
  for (auto& [name, definition] : g.definitions) {
    Value& value = definition.value;
    if (definition.used || (value.is_list && only_unknowns(value))) continue;
    if (std::ranges::any_of(value.items, [&](const Item& item) {
          return item.is_equation || g.graph.has_unknown(item.expr);
        })) {
      loose.emplace(definition.at, std::move(value));
    }
  }
  return loose;
}

}  // namespace

std::vector<Item> read_statements(Grammar& g) {
  std::vector<Item> equations;
  std::vector<Token> labels;
  const auto take_statement = [&] {
    Value value;
    if (const std::optional<Item> rate = take_rate(g)) {
      value = value_of(*rate);
    } else if (!take_assumption(g) && !take_definition(g)) {
      value = take_value(g, g.line_ending);
    }
    append_value(g, equations, value);
    note_statement(g, value.items);
  };
  g.indices.has_loops = reads_indices(g) && has_loops(g);
  g.rates.may_occur = may_have_rates(g);
  while (g.lexer.peek().kind != Kind::end) {
    g.working_at = g.lexer.peek().at;
    g.meter.spend(statement_work);
    if (take_terminator(g) || take_preamble(g) || take_objective(g)) continue;
    refuse_prose(g);
    take_label(g, labels);
    if (const std::optional<Loop> loop = statement_loop(g)) {
      run_loop(g, *loop, take_statement);
    } else {
      take_statement();
    }
    warn_of_arithmetic_in_comment(g);
    if (!g.lexer.peek().is_past_line() && !take_terminator(g)) refuse_unfinished_statement(g);
  }
  refuse_unknowns_as_labels(g, labels);
  const bool stand_alone = g.objective || std::ranges::any_of(equations, [](const Item& item) {
                             return !item.relation;
                           });
  for (const auto& [at, value] : loose_definitions(g)) {
    if (stand_alone) {
      g.source.warn("unused", at, "this is defined but not used, and is left out");
    } else {
      append_value(g, equations, value);
    }
  }
  return equations;
}

}  // namespace isoroot::read
