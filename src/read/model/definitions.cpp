#include "read/model/definitions.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/function_table.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/indices.hpp"
#include "read/model/lists.hpp"
#include "read/model/tolerances.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

// Names with commas between them.
std::vector<PlacedName> take_name_row(Lexer& lexer) {
  std::vector<PlacedName> names;
  while (lexer.peek().kind == Kind::name && names.size() <= max_unknowns) {
    const std::size_t at = lexer.peek().at;
    names.push_back({take_name(lexer), at});
    if (!lexer.accept(Kind::comma)) break;
  }
  return names;
}

// Takes a row of names with its brackets, if it has any. Empty where something else comes.
std::vector<std::string> take_parameters(Lexer& lexer) {
  const bool bracketed = lexer.accept(Kind::open);
  std::vector<std::string> parameters;
  for (PlacedName& parameter : take_name_row(lexer)) {
    if (lexer.dialect().defines_by_rules) {
      if (!parameter.name.ends_with('_') || parameter.name.size() == 1) return {};
      parameter.name.pop_back();
    }
    parameters.push_back(std::move(parameter.name));
  }
  if (bracketed && !lexer.accept(Kind::close)) return {};
  return parameters;
}

bool take_targets(Lexer& lexer, Head& head, bool is_program) {
  const Dialect& dialect = lexer.dialect();
  const bool tuples = !dialect.comma_ends_statement && (!dialect.comma_ends_equation || is_program);
  const bool bracketed = (tuples || is_program) && lexer.accept(Kind::open);
  if (tuples || bracketed) {
    head.names = take_name_row(lexer);
  } else if (const std::size_t at = lexer.peek().at; lexer.peek().kind == Kind::name) {
    head.names.push_back({take_name(lexer), at});
  }
  if (head.names.empty()) return false;
  if (bracketed) return lexer.accept(Kind::close);
  if (!lexer.peek().opens(dialect.call_bracket) || lexer.peek().spaced) return true;
  head.parameters = take_parameters(lexer);
  return head.names.size() == 1 && !head.parameters.empty();
}

// Python's "return", perhaps after "x, y = v", which makes x and y the parameters in place of v.
bool take_return(Lexer& lexer, Head& head) {
  if (!lexer.peek().is("return") && head.parameters.size() == 1) {
    std::vector<std::string> parts = take_parameters(lexer);
    if (parts.empty() || !lexer.accept(Kind::equals) || !lexer.take().is(head.parameters[0]))
      return false;
    head.parameters = std::move(parts);
  }
  return lexer.take().is("return");
}

bool mentions_parameter(Grammar& g, const Head& head) {
  Lexer body = g.lexer;
  int depth = 0;
  do {
    g.meter.spend(statement_work / 10 + 4 * std::ssize(head.parameters));
    const Token& token = body.take();
    if (std::ranges::count(head.parameters, token.text) > 0) return true;
    depth += token.kind == Kind::open ? 1 : token.kind == Kind::close ? -1 : 0;
  } while (!body.peek().is_past_line() && body.peek().kind != Kind::semicolon &&
           (depth > 0 || body.peek().kind != Kind::comma));
  return false;
}

// hypot(x, y) = x + 1 and erf(x) = x are equations, but det(a, b) = ... may be meant to define.
// That takes a later use, with no unknown that a parameter could have been.
bool defines_known_function(Grammar& g, const Head& head) {
  const auto& [name, at] = head.names[0];
  if (gives_way(name) && !g.may_redefine) return false;
  Lexer rest = g.lexer;
  rest.skip_statement();
  bool is_used = false;
  bool has_parameter = std::ranges::any_of(head.parameters, [&](const std::string& parameter) {
    return g.unknowns.find(parameter).has_value();
  });
  while (rest.peek().kind != Kind::end) {
    g.meter.spend(statement_work / 10 + 4 * std::ssize(head.parameters));
    is_used = rest.take().is(name) || is_used;
    has_parameter = has_parameter || std::ranges::count(head.parameters, rest.last().text) > 0;
  }
  if (is_used && gives_way(name)) {
    g.has_redefined = true;
    g.source.warn("redefined", at,
                  "this is read as defining " + quote(name) + "; write '==' for an equation");
  } else if (is_used && has_parameter && !signatures_of(name, g.dialect.language).empty()) {
    g.source.fail(at, "this could define " + quote(name) + ", or be an equation",
                  "write ':=' to define it, or '==' for an equation");
  }
  return is_used;
}

