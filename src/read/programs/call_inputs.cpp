#include "read/programs/call_inputs.hpp"

#include <algorithm>

#include "read/model/definitions.hpp"
#include "read/model/values.hpp"
#include "read/programs/call_context.hpp"
#include "read/programs/ranges.hpp"

namespace isoroot::read {
namespace {

// Moves from solve( in solve(System(...)) to System(.
Lexer innermost(Lexer call) {
  for (Lexer inner = call;; call = inner) {
    inner.take();
    if (!inner.accept(Kind::open) || !at_solver_call(inner)) return call;
  }
}

// The right side of the only statement that gives the name a value, if it means the same at the
// call.
std::optional<Argument> sole_definition(Grammar& g, std::string_view name,
                                        std::span<const Statement> statements) {
  const Statement* found = nullptr;
  for (const Statement& statement : statements.first(statements.size() - 1)) {
    g.meter.spend(statement_work / 10);
    const auto sets = [&](std::string_view word) {
      g.meter.spend(std::ssize(statement.defines) + std::ssize(statement.changes));
      return std::ranges::count(statement.defines, word) > 0 ||
             std::ranges::count(statement.changes, word) > 0;
    };
    if (found != nullptr && (statement.opaque || std::ranges::any_of(found->reads, sets)))
      return {};
    if (!sets(name)) continue;
    if (found != nullptr || statement.nested) return {};
    found = &statement;
  }
  if (found == nullptr) return {};
  Lexer body = g.lexer_at(found->at);
  if (!body.take().is(name) || !(body.accept(Kind::define) || body.accept(Kind::equals))) return {};
  Lexer end = body;
  end.skip_statement();
  return Argument{body, end.peek().at, Argument::Role::ranges};
}

// Notes what a range's names stand for, in Maple's fsolve and in FindRoot.
void expand_macros(Grammar& g, CallInputs& call, Argument& argument,
                   std::span<const Statement> statements) {
  const bool has_points = argument.role == Argument::Role::named_points;
  for (Lexer lexer = argument.start; lexer.peek().at < argument.end;) {
    const Token word = lexer.take();
    if (word.kind != Kind::name || call.macros.contains(word.text)) continue;
    const std::optional<Argument> body = sole_definition(g, word.text, statements);
    if (!body) continue;
    bool is_range = has_points && (body->start.peek().opens('{') || is_one_word(argument));
    for (Lexer text = body->start; !has_points && text.peek().at < body->end;) {
      is_range = text.take().text == ".." || is_range;
    }
    if (is_range) call.macros.emplace(word.text, *body);
  }
  if (!has_points && is_one_word(argument) && call.macros.contains(argument.start.peek().text)) {
    argument.role = Argument::Role::ranges;
  }
}

void note_needed(CallInputs& call, Argument argument, bool may_be_range) {
  std::vector<std::string> hidden = take_lambda(argument.start);
  std::ranges::sort(hidden);
  while (argument.start.peek().at < argument.end) {
    const Token& token = argument.start.take();
    if (token.kind != Kind::name || call.macros.contains(token.text) ||
        std::binary_search(hidden.begin(), hidden.end(), token.text)) {
      continue;
    }
    call.needed.push_back(token.text);
    if (may_be_range) call.range_names.insert(token.text);
  }
}

}  // namespace

bool is_one_word(const Argument& argument) {
  return argument.start.peek().kind == Kind::name && argument.start.second().at == argument.end;
}

std::vector<Argument> items_of(const Argument& list, char bracket) {
  std::vector<Argument> items;
  Lexer lexer = list.start;
  if (!lexer.peek().opens(bracket)) return items;
  do {
    lexer.take();
    const Lexer start = lexer;
    lexer.skip_argument();
    items.push_back({start, lexer.peek().at, list.role});
  } while (lexer.peek().kind == Kind::comma && items.size() <= max_unknowns);
  lexer.take();
  if (lexer.peek().at < list.end) items.clear();
  return items;
}

Argument macro_expanded(const CallInputs& call, const Argument& argument) {
  const auto macro = call.macros.find(argument.start.peek().text);
  return macro != call.macros.end() && is_one_word(argument) ? macro->second : argument;
}

std::vector<Argument> named_points_of(const CallInputs& call, const Argument& argument) {
  const Argument whole = macro_expanded(call, argument);
  std::vector<Argument> points = items_of(whole);
  for (Argument& point : points) point = macro_expanded(call, point);
  if (points.empty() || !points[0].start.peek().opens('{')) return {whole};
  return points;
}

CallInputs inputs_of_call(Grammar& g, const Lexer& outermost,
                          std::span<const Statement> statements) {
  using Role = Argument::Role;
  CallInputs call{
      innermost(outermost), {}, check_call_context(g, statements.back(), outermost), {}, {}, {}};
  const Solver solver = solver_at(call.start);
  Lexer lexer = call.start;
  if (!is_bracketed(lexer)) {
    Argument all{lexer, statements.back().end, Role::equations};
    for (int k = 0; k < 2; ++k) all.start.take();
    note_needed(call, all, false);
    return call;
  }
  call.arguments = classify_arguments(lexer);
  const bool has_two_ends =
      std::ranges::count(call.arguments, Role::intervals, &Argument::role) > 1 &&
      solver == Solver::from_interval;
  for (Argument& argument : call.arguments) {
    const bool is_first = &argument == call.arguments.data();
    if (argument.role == Role::intervals && !has_two_ends &&
        is_starting_point(g, argument, statements)) {
      argument.role = Role::setting;
    }
    if (argument.role == Role::setting || argument.role == Role::unread) continue;
    if (!is_first && (solver == Solver::with_ranges || solver == Solver::from_named_points)) {
      expand_macros(g, call, argument, statements);
    }
    if (argument.role != Role::named_points) {
      note_needed(
          call, argument,
          !is_first && (solver == Solver::with_intervals || solver == Solver::from_interval));
      continue;
    }
    for (const Argument& point : named_points_of(call, argument)) {
      const std::vector<Argument> items = items_of(point);
      if (items.size() == items_with_range)
        note_needed(call, {items[2].start, point.end, point.role}, false);
    }
  }
  for (const auto& [name, body] : call.macros) {
    if (solver == Solver::with_ranges) note_needed(call, body, false);
  }
  for (const Lexer& assuming : call.assumings) {
    Lexer end = assuming;
    end.skip_statement();
    note_needed(call, {assuming, end.peek().at, Role::equations}, false);
  }
  return call;
}

}  // namespace isoroot::read
