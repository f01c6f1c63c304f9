#include "read/program.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "read/conditions.hpp"
#include "read/declarations.hpp"
#include "read/definitions.hpp"
#include "read/outline.hpp"
#include "read/solver_call.hpp"
#include "read/statements.hpp"

namespace isoroot::read {
namespace {

using NameSet = std::set<std::string_view>;

constexpr std::string_view cure_of_programs =
    ", since programs are not run; or call isoroot.solve from Python, which takes SymPy "
    "expressions";

// The names that a statement such as assume(x > a) mentions, unless it may run other than once.
std::span<const std::string_view> assumed_names(const Statement& statement) {
  if (statement.nested || !statement.defines.empty() || statement.reads.empty() ||
      !is_assuming_word(statement.reads[0])) {
    return {};
  }
  return std::span(statement.reads).subspan(1);
}

// The names in `pending`, and those that any of their definitions or assumptions mention, wherever
// these stand.
NameSet dependencies(const std::vector<Statement>& statements,
                     std::vector<std::string_view> pending) {
  std::multimap<std::string_view, std::size_t> defined_by;
  for (std::size_t k = 0; k + 1 < statements.size(); ++k) {
    for (const std::string_view name : statements[k].defines) defined_by.emplace(name, k);
    if (statements[k].changes.empty()) continue;
    for (const std::string_view name : assumed_names(statements[k])) defined_by.emplace(name, k);
  }
  NameSet needed;
  std::vector<bool> seen(statements.size());
  while (!pending.empty()) {
    const std::string_view name = pending.back();
    pending.pop_back();
    if (!needed.insert(name).second) continue;
    for (auto [entry, end] = defined_by.equal_range(name); entry != end; ++entry) {
      if (seen[entry->second]) continue;
      seen[entry->second] = true;
      std::ranges::copy(statements[entry->second].reads, std::back_inserter(pending));
    }
  }
  return needed;
}

void refuse_changes(const Grammar& g, const Statement& statement, const NameSet& needed) {
  const auto refuse = [&](std::string_view name) {
    g.source.fail(statement.at,
                  "this could change " + quote(name) + ", on which the system depends",
                  "write the result out" + std::string(cure_of_programs));
  };
  for (const std::string_view name : statement.changes) {
    if (needed.contains(name)) refuse(name);
  }
  if (statement.opaque && !g.definitions.empty()) refuse(g.definitions.begin()->first);
}

void read_if_needed(Grammar& g, const Statement& statement, const NameSet& needed) {
  while (g.lexer.peek().at < statement.at) g.lexer.take();
  g.working_at = statement.at;
  if (!statement.nested && take_preamble(g)) return;
  const auto is_needed = [&](std::string_view name) { return needed.contains(name); };
  // One that changes nothing by itself, as assume(x, 'real'), may still replace an earlier one.
  const bool assumes = (!statement.changes.empty() || !g.assumptions.empty()) &&
                       std::ranges::any_of(assumed_names(statement), is_needed) &&
                       take_assumption(g);
  if (!assumes) refuse_changes(g, statement, needed);
  if (!g.assumptions.empty() && std::ranges::count(statement.reads, "forget") > 0) {
    g.source.fail(statement.at, "this could take an assumption back",
                  "remove it, and the assumptions that should not hold");
  }
  if (assumes || std::ranges::any_of(statement.defines, is_needed)) {
    if ((!assumes && !take_definition(g)) ||
        (g.lexer.peek().at < statement.end && !g.lexer.peek().is_past_line())) {
      refuse_unfinished_statement(g);
    }
  } else if (statement.formula) {
    g.source.warn("unused", statement.at, "this is not passed to the call, and is left out");
  }
}

// What follows the call is worth a word only if it could bear on the system.
void warn_of_rest(Grammar& g, const Statement& call, const NameSet& needed) {
  const NameSet results(call.defines.begin(), call.defines.end());
  for (Lexer rest = g.lexer; rest.peek().kind != Kind::end; rest.take()) {
    const Token& token = rest.peek();
    if (token.kind != Kind::name) continue;
    bool matters =
        needed.contains(token.text) && !results.contains(token.text) && rest.last().text != ".";
    if (at_solver_call(rest)) {
      Lexer argument = rest;
      argument.take();
      matters = !results.contains(argument.second().text);
    }
    if (!matters) continue;
    g.source.warn("rest", token.at, "what follows the call with the system is ignored");
    return;
  }
}

}  // namespace

std::vector<Item> read_program(Grammar& g) {
  const Lexer start = g.lexer;
  std::vector<Statement> statements;
  try {
    statements = outline(g.lexer, g.meter);
  } catch (const InputError& error) {
    g.source.locate(error, g.lexer.last().at);
  }
  const Lexer call = std::exchange(g.lexer, start);
  if (call.peek().kind == Kind::end) return read_statements(g);
  const Statement& last = statements.back();
  if (last.nested) {
    g.source.fail(call.peek().at, "this call is inside a loop, a condition or a function",
                  "write one system out" + std::string(cure_of_programs));
  }
  const NameSet needed = dependencies(statements, names_given_to(call));
  for (std::size_t k = 0; k + 1 < statements.size(); ++k) read_if_needed(g, statements[k], needed);
  refuse_changes(g, last, needed);
  g.lexer = call;
  std::vector<Item> equations = take_solver_call(g);
  warn_of_rest(g, last, needed);
  return equations;
}

}  // namespace isoroot::read
