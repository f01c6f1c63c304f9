#include "read/programs/program.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "read/lex/text.hpp"
#include "read/model/conditions.hpp"
#include "read/model/definitions.hpp"
#include "read/model/values.hpp"
#include "read/programs/call_context.hpp"
#include "read/programs/declarations.hpp"
#include "read/programs/def_use.hpp"
#include "read/programs/ranges.hpp"
#include "read/programs/solver_call.hpp"
#include "read/programs/statements.hpp"

namespace isoroot::read {
namespace {

using NameSet = std::set<std::string_view>;

constexpr std::string_view cure_of_programs =
    ", since programs are not run; or call isoroot.solve from Python, which takes SymPy "
    "expressions";

// The statements that are filed under each name. Each is given out once.
class StatementIndex {
 public:
  void file(std::string_view name, const Statement& statement) { filed_.emplace(name, &statement); }
  std::vector<const Statement*> take(std::string_view name) {
    std::vector<const Statement*> found;
    const auto [first, end] = filed_.equal_range(name);
    for (auto entry = first; entry != end; ++entry) {
      if (given_.insert(entry->second).second) found.push_back(entry->second);
    }
    filed_.erase(first, end);
    return found;
  }

 private:
  std::multimap<std::string_view, const Statement*> filed_;
  std::set<const Statement*> given_;
};

// Files each assumption under its names, and any other statement under those that it only reads.
StatementIndex users_of_names(const std::vector<Statement>& statements) {
  StatementIndex users;
  if (std::ranges::none_of(statements, &Statement::assumes)) return users;
  for (const Statement& statement : statements) {
    const NameSet changed(statement.changes.begin(), statement.changes.end());
    for (const std::string_view name : statement.reads) {
      if (changed.contains(name) == statement.assumes &&
          !is_among(name, "sym symbols Symbol var")) {
        users.file(name, statement);
      }
    }
  }
  return users;
}

// The names in `pending`, and those that any of their definitions or assumptions mention, wherever
// these stand. An assumption on a name that is derived from one of them counts too: after g = x,
// assume(g > 0) is about x.
NameSet dependencies(const std::vector<Statement>& statements,
                     std::vector<std::string_view> pending) {
  StatementIndex definitions;
  for (const Statement& statement : std::span(statements).first(statements.size() - 1)) {
    for (const std::string_view name : statement.defines) definitions.file(name, statement);
  }
  StatementIndex users = users_of_names(statements);
  NameSet needed;
  std::vector<std::string_view> derived;
  while (!pending.empty() || !derived.empty()) {
    const bool is_needed = !pending.empty();
    std::vector<std::string_view>& names = is_needed ? pending : derived;
    const std::string_view name = names.back();
    names.pop_back();
    if (is_needed && needed.insert(name).second) {
      for (const Statement* definition : definitions.take(name)) {
        std::ranges::copy(definition->reads, std::back_inserter(pending));
      }
    }
    for (const Statement* user : users.take(name)) {
      std::ranges::copy(user->defines, std::back_inserter(derived));
      std::ranges::copy(user->changes, std::back_inserter(user->assumes ? pending : derived));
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

void read_if_needed(Grammar& g, const Statement& statement, const NameSet& needed,
                    const CallInputs& call) {
  check_default_options(g, statement, call.start);
  while (g.lexer.peek().at < statement.at) g.lexer.take();
  g.working_at = statement.at;
  if (!statement.nested && take_preamble(g)) return;
  const auto is_needed = [&](std::string_view name) { return needed.contains(name); };
  const bool assumes = statement.assumes && !statement.nested &&
                       std::ranges::any_of(statement.changes, is_needed) && take_assumption(g);
  if (!assumes) refuse_changes(g, statement, needed);
  if (!g.assumptions.empty() &&
      (statement.opaque || std::ranges::count(statement.reads, "forget") > 0)) {
    g.source.fail(statement.at, "this could take an assumption back",
                  "remove it, and the assumptions that should not hold");
  }
  if (assumes || std::ranges::any_of(statement.defines, is_needed)) {
    const bool is_range = !assumes && call.range_names.contains(g.lexer.peek().text) &&
                          take_range_definition(g, statement.end);
    if ((!assumes && !is_range && !take_definition(g)) ||
        (g.lexer.peek().at < statement.end && !g.lexer.peek().is_past_line())) {
      refuse_unfinished_statement(g);
    }
  } else if (statement.formula) {
    g.source.warn("unused", statement.at, "this is not passed to the call, and is left out");
  }
}

// The equations of f.solve(x) are not among its arguments, and those of linalg.solve are matrices.
void refuse_method(const Grammar& g, const std::vector<Statement>& statements, const Lexer& call) {
  if (call.last().text != "." || solver_at(call) == Solver::ideal) return;
  Lexer lexer = g.lexer_at(statements.back().at);
  while (lexer.peek().at < call.last().at) lexer.take();
  const Token& receiver = lexer.last();
  if (receiver.kind == Kind::divide || receiver.text == "//") return;  // Mathematica's "/.".
  if (receiver.kind == Kind::name && !receiver.is("linalg") &&
      std::ranges::none_of(statements, [&](const Statement& statement) {
        return std::ranges::count(statement.defines, receiver.text) > 0;
      })) {
    return;
  }
  g.source.fail(call.peek().at, "this is a method, or a solver of matrices, and is not read",
                "write solve(equations, unknowns)");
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
    if (!matters && !token.is("assuming")) continue;
    g.source.warn("rest", token.at, "what follows the call with the system is ignored");
    return;
  }
}

}  // namespace

std::vector<Item> read_program(Grammar& g) {
  const Lexer start = g.lexer;
  std::vector<Statement> statements;
  try {
    statements = scan_def_use(g.lexer, g.meter);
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
  refuse_method(g, statements, call);
  const CallInputs inputs = inputs_of_call(g, call, statements);
  const NameSet needed = dependencies(statements, inputs.needed);
  admit_listed_constants(g, inputs);
  for (std::size_t k = 0; k + 1 < statements.size(); ++k)
    read_if_needed(g, statements[k], needed, inputs);
  refuse_changes(g, last, needed);
  std::vector<Item> equations = take_solver_call(g, inputs);
  if (solver_at(call) == Solver::ideal) check_use_of_ideal(g, last);
  warn_of_rest(g, last, needed);
  return equations;
}

}  // namespace isoroot::read
