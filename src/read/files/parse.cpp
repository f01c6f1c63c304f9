// From bytes to a System, with the wrappers for the input files of other solvers.
#include <algorithm>
#include <utility>

#include "base/float_environment.hpp"
#include "poly/angles.hpp"
#include "poly/expand.hpp"
#include "poly/system_access.hpp"
#include "read/lex/complaints.hpp"
#include "read/model/assemble.hpp"
#include "read/model/definitions.hpp"
#include "read/model/functions.hpp"
#include "read/model/misreadings.hpp"
#include "read/model/values.hpp"
#include "read/programs/declarations.hpp"
#include "read/programs/program.hpp"
#include "read/programs/statements.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace read {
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
    Value value;
    value.items.push_back(g.equation(Ending::operand_on_new_line));
    define(g, name, {std::move(value), word.at});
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

std::vector<Item> read_equations(Grammar& g, const Syntax& syntax) {
  switch (syntax.format) {
    case Format::phcpack:
      return read_phcpack(g);
    case Format::hom4ps:
      return read_hom4ps(g);
    case Format::msolve:
      return read_msolve(g);
    case Format::bertini:
      return read_bertini(g);
    default:
      return g.is_program ? read_program(g) : read_statements(g);
  }
}

// Takes the conditions out of a system's items.
std::vector<Item> take_conditions(std::vector<Item>& items) {
  const auto first = std::stable_partition(items.begin(), items.end(),
                                           [](const Item& item) { return !item.relation; });
  std::vector<Item> conditions(first, items.end());
  items.erase(first, items.end());
  return conditions;
}

[[noreturn]] void refuse_long_system() {
  over_limit("the size of the system in MiB", max_system_bytes >> 20,
             "check that this is the right file, and write repeated parts once, under a name");
}

struct Reading {
  System system;
  int line;  // Of the equation that was asked for.
};

// Only the notes after a PHCpack or HOM4PS system may go on past the limit on a system's size.
Reading read_system(std::string_view bytes, Format format,
                    const std::vector<std::string>& parameters, std::size_t equation) {
  const Decoded decoded = decode(bytes, max_file_bytes);
  const std::string_view text = std::string_view(decoded.text).substr(0, max_system_bytes);
  const bool is_cut = text.size() < decoded.text.size();
  Source source(text);
  const Syntax syntax = recognise(source, format);
  if (is_cut && syntax.format != Format::phcpack && syntax.format != Format::hom4ps) {
    refuse_long_system();
  }
  Grammar g(source, syntax);
  g.unknowns.offer_parameters(parameters);
  try {
    std::vector<Item> equations = read_equations(g, syntax);
    std::vector<Item> conditions = take_conditions(equations);
    if (equations.empty()) {
      source.fail(g.lexer.last().end(), "there is no equation",
                  syntax.format == Format::bertini
                      ? "declare the equations with 'function', and define them"
                      : "write one on each line, such as x^2 + y^2 = 1");
    }
    refuse_late_meanings(g);
    if (decoded.guessed) warn_of_code_page(g, syntax.start);
    auto model = std::make_shared<const Model>(assemble(g, equations, std::move(conditions)));
    WrittenSystem system = expand(*model);
    judge_expansion(g, equations, system);
    refuse_other_meanings(g, system.variables);
    if (equations.size() > system.variables.size()) refuse_doubtful_constants(g, equations);
    std::set<std::string_view> names(system.variables.begin(), system.variables.end());
    names.insert(system.parameters.begin(), system.parameters.end());
    g.unknowns.keep_only(names);
    g.judge_doubts(system.variables.size() == equations.size());
    if (syntax.format == Format::plain)
      warn_of_layout(g, syntax, equations, system.variables.size());
    // Refuses what no change of unknowns makes polynomial.
    if (!system.is_polynomial()) static_cast<void>(angles_of(system));
    return {SystemAccess::make(std::move(system), source.warnings(), std::move(model)),
            source.line_of(equations.at(equation).at)};
  } catch (const InputError& error) {
    if (is_cut && g.lexer.second().kind == Kind::end) refuse_long_system();
    source.locate(error, g.working_at);
  }
}

}  // namespace
}  // namespace read

System parse(std::string_view text, Format format) { return parse(text, format, {}); }

System parse(std::string_view text, Format format, const std::vector<std::string>& parameters) {
  const FloatEnvironment environment;
  return read::read_system(text, format, parameters, 0).system;
}

int line_of_equation(std::string_view text, Format format, std::size_t equation,
                     const std::vector<std::string>& parameters) {
  return read::read_system(text, format, parameters, equation).line;
}

}  // namespace isoroot
