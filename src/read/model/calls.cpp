#include "read/model/calls.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/conditions.hpp"
#include "read/model/definitions.hpp"
#include "read/model/functions.hpp"
#include "read/model/indices.hpp"
#include "read/model/lists.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

// Of passing over a text again, with its blanks and comments.
constexpr std::int64_t byte_work = 10;

void substitute(Grammar& g, Value& value, const std::map<std::uint32_t, Expr>& values) {
  for (Item& item : value.items) {
    if (!values.empty()) item.expr = g.graph.substitute(item.expr, values);
    if (item.unknown && values.contains(*item.unknown)) item.unknown.reset();
  }
}

void apply_later_values(Grammar& g, Value& value, std::size_t at) {
  bool has_later_values = false;
  for (std::uint32_t k = 0; k < g.unknowns.size() && !has_later_values; ++k) {
    g.meter.spend(byte_work);
    has_later_values = g.definitions.contains(g.unknowns.name(k));
  }
  if (!has_later_values) return;
  std::map<std::uint32_t, Expr> values;
  for (const Item& item : value.items) {
    for (const std::uint32_t k : g.graph.unknowns_in(item.expr)) {
      if (k == imaginary_unit || values.contains(k)) continue;
      const auto later = g.definitions.find(g.unknowns.name(k));
      if (later == g.definitions.end()) continue;
      values[k] = single_item(g, evaluate(g, later->second, {}), at).expr;
    }
  }
  substitute(g, value, values);
}

Value read_formula(Grammar& g, const Formula& formula, Scope scope) {
  const Lexer caller = std::exchange(g.lexer, formula.body);
  std::swap(g.scope, scope);
  Value value = g.dialect.has_def ? take_sequence(g) : take_conjunction(g, g.line_ending);
  if (g.lexer.last().end() < formula.end && !g.lexer.peek().is_past_line()) {
    refuse_unfinished_statement(g);
  }
  g.meter.spend(byte_work *
                static_cast<std::int64_t>(g.lexer.second().end() - formula.body.peek().at));
  std::swap(g.scope, scope);
  g.lexer = caller;
  return value;
}

// A function may make no use of an argument, whose domain counts all the same.
Expr within_unused(Grammar& g, Expr value, const std::vector<Item>& arguments) {
  GraphBuilder::Cuts cuts;
  for (const Item& argument : arguments) {
    if (g.graph[argument.expr].has_call) cuts[argument.expr] = 0;
  }
  if (cuts.empty()) return value;
  const std::vector<Expr> used = g.graph.nodes_of({&value, 1}, cuts);
  for (const Item& argument : arguments) {
    if (!std::ranges::binary_search(used, argument.expr))
      value = g.graph.within(value, argument.expr);
  }
  return value;
}

Value take_call(Grammar& g, const Definition& function) {
  const Token word = g.lexer.take();
  const Token& next = g.lexer.peek();
  const bool has_bracket = next.kind == Kind::open && !next.starts_line;
  // Within a matrix, f (x) is two items.
  const bool called =
      has_bracket && next.opens(g.dialect.call_bracket) && !(next.spaced && g.dialect.has_matrices);
  if (has_bracket && !called && !g.dialect.is_handwritten) {
    g.source.fail(next.at, "it is not clear whether this bracket calls " + quote(word.text),
                  std::string("write '") + g.dialect.call_bracket +
                      "' directly after the name for a call, or '*' for a product");
  }
  if (!called && g.dialect.is_handwritten && !g.is_program) {
    g.source.warn(
        "function", word.at,
        quote(word.text) +
            " is read as the function above, not as an unknown; write '*' there for a product");
  }
  if (!called) return evaluate(g, function, {});
  const Grammar::Nesting nesting(g);
  const std::vector<Value> values = take_arguments(g);
  // One vector may hold them all, as for a function that unpacks its argument.
  const bool is_packed =
      values.size() == 1 && is_vector(g, values[0]) && values[0].items.size() > 1;
  const bool has_lists = !is_packed && std::ranges::any_of(values, &Value::is_list);
  std::vector<Item> arguments = flattened(g, values).items;
  if (has_lists || arguments.size() != function.parameters.size() ||
      std::ranges::any_of(arguments, &Item::is_equation)) {
    refuse_arguments(g.source, word, "give one expression for each parameter of its definition");
  }
  g.working_at = word.at;
  Value value = evaluate(g, function, arguments);
  for (Item& item : value.items) item.expr = within_unused(g, item.expr, arguments);
  return value;
}

// MATLAB builds the list F from F(1) = ..., F(2) = ..., and a matrix from F(1, 1) = ...
std::optional<Value> take_assembled_list(Grammar& g) {
  const std::string head = std::string(g.lexer.peek().text) + '(';
  std::vector<std::pair<std::string_view, Definition*>> members;
  for (auto member = g.definitions.lower_bound(head);
       member != g.definitions.end() && member->first.starts_with(head); ++member) {
    g.meter.spend(statement_work);
    members.emplace_back(member->first, &member->second);
  }
  if (members.empty()) return std::nullopt;
  std::ranges::sort(members, naturally_before, [](const auto& member) { return member.first; });
  const auto width = static_cast<std::size_t>(std::ranges::count_if(
      members, [&](const auto& member) { return member.first.starts_with(head + "1,"); }));
  Value list{{}, true};
  bool is_row = true;
  bool is_matrix = width > 0 && members.size() % width == 0;
  for (const auto& [name, member] : members) {
    member->used = true;
    append_value(g, list.items, evaluate(g, *member, {}));
    is_row = is_row && name == head + std::to_string(list.items.size()) + ')';
    const std::size_t k = list.items.size() - 1;
    is_matrix = is_matrix && name == head + std::to_string(k / width + 1) + ',' +
                                         std::to_string(k % width + 1) + ')';
  }
  if (is_matrix) list.extents = matrix_extents(members.size() / width, width);
  if (is_row) list.extents = {1, list.items.size()};
  g.lexer.take();
  return list;
}