// Where '=' makes equations, it still defines a list, and a function that is new.
bool equals_defines(Grammar& g, const Head& head) {
  const std::string& name = head.names[0].name;
  const bool known = g.unknowns.find(name) || g.definitions.contains(name);
  if (g.equals_assigns()) return true;
  if (head.names.size() > 1) return false;
  if (head.parameters.empty()) return !g.lexer.peek().opens('(') && at_list(g);
  if (known || is_function(name) || !mentions_parameter(g, head)) return false;
  return (signatures_of(name, g.dialect.language).empty() && cure_for_function(name).empty()) ||
         defines_known_function(g, head);
}

void extend_sequence(Grammar& g, Value& value) {
  std::vector<Value> values;
  values.push_back(std::move(value));
  while (g.lexer.peek().kind == Kind::comma && !g.lexer.at_terminator()) {
    if (!g.is_program && at_comma_between_digits(g.source, g.lexer)) break;
    g.lexer.take();
    check_room_for_equation(values.size());
    values.push_back(take_conjunction(g, g.line_ending));
  }
  value = values.size() == 1 ? std::move(values[0]) : list_of(g, values);
}

Value take_right_side(Grammar& g, const Head& head) {
  const bool comma_may_end = g.dialect.comma_ends_equation && !g.is_program;
  if (head.names.size() > 1 || (g.dialect.comma_makes_sequence && !comma_may_end)) {
    return take_sequence(g);
  }
  Value value = take_conjunction(g, g.line_ending);
  if (comma_may_end && !value.is_list && value.items[0].is_equation) extend_sequence(g, value);
  return value;
}

void define_each(Grammar& g, const std::vector<PlacedName>& names, const Value& value) {
  if (value.items.size() != names.size() || !is_vector(g, value)) {
    g.source.fail(names[0].at, "the numbers of names and of values differ",
                  "give one expression for each name, in order");
  }
  for (std::size_t k = 0; k < names.size(); ++k) {
    define(g, names[k].name, {value_of(value.items[k]), names[k].at});
  }
}

}  // namespace

std::vector<std::string> take_lambda(Lexer& lexer) {
  Lexer ahead = lexer;
  const bool python = ahead.peek().is("lambda") && ahead.second().kind == Kind::name;
  const bool matlab = ahead.peek().symbol == '@' && ahead.second().opens('(');
  if (!python && !matlab && !lexer.dialect().has_arrow_functions) return {};
  if (python || matlab) ahead.take();
  std::vector<std::string> parameters = take_parameters(ahead);
  if (parameters.empty() || !(matlab || ahead.accept(python ? Kind::colon : Kind::arrow)))
    return {};
  lexer = ahead;
  return parameters;
}

std::optional<Head> take_head(Lexer& lexer, bool is_program) {
  const Dialect& dialect = lexer.dialect();
  if (lexer.peek().kind != Kind::name && lexer.peek().kind != Kind::open) return std::nullopt;
  Lexer ahead = lexer;
  const bool is_def = dialect.has_def && ahead.peek().is("def");
  const bool typed = is_program && is_among(ahead.peek().text, "const poly number int ideal list");
  Head head;
  if ((is_def || typed) && ahead.second().kind == Kind::name) head.type = ahead.take().text;
  if (!take_targets(ahead, head, is_program)) return std::nullopt;
  const Kind mark = ahead.take().kind;
  // In a plain program, as in Maxima, a label names its equation.
  const bool labels = is_program && dialect.is_handwritten && !ahead.peek().is_past_line();
  if (is_def ? mark != Kind::colon || head.parameters.empty() || !take_return(ahead, head)
             : mark != Kind::define && mark != Kind::equals && !(labels && mark == Kind::colon)) {
    return std::nullopt;
  }
  head.delayed = is_def || (dialect.defines_by_rules && mark == Kind::define) ||
                 (dialect.delays_functions && !head.parameters.empty());
  if (head.parameters.empty() && head.names.size() == 1) {
    head.parameters = take_lambda(ahead);
    head.delayed = head.delayed || !head.parameters.empty();
  }
  if (head.delayed && head.names.size() > 1) return std::nullopt;
  lexer = ahead;
  return head;
}

