#include "read/model/indices.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/function_table.hpp"
#include "read/lex/numbers.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/model/calls.hpp"
#include "read/model/definitions.hpp"
#include "read/model/index_faults.hpp"
#include "read/model/loops.hpp"
#include "read/model/tolerances.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

Value number_at(Grammar& g, Fraction q, std::size_t at) {
  return value_of({g.graph.constant(std::move(q)), at, false, {}});
}

const BoundIndex* bound_index(const Grammar& g, const Token& word) {
  const auto found = std::ranges::find(g.indices.bound, word.text, &BoundIndex::name);
  return found == g.indices.bound.end() ? nullptr : &*found;
}

Definition* list_named(Grammar& g, std::string_view name) {
  const auto found = g.definitions.find(name);
  if (found == g.definitions.end()) return nullptr;
  Definition& list = found->second;
  return list.parameters.empty() && !list.value.extents.empty() ? &list : nullptr;
}

struct MemberName {
  Token word;
  std::string name;  // With the values of its indices.
  std::vector<std::int64_t> indices = {};
  bool is_subject = true;  // No index is shifted against a loop's, or is that of a sum.
};

bool at_index(const Lexer& lexer) { return lexer.peek().opens('[') && !lexer.peek().spaced; }

// Whether the index that was just taken, from `first` on, is a statement's own or has no loop's.
bool is_own_index(const Grammar& g, const Token& first) {
  if (g.indices.bound.empty()) return true;
  if (g.lexer.last().at != first.at) return false;
  const BoundIndex* const index = bound_index(g, first);
  return index == nullptr || index->counts_statements;
}

MemberName take_indexed_name(Grammar& g) {
  const Token word = g.lexer.take();
  MemberName taken{word, std::string(word.text)};
  while (at_index(g.lexer)) {
    const Token opening = g.lexer.take();
    do {
      taken.name += g.lexer.last().symbol;
      const Token first = g.lexer.peek();
      const std::optional<std::int64_t> index = take_whole_number(g);
      if (!index && g.indices.bound.empty() && list_named(g, word.text) != nullptr &&
          first.kind == Kind::name && first.at == g.lexer.last().at) {
        g.source.fail(first.at, "the index " + quote(first.text) + " has no values",
                      "end the line with a loop, as in: for " + std::string(first.text) +
                          " in 1..length(" + std::string(word.text) + ")");
      }
      if (!index) refuse_index(g.source, word.text, opening.at);
      taken.is_subject = taken.is_subject && is_own_index(g, first);
      taken.indices.push_back(*index);
      taken.name += std::to_string(*index);
    } while (g.lexer.accept(Kind::comma));
    take_closer(g.source, g.lexer, opening);
    taken.name += ']';
  }
  g.working_at = word.at;
  return taken;
}

Value item_of(Grammar& g, Definition& list, const MemberName& taken) {
  const std::vector<std::size_t>& extents = list.value.extents;
  bool is_within = taken.indices.size() == extents.size();
  std::size_t place = 0;
  for (std::size_t k = 0; is_within && k < extents.size(); ++k) {
    is_within = taken.indices[k] >= 1 && std::cmp_less_equal(taken.indices[k], extents[k]);
    place = place * extents[k] + static_cast<std::size_t>(taken.indices[k] - 1);
  }
  if (!is_within) {
    std::string ranges;
    for (const std::size_t extent : extents)
      ranges.append(ranges.empty() ? "1.." : ", 1..").append(std::to_string(extent));
    g.source.fail(taken.word.at,
                  "the list " + quote(taken.word.text) + " has no item " + taken.name,
                  "keep its index within " + ranges);
  }
  list.used = true;
  Item item = list.value.items[place];
  item.at = taken.word.at;
  if (g.indices.named_items != nullptr && !g.indices.bound.empty() && g.indices.depth == 0) {
    if (const expr::Fraction* const number = g.graph.value_of(item.expr)) {
      g.indices.named_items->emplace(taken.name, *number);
      item.expr = g.graph.variable(g.unknowns.admit(taken.name, item.at));
    }
  }
  return value_of(item);
}

Value take_member(Grammar& g) {
  const MemberName taken = take_indexed_name(g);
  const Token& word = taken.word;
  if (Definition* const list = list_named(g, word.text)) return item_of(g, *list, taken);
  if (g.definitions.contains(word.text)) refuse_index_of_value(g.source, word);
  if (const auto found = g.definitions.find(taken.name); found != g.definitions.end()) {
    found->second.used = true;
    return evaluate(g, found->second, {});
  }
  const std::uint32_t k = g.unknowns.use(taken.name, word.at);
  if (!g.indices.uses.contains(k)) g.indices.uses[k] = {word.at, taken.indices, g.indices.bound};
  if (taken.is_subject) g.indices.subjects.push_back(k);
  return value_of({g.graph.variable(k), word.at, false, k});
}

// Without loops, x[1] is a name as it is spelt, and D[f, x] is a call.
bool at_member(Grammar& g) {
  const std::string_view word = g.lexer.peek().text;
  if (list_named(g, word) != nullptr) return true;
  if (is_function(word) || is_among(word, "Element Subscript")) return false;
  if (g.indices.has_loops) return true;
  Lexer ahead = g.lexer;
  return take_name(ahead) == word && signatures_of(word, g.dialect.language).empty() &&
         !is_among(word, "Ne Gt Ge Lt Le Or");
}