std::optional<Value> take_defined(Grammar& g) {
  const Token word = g.lexer.peek();
  if (!word.package.empty()) return std::nullopt;
  const auto argument = g.scope.arguments.find(word.text);
  const bool is_argument = argument != g.scope.arguments.end();
  if (is_argument ? !argument->second : g.definitions.empty()) return std::nullopt;
  auto found = g.definitions.find(word.text);
  const bool is_function =
      !is_argument && found != g.definitions.end() && !found->second.parameters.empty();
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  if (!is_function && name != word.text) {
    if (is_argument || found != g.definitions.end()) refuse_index_of_value(g.source, word);
    found = g.definitions.find(name);
  }
  if (is_argument) {
    g.lexer = ahead;
    return value_of(*argument->second);
  }
  if (found == g.definitions.end()) {
    return g.dialect.parentheses_index && name == word.text ? take_assembled_list(g) : std::nullopt;
  }
  if (g.dialect.captures_values && found->second.at > g.scope.formula_at) {
    g.source.fail(word.at, quote(name) + " changes after this function has taken its value",
                  "give the new value another name");
  }
  if (const std::string_view symbol = found->second.former_symbol; !symbol.empty()) {
    g.source.fail(word.at,
                  quote(name) + " holds an earlier " + quote(symbol) + ", with other assumptions",
                  "declare each symbol once, before it is used");
  }
  found->second.used = true;
  if (is_function) return take_call(g, found->second);
  g.lexer = ahead;
  return evaluate(g, found->second, {});
}

// Takes an argument such as size or deep=True, or MATLAB's two in 'Steps', 9.
bool take_setting(Grammar& g, std::string_view settings) {
  const Token key = g.lexer.peek();
  const bool is_quoted = key.kind == Kind::string;
  if (!is_among(key.unquoted(), settings)) return false;
  const Kind next = g.lexer.second().kind;
  const bool is_word = (next == Kind::comma || next == Kind::close) &&
                       !g.definitions.contains(key.text) &&
                       !(g.dialect.has_keywords && (is_quoted || g.unknowns.find(key.text)));
  if (!is_word && next != (is_quoted ? Kind::comma : Kind::equals)) return false;
  g.lexer.take();
  if (!is_word) g.lexer.take();
  g.lexer.skip_argument();
  return true;
}

}  // namespace

std::vector<Value> take_arguments(Grammar& g, std::string_view settings) {
  const Token opening = g.lexer.take();
  std::vector<Value> arguments;
  while (g.lexer.peek().kind != Kind::close) {
    check_room_for_equation(arguments.size());
    if (!arguments.empty() && !settings.empty() && take_setting(g, settings)) {
      if (!g.lexer.accept(Kind::comma)) break;
      continue;
    }
    if (const Token& key = g.lexer.peek();
        g.dialect.has_keywords && key.kind == Kind::name && g.lexer.second().kind == Kind::equals) {
      g.source.fail(key.at, "the named argument " + quote(key.text) + " is not read",
                    "remove it, or give its value alone and in its place");
    }
    arguments.push_back(take_value(g, Ending::nothing));
    if (!g.lexer.accept(Kind::comma)) break;
  }
  take_closer(g.source, g.lexer, opening);
  return arguments;
}

Value evaluate(Grammar& g, const Definition& definition, const std::vector<Item>& arguments) {
  const Grammar::Nesting nesting(g);
  const std::vector<std::string>& parameters = definition.parameters;
  g.meter.spend(statement_work / 10 * std::ssize(parameters));
  if (definition.formula) {
    Scope scope{{}, definition.at};
    for (std::size_t k = 0; k < parameters.size(); ++k) {
      std::optional<Item>& argument = scope.arguments[parameters[k]];
      if (!arguments.empty()) argument = arguments[k];
    }
    return read_formula(g, *definition.formula, std::move(scope));
  }
  Value value = definition.value;
  g.meter.spend(byte_work * std::ssize(value.items));
  std::map<std::uint32_t, Expr> values;
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    values[g.unknowns.admit(parameters[k], definition.at)] = arguments[k].expr;
  }
  substitute(g, value, values);
  if (g.is_program && g.dialect.binds_late) apply_later_values(g, value, g.lexer.last().at);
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
  std::optional<Value> value = take_indexed(g);
  if (!value) value = take_defined(g);
  if (!value) value = take_named_comparison(g);
  if (!value) value = take_element(g);
  if (!value) value = take_known(g);
  while (value && g.dialect.is(language::python) && g.lexer.peek().text == ".") {
    value = take_method(g, std::move(*value));
  }
  return value;
}

}  // namespace isoroot::read