Value take_sequence(Grammar& g) {
  Value value = take_conjunction(g, g.line_ending);
  extend_sequence(g, value);
  return value;
}

bool take_definition(Grammar& g) {
  if (take_indexed_definition(g)) return true;
  const Lexer before = g.lexer;
  std::optional<Head> head = take_head(g.lexer, g.is_program);
  if (!head || (g.lexer.last().kind == Kind::equals && !equals_defines(g, *head))) {
    g.lexer = before;
    return false;
  }
  const auto& [name, at] = head->names[0];
  Definition definition{{}, at, head->parameters};
  if (head->delayed) {
    const Lexer body = g.lexer;
    g.lexer.skip_statement();
    definition.formula = {body, g.lexer.last().end()};
  } else {
    for (const std::string& parameter : head->parameters) {
      if (g.definitions.contains(parameter)) {
        g.source.fail(at, "the parameter " + quote(parameter) + " has a value",
                      "rename the parameter, or write an index as a whole number");
      }
      g.unknowns.admit(parameter, at);
    }
    ToleranceScope tolerances(g);
    definition.value = take_right_side(g, *head);
    tolerances.name_after(name, definition.value);
  }
  for (const PlacedName& defined : head->names) {
    const std::string base(base_of(defined.name));
    if (is_among(head->type, "number poly")) {
      g.ring_elements.insert(base);
    } else if (!head->type.empty()) {
      g.ring_elements.erase(base);
    }
  }
  if (head->names.size() > 1) {
    define_each(g, head->names, definition.value);
  } else {
    define(g, name, std::move(definition));
  }
  return true;
}

void define(Grammar& g, const std::string& name, Definition definition) {
  const std::size_t at = g.working_at = definition.at;
  const std::optional<std::uint32_t> known = g.unknowns.find(name);
  if (known && g.unknowns.is_parameter(*known)) {
    g.source.fail(at, quote(name) + " is a parameter, and cannot be given a value here",
                  "give it with --set, --sweep or --values; or do not declare it as a parameter");
  }
  if (!g.is_program && known) {
    g.source.fail(at, quote(name) + " is an unknown, and cannot be given a value",
                  std::string("write ") + (g.dialect.equals_assigns ? "'=='" : "'='") +
                      " for an equation, or give the value before the name is used");
  }
  apply_inputs(g, name, definition);
  const std::string_view base = base_of(name);
  if (base != name && g.definitions.contains(base)) {
    g.source.fail(at, "this changes a part of " + quote(base), "write its value out in one place");
  }
  // Mathematica keeps f[0] = 1, and any other rule, beside f[n_] := ...
  const std::size_t count = g.definitions.size();
  forget(g, name);
  if (g.dialect.defines_by_rules && !definition.parameters.empty() &&
      g.definitions.size() < count) {
    g.source.fail(at, quote(name) + " has a rule already", "give each function one rule");
  }
  g.meter.hold(0, 512 + std::ssize(name) + 128 * std::ssize(definition.value.items) +
                      256 * std::ssize(definition.parameters));
  for (const Item& item : definition.value.items) g.graph.remember(item.expr);
  g.definitions.emplace(name, std::move(definition));
}

void forget(Grammar& g, std::string_view name) {
  const std::string base(name);
  g.definitions.erase(base);
  for (const char bracket : {'(', '['}) {
    g.definitions.erase(g.definitions.lower_bound(base + bracket),
                        g.definitions.lower_bound(base + static_cast<char>(bracket + 1)));
  }
}

}  // namespace isoroot::read