std::optional<Value> take_sum_or_product(Grammar& g, const Lexer& bracket) {
  const std::optional<Loop> loop = bracketed_loop(g, bracket);
  if (!loop) return std::nullopt;
  const Token word = g.lexer.peek();
  const Op op = word.is("sum") ? Op::add : Op::multiply;
  const Grammar::Nesting nesting(g);
  std::optional<Expr> total;
  run_loop(g, *loop, [&] {
    const Expr term = g.enclosed_sum();
    note_undefined_constants(g, term);
    g.working_at = word.at;
    total = total ? g.graph.binary(op, *total, term) : term;
  });
  take_closer(g.source, g.lexer, bracket.peek());
  return value_of({total ? *total : g.graph.number(op == Op::add ? 0 : 1), word.at, false, {}});
}

std::optional<Value> take_length(Grammar& g, Lexer bracket) {
  const Token word = g.lexer.peek();
  bracket.take();
  Definition* const list = list_named(g, bracket.take().text);
  if (list == nullptr || bracket.take().symbol != ')') {
    if (!g.indices.has_loops || g.unknowns.has_meaning(word.text)) return std::nullopt;
    refuse_arguments(g.source, word,
                     "give it a list such as t := [1, 2, 4], or a heading of the table in --data");
  }
  g.lexer = bracket;
  return number_at(g, {list->value.extents[0]}, word.at);
}

Value take_mod(Grammar& g) {
  const Token word = g.lexer.take();
  const Token opening = g.lexer.take();
  const std::optional<std::int64_t> a = take_whole_number(g);
  const auto n = g.lexer.accept(Kind::comma) ? take_whole_number(g) : std::nullopt;
  if (!a || !n || *n < 1)
    refuse_arguments(g.source, word, "give it two whole numbers below 10^9, the second above 0");
  take_closer(g.source, g.lexer, opening);
  return number_at(g, {(*a % *n + *n) % *n}, word.at);
}

std::optional<Value> take_index_function(Grammar& g, const Lexer& bracket) {
  const Token word = g.lexer.peek();
  if (word.is("sum") || word.is("prod")) return take_sum_or_product(g, bracket);
  if (!(word.is("length") || word.is("mod")) || g.definitions.contains(word.text))
    return std::nullopt;
  if (word.is("length")) return take_length(g, bracket);
  const bool is_call = g.indices.depth > 0 || (g.indices.has_loops && !g.unknowns.find(word.text));
  return is_call ? std::optional(take_mod(g)) : std::nullopt;
}

}  // namespace

bool reads_indices(const Grammar& g) { return g.dialect.is(language::plain) && !g.is_program; }

std::optional<Value> take_indexed(Grammar& g) {
  const Token word = g.lexer.peek();
  if (!reads_indices(g) || g.scope.arguments.contains(word.text)) return std::nullopt;
  Lexer ahead = g.lexer;
  ahead.take();
  if (const BoundIndex* const index = bound_index(g, word)) {
    g.lexer = ahead;
    return number_at(g, {index->value}, word.at);
  }
  if (at_index(ahead)) return at_member(g) ? std::optional(take_member(g)) : std::nullopt;
  // Elsewhere a name without a definition stays a parameter, and gets its value after reading.
  const auto set = g.indices.set.find(word.text);
  if (g.indices.depth > 0 && set != g.indices.set.end() && !g.definitions.contains(word.text)) {
    g.indices.taken.insert(set->first);
    g.lexer = ahead;
    return number_at(g, set->second, word.at);
  }
  const bool has_bracket = ahead.peek().opens('(') && !ahead.peek().starts_line;
  return has_bracket ? take_index_function(g, ahead) : std::nullopt;
}

bool take_indexed_definition(Grammar& g) {
  Lexer ahead = g.lexer;
  if (!reads_indices(g) || !ahead.accept(Kind::name) || !at_index(ahead)) return false;
  while (at_index(ahead)) ahead.skip_brackets();
  if (ahead.peek().kind != Kind::define || !at_member(g)) return false;
  const MemberName taken = take_indexed_name(g);
  g.lexer.take();
  ToleranceScope tolerances(g);
  Value value = take_conjunction(g, g.line_ending);
  tolerances.name_after(taken.name, value);
  for (const Item& item : value.items) note_undefined_constants(g, item.expr);
  define(g, taken.name, {std::move(value), taken.word.at});
  return true;
}

void define_column(Grammar& g, const std::string& name, const std::vector<std::string>& numbers) {
  Value list{{}, true, {numbers.size()}};
  for (const std::string& number : numbers)
    list.items.push_back({g.graph.constant(signed_value(number)), 0, false, {}});
  define(g, name, {std::move(list)});
  g.indices.columns.insert(name);
}

void apply_inputs(Grammar& g, const std::string& name, Definition& definition) {
  if (g.indices.columns.contains(base_of(name))) {
    g.source.fail(definition.at, quote(base_of(name)) + " is a column of the table already",
                  "remove this definition, or rename the column");
  }
  const auto set = g.indices.set.find(name);
  const Value& value = definition.value;
  const bool is_varied = name == g.indices.varied;
  if ((set == g.indices.set.end() && !is_varied) || !reads_indices(g) ||
      !definition.parameters.empty() || value.is_list || value.items.size() != 1 ||
      value.items[0].is_equation || !is_datum(g, value.items[0].expr)) {
    return;
  }
  const std::size_t at = value.items[0].at;
  if (is_varied) {
    definition.value = value_of({g.graph.variable(g.unknowns.use(name, at)), at, false, {}});
    return;
  }
  g.indices.taken.insert(name);
  definition.value = number_at(g, set->second, at);
}

}  // namespace isoroot::read
