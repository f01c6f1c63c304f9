#include "read/files/solver_files.hpp"

#include <utility>

#include "read/files/minibex.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/model/definitions.hpp"
#include "read/model/values.hpp"
#include "read/programs/declarations.hpp"

namespace isoroot::read {
namespace {

void take_semicolon(Grammar& g) {
  if (g.lexer.accept(Kind::semicolon)) return;
  refuse_token(g.source, g.lexer, "';'", "end each equation and declaration with ';'");
}

// Whether the text goes on with terms and a ';', unlike the notes that follow a PHCpack system.
bool polynomial_follows(Lexer lexer) {
  for (bool empty = true;; empty = false) {
    const Token& token = lexer.take();
    if (token.kind == Kind::semicolon) return !empty;
    if (token.kind == Kind::name && lexer.peek().kind == Kind::name) return false;
    if (!token.begins_operand() && !token.is_sign() && token.kind != Kind::times &&
        token.kind != Kind::divide && token.kind != Kind::power && token.kind != Kind::close) {
      return false;
    }
  }
}

std::vector<Item> read_phcpack(Grammar& g) {
  if (!g.lexer.peek().is_integer()) {
    refuse_token(g.source, g.lexer, "the number of equations", "put it on the first line");
  }
  const Token count = g.lexer.take();
  std::optional<Token> unknowns;
  if (g.lexer.peek().is_integer() && !g.lexer.peek().starts_line && g.lexer.second().starts_line) {
    unknowns = g.lexer.take();
  }
  const std::string promise = "the first line gives " + quote(count.text) + " as the number of ";
  std::vector<Item> equations;
  while (equations.size() < small_integer(count)) {
    if (g.lexer.peek().kind == Kind::end || g.lexer.peek().is("TITLE") ||
        g.lexer.peek().is("THE")) {
      g.source.fail(count.at,
                    promise + "equations, but the text has " + std::to_string(equations.size()),
                    "correct that number, or add what is missing");
    }
    append_item(g, equations, g.equation(Ending::operand_on_new_line));
    take_semicolon(g);
  }
  if (polynomial_follows(g.lexer)) {
    g.source.warn("rest", g.lexer.peek().at,
                  promise + "equations, so what follows them is ignored");
  }
  if (unknowns && small_integer(*unknowns) != g.unknowns.size()) {
    g.source.warn("count", unknowns->at,
                  "the first line gives " + quote(unknowns->text) +
                      " as the number of unknowns, but the equations have " +
                      std::to_string(g.unknowns.size()));
  }
  return equations;
}

std::vector<Item> read_hom4ps(Grammar& g) {
  if (!g.lexer.peek().opens('{')) {
    refuse_token(g.source, g.lexer, "'{'", "put the equations between '{' and '}'");
  }
  Value list = take_list(g, Ending::operand_on_new_line);
  if (polynomial_follows(g.lexer)) {
    g.source.warn("rest", g.lexer.peek().at, "what follows the closing '}' is ignored");
  }
  return std::move(list.items);
}

std::vector<Item> read_msolve(Grammar& g) {
  for (const auto& [name, at] : take_names(g.source, g.lexer)) g.unknowns.declare(name, at);
  if (!g.lexer.peek().is_integer()) {
    refuse_token(g.source, g.lexer, "the characteristic", "write 0 on the second line");
  }
  if (small_integer(g.lexer.take()) != 0) {
    g.source.fail(g.lexer.last().at,
                  "the characteristic is " + quote(g.lexer.last().text) +
                      ", but real roots exist only in characteristic 0",
                  "write 0 here to take the coefficients as rational numbers");
  }
  std::vector<Item> equations;
  while (g.lexer.peek().kind != Kind::end) {
    append_item(g, equations, g.equation(Ending::operand_on_new_line));
    if (!g.lexer.accept(Kind::comma) && !g.lexer.accept(Kind::semicolon) &&
        g.lexer.peek().kind != Kind::end) {
      refuse_token(g.source, g.lexer, "','", "separate the equations with commas");
    }
  }
  return equations;
}

void take_bertini_statement(Grammar& g, std::vector<PlacedName>& functions) {
  const Token word = g.lexer.peek();
  if (word.kind != Kind::name) {
    refuse_token(g.source, g.lexer, "a declaration or a definition",
                 "write 'function f;' and then 'f = ...;' for each equation");
  }
  if (is_among(word.text, "hom_variable_group pathvariable random random_real") &&
      g.lexer.second().kind == Kind::name) {
    g.source.fail(word.at, quote(word.text) + " does not describe one fixed affine system",
                  "declare unknowns with variable_group, and give every other name a value");
  }
  if (is_among(word.text, "variable_group variable function constant subfunction parameter") &&
      g.lexer.second().kind == Kind::name) {
    g.lexer.take();
    for (PlacedName& declared : take_names(g.source, g.lexer)) {
      g.meter.spend(1000);
      g.meter.hold(0, 128 + std::ssize(declared.name));
      if (word.text.starts_with("variable")) g.unknowns.declare(declared.name, declared.at);
      if (word.is("parameter")) g.unknowns.declare_parameter(declared.name, declared.at);
      if (word.is("function")) functions.push_back(std::move(declared));
    }
  } else {
    const std::string name = take_name(g.lexer);
    if (!g.lexer.accept(Kind::equals)) {
      refuse_token(g.source, g.lexer, "'='", "write a definition as 'f = ...;'");
    }
    define(g, name, {value_of(g.equation(Ending::operand_on_new_line)), word.at});
  }
  take_semicolon(g);
}

std::vector<Item> read_bertini(Grammar& g) {
  const auto at_end = [&] { return g.lexer.peek().kind == Kind::end || g.lexer.peek().is("END"); };
  if (g.lexer.peek().is("CONFIG")) {
    while (!at_end() && !g.lexer.peek().is("INPUT")) g.lexer.take();
    if (g.lexer.peek().is("END")) g.lexer.take();
    g.lexer.accept(Kind::semicolon);
  }
  if (g.lexer.peek().is("INPUT")) g.lexer.take();
  std::vector<PlacedName> functions;
  while (!at_end()) {
    g.working_at = g.lexer.peek().at;
    take_bertini_statement(g, functions);
  }
  std::vector<Item> equations;
  for (const auto& [name, at] : functions) {
    const auto found = g.definitions.find(name);
    if (found == g.definitions.end()) {
      g.source.fail(at, "the function " + quote(name) + " is not defined, or is declared twice",
                    "declare it once, and define it as in 'f = x^2 - 1;'");
    }
    append_item(g, equations, found->second.value.items[0]);
    g.definitions.erase(found);
  }
  for (const auto& [name, definition] : g.definitions) {
    if (definition.used || equations.empty()) continue;
    g.source.warn("unused", definition.at,
                  quote(name) + " is neither used nor declared as a function, and is left out");
  }
  return equations;
}

}  // namespace

std::vector<Item> read_solver_file(Grammar& g) {
  const Format format = g.dialect.format;
  if (format == Format::minibex) return read_minibex(g);
  if (format == Format::phcpack) return read_phcpack(g);
  if (format == Format::hom4ps) return read_hom4ps(g);
  return format == Format::msolve ? read_msolve(g) : read_bertini(g);
}

}  // namespace isoroot::read
