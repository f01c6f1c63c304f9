#include "read/solver_call.hpp"

#include <algorithm>
#include <utility>

#include "read/calls.hpp"
#include "read/complaints.hpp"
#include "read/definitions.hpp"
#include "read/outline.hpp"
#include "read/statements.hpp"
#include "read/text.hpp"
#include "read/values.hpp"

namespace isoroot::read {
namespace {

constexpr std::string_view solver_names =
    "solve fsolve nsolve vpasolve nonlinsolve solveset solve_poly_system real_roots nroots fzero "
    "symbolic_solve algsys Isolate System Solve NSolve SolveValues NSolveValues Reduce Roots "
    "NRoots FindRoot";

bool is_ideal(const Token& word) { return word.is("ideal") || word.is("Ideal"); }

struct Argument {
  enum class Role : std::uint8_t { equations, names, parameters, option };
  Lexer start;
  std::size_t end;
  Role role;
};

// What an argument after the first is for, as far as its tokens tell.
Argument::Role role_of(Lexer lexer, std::size_t end, bool may_be_equation) {
  const Kind second = lexer.second().kind;
  if (lexer.peek().kind == Kind::name && (second == Kind::equals || second == Kind::arrow)) {
    return Argument::Role::option;
  }
  bool named = false;
  bool computed = false;
  while (lexer.peek().at < end) {
    if (lexer.peek().kind == Kind::name) {
      const std::string name = take_name(lexer);
      if (is_among(name,
                   "Reals Complexes Integers Rationals real complex true false inf Inf NaN")) {
        return Argument::Role::option;
      }
      named = true;
    } else {
      const Kind kind = lexer.take().kind;
      computed = computed || (kind != Kind::open && kind != Kind::close && kind != Kind::comma &&
                              kind != Kind::semicolon);
    }
  }
  if (!named || (computed && !may_be_equation)) return Argument::Role::option;
  return computed ? Argument::Role::equations : Argument::Role::names;
}

// `lexer` is at the solver's name, and is left at what should close its bracket.
std::vector<Argument> take_argument_outline(Lexer& lexer) {
  const Token solver = lexer.take();
  const Format format = lexer.format();
  // These take a function and a starting point.
  const bool iterates = solver.is("fzero") ||
                        (solver.is("fsolve") && format != Format::maple && format != Format::plain);
  std::vector<Argument> arguments;
  bool listed = false;
  bool joined = true;  // The parts of "a == 1 && b == 2" come as arguments of their own.
  do {
    joined = lexer.take().symbol == '&' ? joined : arguments.empty();
    if (lexer.peek().kind == Kind::close && !arguments.empty()) break;
    const Token key = lexer.peek();
    const bool is_parameters = format == Format::julia && key.is("parameters");
    const bool keyed =
        (key.is("variables") || is_parameters) && lexer.second().kind == Kind::equals;
    for (int k = 0; keyed && k < 2; ++k) lexer.take();
    const Lexer start = lexer;
    static_cast<void>(take_lambda(lexer));
    lexer.skip_argument();
    Argument::Role role = Argument::Role::equations;
    if (!joined && !is_ideal(solver)) {
      role = role_of(start, lexer.peek().at, format == Format::matlab && !listed);
      const bool is_list = start.peek().kind == Kind::open;
      if (iterates || (listed && !is_list && !keyed)) role = Argument::Role::option;
      // HomotopyContinuation.jl has System(f, x, p), and takes either list by its name too.
      const bool third = solver.is("System") && arguments.size() == 2 && !key.is("variables") &&
                         arguments[1].role == Argument::Role::names &&
                         role_of(start, lexer.peek().at, false) == Argument::Role::names;
      if (is_parameters || third) role = Argument::Role::parameters;
      listed = listed || (role == Argument::Role::names && is_list);
    }
    arguments.push_back({start, lexer.peek().at, role});
  } while ((lexer.peek().kind == Kind::comma || lexer.peek().kind == Kind::semicolon) &&
           arguments.size() <= max_equations);
  return arguments;
}

// Moves from solve( in solve(System(...)) to System(.
Lexer innermost(Lexer call) {
  for (Lexer inner = call;; call = inner) {
    inner.take();
    if (!inner.accept(Kind::open) || !at_solver_call(inner)) return call;
  }
}

// Singular's "ideal i = f, g" and Magma's "ideal<R | f, g>" have no brackets.
bool is_bracketed(const Lexer& call) { return call.second().kind == Kind::open; }

std::vector<Item> take_unbracketed(Grammar& g) {
  g.lexer.take();
  const bool magma = g.lexer.take().text == "<";
  for (int k = magma ? 2 : 1; k > 0; --k) g.lexer.take();
  std::vector<Item> equations = take_sequence(g).items;
  if (magma ? g.lexer.peek().text != ">"
            : !at_terminator(g.lexer) && !g.lexer.peek().is_past_line()) {
    refuse_unfinished_statement(g);
  }
  return equations;
}

// Where the call lists I, E or Degree among the unknowns, it is no constant.
void admit_listed_constants(Grammar& g, const Argument& argument) {
  for (Lexer lexer = argument.start; lexer.peek().at < argument.end;) {
    const Token& token = lexer.take();
    if (is_imaginary_unit(token.text, g.format) || is_among(token.text, "E Degree")) {
      g.unknowns.admit(std::string(token.text), token.at);
    }
  }
}

Value take_argument(Grammar& g, const Argument& argument) {
  g.lexer = argument.start;
  for (std::string& parameter : take_lambda(g.lexer)) g.scope.arguments[std::move(parameter)];
  Value value = take_value(g, Ending::nothing);
  g.scope = {};
  if (g.lexer.peek().at != argument.end) {
    refuse_token(g.source, g.lexer, "',' or the end of the call",
                 "separate the arguments with commas");
  }
  return value;
}

// The names that an argument lists, where a vector such as p stands for p[1], p[2] and so on.
std::vector<std::uint32_t> take_listed_names(Grammar& g, const Argument& argument) {
  std::vector<std::uint32_t> names;
  for (g.lexer = argument.start; g.lexer.peek().at < argument.end;) {
    const Token word = g.lexer.peek();
    if (word.kind != Kind::name || is_among(word.text, "vec vcat")) {
      if (g.lexer.take().kind != Kind::number && !word.is_arithmetic()) continue;
      g.source.fail(word.at, "this is no list of names", "list each parameter by its name");
    }
    if (const std::optional<Value> value = take_reference(g)) {
      if (!only_unknowns(*value)) {
        g.source.fail(word.at, quote(word.text) + " has a value, and cannot be a parameter",
                      "remove its definition, and give its value with --set");
      }
      for (const Item& item : value->items) names.push_back(item.unknown.value_or(0));
      continue;
    }
    const std::string name = take_name(g.lexer);
    const std::vector<std::uint32_t> members = g.unknowns.members_of(name);
    if (members.empty() || g.unknowns.find(name)) {
      names.push_back(g.unknowns.use(name, word.at));
    } else {
      names.insert(names.end(), members.begin(), members.end());
    }
  }
  return names;
}

bool only_numbers(Grammar& g, Value& value) {
  return std::ranges::none_of(value.items, [&](Item& item) {
    return item.is_equation || g.calls.has_unknown(item.sum, g.meter);
  });
}

// A word that the equations do not know, such as Maple's "explicit".
bool is_unknown_word(const Grammar& g, const Argument& argument) {
  const Token& word = argument.start.peek();
  const auto defined = g.definitions.lower_bound(word.text);
  return word.kind == Kind::name && argument.start.second().at == argument.end &&
         !g.unknowns.find(word.text) && (word.text.size() > 2 || g.unknowns.has_declarations()) &&
         (defined == g.definitions.end() || base_of(defined->first) != word.text);
}

}  // namespace

bool at_solver_call(const Lexer& lexer) {
  const Token& word = lexer.peek();
  constexpr std::size_t shortest_name = 5;
  if (word.kind != Kind::name || word.text.size() < shortest_name) return false;
  if (!is_ideal(word) && !is_among(word.text, solver_names)) return false;
  if (is_among(lexer.last().text, "def function")) return false;
  Lexer ahead = lexer;
  if (take_name(ahead) != word.text || ahead.peek().starts_line) return false;
  if (!is_ideal(word)) return ahead.peek().kind == Kind::open;
  if (ahead.peek().kind != Kind::name) {
    return !ahead.peek().spaced && (ahead.peek().opens('(') || ahead.peek().text == "<");
  }
  return ahead.second().kind == Kind::equals && lexer.format() == Format::plain;
}

std::vector<std::string_view> names_given_to(const Lexer& call) {
  Lexer lexer = innermost(call);
  std::vector<Argument> arguments{{lexer, 0, Argument::Role::equations}};
  if (is_bracketed(lexer)) {
    arguments = take_argument_outline(lexer);
  } else {
    skip_statement(lexer);
    arguments[0].end = lexer.peek().at;
    for (int k = 0; k < 2; ++k) arguments[0].start.take();
  }
  std::vector<std::string_view> names;
  for (Argument& argument : arguments) {
    std::vector<std::string> hidden = take_lambda(argument.start);
    std::ranges::sort(hidden);
    while (argument.role != Argument::Role::option && argument.start.peek().at < argument.end) {
      const Token& token = argument.start.take();
      if (token.kind == Kind::name &&
          !std::binary_search(hidden.begin(), hidden.end(), token.text)) {
        names.push_back(token.text);
      }
    }
  }
  return names;
}

std::vector<Item> take_solver_call(Grammar& g) {
  g.lexer = innermost(g.lexer);
  if (!is_bracketed(g.lexer)) return take_unbracketed(g);
  const bool takes_a_start = g.lexer.peek().is("vpasolve");
  const Token opening = g.lexer.second();
  Lexer end = g.lexer;
  std::vector<Argument> arguments = take_argument_outline(end);
  g.working_at = end.peek().at;
  check_room_for_equation(arguments.size() - 1);
  for (const Argument& argument : arguments) {
    if (argument.role == Argument::Role::names) admit_listed_constants(g, argument);
  }
  std::vector<Item> equations;
  std::vector<std::uint32_t> chosen;
  std::size_t chosen_at = 0;
  for (const Argument& argument : arguments) {
    const Token& first = argument.start.peek();
    if (first.is(g.ring)) continue;
    if (argument.role == Argument::Role::equations) {
      Value value = take_argument(g, argument);
      // The tokens alone do not tell the start in vpasolve(f, pi/2) from a second equation.
      if (equations.empty() || !takes_a_start || !only_numbers(g, value)) {
        append_value(g, equations, std::move(value));
        continue;
      }
    }
    if (argument.role == Argument::Role::parameters) {
      for (const std::uint32_t index : take_listed_names(g, argument))
        g.unknowns.declare_parameter(std::string(g.unknowns.name(index)), first.at);
      continue;
    }
    if (argument.role == Argument::Role::names && g.format == Format::julia &&
        argument.start.second().at == argument.end && !g.unknowns.members_of(first.text).empty()) {
      chosen_at = first.at;
      chosen = take_listed_names(g, argument);
      continue;
    }
    if (argument.role == Argument::Role::names && !is_unknown_word(g, argument)) {
      Value value = take_argument(g, argument);
      if (only_unknowns(value)) {
        if (chosen.empty())
          chosen_at = first.at + (first.kind == Kind::open ? first.text.size() : 0);
        for (const Item& item : value.items) chosen.push_back(item.unknown.value_or(0));
        continue;
      }
      if (g.format == Format::matlab && chosen.empty() && !only_numbers(g, value)) {
        append_value(g, equations, std::move(value));
        continue;
      }
    }
    if (!first.is("Reals") && !first.is("dict")) {
      g.source.warn("option", first.at, "this argument is ignored");
    }
  }
  take_closer(g.source, end, opening);
  g.lexer = end;
  g.unknowns.choose(std::move(chosen), chosen_at);
  return equations;
}

}  // namespace isoroot::read
