#include "read/calls.hpp"

#include <algorithm>
#include <utility>

#include "read/complaints.hpp"
#include "read/conditions.hpp"
#include "read/definitions.hpp"
#include "read/functions.hpp"
#include "read/statements.hpp"
#include "read/text.hpp"
#include "read/values.hpp"

namespace isoroot::read {
namespace {

// Of passing over a text again, with its blanks and comments.
constexpr std::int64_t byte_work = 10;

enum class Builtin : std::uint8_t { none, identity, list, ratio, derivative, gradient };

Builtin builtin_named(std::string_view name, Format format) {
  const auto in = [&](Format one, std::string_view names) {
    return format == one && is_among(name, names);
  };
  if (is_among(name, "expand Expand simplify Simplify factor Factor") ||
      in(Format::sympy, "S Integer Poly as_expr") || in(Format::matlab, "sym") ||
      in(Format::julia, "big") || in(Format::mathematica, "Thread Evaluate")) {
    return Builtin::identity;
  }
  if (is_among(name, "ideal") || in(Format::sympy, "Matrix array list tuple And") ||
      in(Format::julia, "vcat") || in(Format::mathematica, "Join Flatten And")) {
    return Builtin::list;
  }
  if (is_among(name, "Rational") || in(Format::sympy, "Fraction")) return Builtin::ratio;
  if (is_among(name, "diff derivative") || in(Format::mathematica, "D")) return Builtin::derivative;
  return is_among(name, "differentiate gradient jacobian Grad") ? Builtin::gradient : Builtin::none;
}

Item copy_of(const Item& item, Meter& meter) {
  return {item.sum.copy(meter), item.at, item.is_equation, item.unknown, item.relation};
}

void substitute(Grammar& g, Value& value, const std::map<std::uint32_t, Sum>& values) {
  for (Item& item : value.items) {
    if (!values.empty()) g.calls.substitute(item.sum, values, g.calls, g.meter);
    if (item.unknown && values.contains(*item.unknown)) item.unknown.reset();
  }
}

// In Maple and Mathematica, a name that gets a value has it in earlier expressions too.
void apply_later_values(Grammar& g, Value& value, std::size_t at) {
  if (g.format != Format::maple && g.format != Format::mathematica) return;
  std::map<std::uint32_t, Sum> values;
  for (const Item& item : value.items) {
    for (const std::uint32_t k : g.calls.unknowns_in(item.sum, g.meter)) {
      if (k == imaginary_unit || values.contains(k)) continue;
      const auto later = g.definitions.find(g.unknowns.name(k));
      if (later == g.definitions.end()) continue;
      values[k] = single_item(g, evaluate(g, later->second, {}), at).sum;
    }
  }
  substitute(g, value, values);
}

Value read_formula(Grammar& g, const Formula& formula, Scope scope) {
  const Lexer caller = std::exchange(g.lexer, formula.body);
  std::swap(g.scope, scope);
  Value value = g.format == Format::sympy ? take_sequence(g) : take_conjunction(g, g.line_ending);
  if (g.lexer.last().end() < formula.end && !g.lexer.peek().is_past_line()) {
    refuse_unfinished_statement(g);
  }
  g.meter.spend(byte_work *
                static_cast<std::int64_t>(g.lexer.second().end() - formula.body.peek().at));
  std::swap(g.scope, scope);
  g.lexer = caller;
  return value;
}

Value flattened(Grammar& g, std::span<Value> values) {
  Value list{{}, true};
  for (Value& value : values) append_value(g, list.items, std::move(value));
  return list;
}

[[noreturn]] void refuse_arguments(const Grammar& g, const Token& word, std::string_view cure) {
  g.source.fail(word.at, quote(word.text) + " is not read with these arguments", cure);
}

// After the function come unknowns, each perhaps with an order. They may be left out if it has one.
Value derivative_of(Grammar& g, Value value, Value steps, const Token& word) {
  g.working_at = word.at;
  const char* const cure = "name an unknown to differentiate by, and perhaps a whole order";
  if (steps.items.empty() || !steps.items[0].unknown) {
    const std::set<std::uint32_t> own = value.is_list
                                            ? std::set<std::uint32_t>()
                                            : g.calls.unknowns_in(value.items[0].sum, g.meter);
    if (own.size() != 1 || own.contains(imaginary_unit)) refuse_arguments(g, word, cure);
    steps.items.insert(steps.items.begin(), {{}, word.at, false, *own.begin()});
  }
  for (auto step = steps.items.begin(); step != steps.items.end();) {
    const std::optional<std::uint32_t> unknown = (step++)->unknown;
    std::optional<std::int64_t> order = 1;
    if (step != steps.items.end() && !step->unknown) order = (step++)->sum.whole_value(g.meter);
    if (!unknown || !order || *order < 0) refuse_arguments(g, word, cure);
    // A parameter that was given an argument cannot be told from the unknowns in that argument.
    for (const auto& [name, argument] : g.scope.arguments) {
      if (argument && (!argument->unknown || g.unknowns.name(*argument->unknown) != name)) {
        refuse_arguments(g, word, "differentiate outside the function");
      }
    }
    for (Item& item : value.items) {
      if (item.relation) refuse_arguments(g, word, "differentiate before comparing");
      if (*order > max_degree && !item.sum.mentions().empty()) {
        over_limit("the order of a derivative", max_degree, "write the derivative out");
      }
      item.unknown.reset();
      for (std::int64_t k = 0; k < std::min(*order, max_degree + 1); ++k) {
        g.meter.spend(1);
        g.calls.differentiate(item.sum, *unknown, g.meter);
      }
    }
  }
  return value;
}

Value gradient_of(Grammar& g, const Item& item, Value unknowns, const Token& word) {
  if (!only_unknowns(unknowns)) refuse_arguments(g, word, "list the unknowns");
  Value list{{}, true};
  for (Item& unknown : unknowns.items) {
    append_value(
        g, list.items,
        derivative_of(g, value_of(copy_of(item, g.meter)), value_of(std::move(unknown)), word));
  }
  return list;
}

Value take_builtin(Grammar& g, Builtin builtin, const Token& word, std::optional<Value> receiver) {
  const Grammar::Nesting nesting(g);
  // Mathematica's D[f, {{x, y}}].
  Lexer ahead = g.lexer;
  if (ahead.take(); word.is("D")) ahead.skip_argument();
  g.meter.spend(byte_work * static_cast<std::int64_t>(ahead.peek().at - word.at));
  if (word.is("D") && ahead.accept(Kind::comma) && ahead.accept(Kind::open) &&
      ahead.accept(Kind::open)) {
    builtin = Builtin::gradient;
  }
  std::vector<Value> arguments = take_arguments(g);
  if (receiver) arguments.insert(arguments.begin(), std::move(*receiver));
  g.working_at = word.at;
  if (builtin == Builtin::list) return flattened(g, arguments);
  if (arguments.empty()) refuse_arguments(g, word, "give it an expression");
  Value first = std::move(arguments[0]);
  const bool listed = arguments.size() == 2 && arguments[1].is_list;
  Value rest = flattened(g, std::span(arguments).subspan(1));
  if (builtin == Builtin::identity) {
    if (!only_unknowns(rest)) refuse_arguments(g, word, "give it one expression");
    return first;
  }
  if (builtin == Builtin::ratio) {
    Item item = single_item(g, std::move(first), word.at);
    if (rest.items.size() > 1) refuse_arguments(g, word, "give a numerator and a denominator");
    if (!rest.items.empty()) {
      g.calls.divide(item.sum, single_item(g, value_of(std::move(rest.items[0])), word.at).sum,
                     word.at, g.meter);
    }
    return value_of({std::move(item.sum), item.at, false, {}});
  }
  if (builtin == Builtin::gradient && listed) {
    return gradient_of(g, single_item(g, std::move(first), word.at), std::move(rest), word);
  }
  // In D[f, {x, n}], n is the order even if it is a name.
  if (listed && rest.items.size() > 1 && only_unknowns(rest) && g.format != Format::maple) {
    refuse_arguments(g, word, "differentiate by one unknown at a time");
  }
  return derivative_of(g, std::move(first), std::move(rest), word);
}

Value take_call(Grammar& g, const Definition& function) {
  const Token word = g.lexer.take();
  const Token& next = g.lexer.peek();
  const bool called = next.opens(g.format == Format::mathematica ? '[' : '(') &&
                      !next.starts_line && !(next.spaced && g.format == Format::matlab);
  if (!called && g.format == Format::plain && !g.is_program) {
    g.source.warn(
        "function", word.at,
        quote(word.text) +
            " is read as the function above, not as an unknown; write '*' there for a product");
  }
  if (!called) return evaluate(g, function, {});
  const Grammar::Nesting nesting(g);
  std::vector<Value> values = take_arguments(g);
  std::vector<Item> arguments = flattened(g, values).items;
  if (arguments.size() != function.parameters.size() ||
      std::ranges::any_of(arguments, &Item::is_equation)) {
    refuse_arguments(g, word, "give one expression for each parameter of its definition");
  }
  Sum written;  // The function may make no use of an argument.
  for (const Item& argument : arguments) written.inherit(argument.sum, g.meter);
  g.working_at = word.at;
  Value value = evaluate(g, function, std::move(arguments));
  for (Item& item : value.items) item.sum.inherit(written, g.meter);
  return value;
}

// MATLAB builds the list F from F(1) = ..., F(2) = ...
std::optional<Value> take_assembled_list(Grammar& g) {
  const std::string head = std::string(g.lexer.peek().text) + '(';
  Value list{{}, true};
  for (auto member = g.definitions.lower_bound(head);
       member != g.definitions.end() && member->first.starts_with(head); ++member) {
    member->second.used = true;
    append_value(g, list.items, evaluate(g, member->second, {}));
  }
  if (list.items.empty()) return std::nullopt;
  g.lexer.take();
  return list;
}

std::optional<Value> take_defined(Grammar& g) {
  const Token word = g.lexer.peek();
  if (word.qualified) return std::nullopt;
  const auto argument = g.scope.arguments.find(word.text);
  const bool is_argument = argument != g.scope.arguments.end();
  if (is_argument ? !argument->second : g.definitions.empty()) return std::nullopt;
  auto found = g.definitions.find(word.text);
  const bool is_function =
      !is_argument && found != g.definitions.end() && !found->second.parameters.empty();
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  if (!is_function && name != word.text) {
    if (is_argument || found != g.definitions.end()) {
      g.source.fail(word.at, quote(word.text) + " has a value, and cannot take an index",
                    "write '*' for a product, or name the part that is meant");
    }
    found = g.definitions.find(name);
  }
  if (is_argument) {
    g.lexer = ahead;
    return value_of(copy_of(*argument->second, g.meter));
  }
  if (found == g.definitions.end()) {
    return g.format == Format::matlab && name == word.text ? take_assembled_list(g) : std::nullopt;
  }
  if (g.format == Format::matlab && found->second.at > g.scope.formula_at) {
    g.source.fail(word.at, quote(name) + " changes after this function has taken its value",
                  "give the new value another name");
  }
  found->second.used = true;
  if (is_function) return take_call(g, found->second);
  g.lexer = ahead;
  return evaluate(g, found->second, {});
}

std::optional<Value> take_builtin_call(Grammar& g) {
  const Token word = g.lexer.peek();
  const std::size_t after = g.source.text().find_first_not_of(' ', word.end());
  if (after == std::string_view::npos || !is_among(g.source.text().substr(after, 1), "( [")) {
    return std::nullopt;
  }
  if (std::optional<Value> condition = take_named_comparison(g)) return condition;
  if (std::optional<Value> none = take_element(g)) return none;
  const Builtin builtin = builtin_named(word.text, g.format);
  if (builtin == Builtin::none || g.unknowns.find(word.text) ||
      g.lexer.second().kind != Kind::open) {
    return std::nullopt;
  }
  // With a whole number in its brackets, the name may be an unknown with an index.
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  const bool converts = builtin == Builtin::identity || builtin == Builtin::ratio;
  if (g.unknowns.find(name) || (name != word.text && !converts)) return std::nullopt;
  g.lexer.take();
  return take_builtin(g, builtin, word, std::nullopt);
}

}  // namespace

std::vector<Value> take_arguments(Grammar& g) {
  const Token opening = g.lexer.take();
  std::vector<Value> arguments;
  while (g.lexer.peek().kind != Kind::close) {
    check_room_for_equation(arguments.size());
    arguments.push_back(take_value(g, Ending::nothing));
    if (!g.lexer.accept(Kind::comma)) break;
  }
  take_closer(g.source, g.lexer, opening);
  return arguments;
}

Value evaluate(Grammar& g, const Definition& definition, std::vector<Item> arguments) {
  const Grammar::Nesting nesting(g);
  const std::vector<std::string>& parameters = definition.parameters;
  g.meter.spend(statement_work / 10 * std::ssize(parameters));
  if (definition.formula) {
    Scope scope{{}, definition.at};
    for (std::size_t k = 0; k < parameters.size(); ++k) {
      std::optional<Item>& argument = scope.arguments[parameters[k]];
      if (!arguments.empty()) argument = std::move(arguments[k]);
    }
    return read_formula(g, *definition.formula, std::move(scope));
  }
  Value value{{}, definition.value.is_list};
  for (const Item& item : definition.value.items) value.items.push_back(copy_of(item, g.meter));
  std::map<std::uint32_t, Sum> values;
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    values[g.unknowns.admit(parameters[k], definition.at)] = std::move(arguments[k].sum);
  }
  substitute(g, value, values);
  if (g.is_program) apply_later_values(g, value, g.lexer.last().at);
  return value;
}

std::optional<Value> take_reference(Grammar& g) {
  const std::size_t at = g.working_at = g.lexer.peek().at;
  if (g.read_ahead && g.read_ahead->at == at) {
    g.lexer = g.read_ahead->after;
    Value value = std::move(g.read_ahead->value);
    g.read_ahead.reset();
    return value;
  }
  std::optional<Value> value = take_defined(g);
  if (!value) value = take_builtin_call(g);
  if (std::optional<Sum> sum = value ? std::nullopt : take_elementary(g)) {
    value = value_of({std::move(*sum), at, false, {}});
  }
  // Python's f.diff(x) is diff(f, x).
  while (value && g.format == Format::sympy && g.lexer.peek().text == ".") {
    g.lexer.take();
    const Token word = g.lexer.take();
    const Builtin builtin = builtin_named(word.text, g.format);
    if (builtin == Builtin::none || !g.lexer.peek().opens('(')) {
      g.source.fail(word.at, quote(word.text) + " is not a method that is read",
                    "write out what it gives");
    }
    value = take_builtin(g, builtin, word, std::move(value));
  }
  return value;
}

}  // namespace isoroot::read
