#include "read/programs/solver_call.hpp"

#include <algorithm>
#include <utility>

#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/calls.hpp"
#include "read/model/conditions.hpp"
#include "read/model/definitions.hpp"
#include "read/model/functions.hpp"
#include "read/model/lists.hpp"
#include "read/model/values.hpp"
#include "read/programs/ranges.hpp"

namespace isoroot::read {
namespace {

std::vector<Item> take_unbracketed(Grammar& g) {
  g.lexer.take();
  const bool magma = g.lexer.take().text == "<";
  for (int k = magma ? 2 : 1; k > 0; --k) g.lexer.take();
  std::vector<Item> equations = take_sequence(g).items;
  if (magma ? g.lexer.peek().text != ">"
            : !g.lexer.at_terminator() && !g.lexer.peek().is_past_line()) {
    refuse_unfinished_statement(g);
  }
  return equations;
}

Value take_argument(Grammar& g, const Argument& argument, bool may_be_range = false) {
  g.lexer = argument.start;
  for (std::string& parameter : take_lambda(g.lexer)) g.scope.arguments[std::move(parameter)];
  Value value = may_be_range ? take_scaled_list(g, argument.end) : take_value(g, Ending::nothing);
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

bool has_value(const Grammar& g, std::string_view name) {
  const auto defined = g.definitions.lower_bound(name);
  return defined != g.definitions.end() && base_of(defined->first) == name;
}

// Reads the arguments of one call in turn.
class CallReader {
 public:
  CallReader(Grammar& grammar, const CallInputs& call)
      : g_(grammar), call_(call), solver_(solver_at(call.start)) {}

  void take(const Argument& argument) {
    switch (argument.role) {
      case Argument::Role::equations:
        return take_equations(argument);
      case Argument::Role::names:
        return take_unknowns(argument);
      case Argument::Role::parameters:
        for (const std::uint32_t index : take_listed_names(g_, argument)) {
          g_.unknowns.declare_parameter(std::string(g_.unknowns.name(index)), place_of(argument));
        }
        return;
      case Argument::Role::intervals:
        return take_intervals(argument);
      case Argument::Role::ranges:
        return take_ranges(macro_expanded(call_, argument));
      case Argument::Role::named_points:
        for (const Argument& point : named_points_of(call_, argument)) take_named_point(point);
        return;
      case Argument::Role::interval_set:
        return take_interval_set(argument);
      case Argument::Role::no_assumptions:
        return g_.assumptions.clear();
      case Argument::Role::setting:
        return ignore(argument);
      case Argument::Role::unread:
        refuse(argument);
    }
  }

  std::vector<Item> finish() && {
    for (const Lexer& assuming : call_.assumings) {
      g_.lexer = assuming;
      take_assuming(g_, unknowns_so_far());
    }
    g_.unknowns.choose(std::move(chosen_), chosen_at_);
    return std::move(items_);
  }

 private:
  static std::size_t place_of(const Argument& argument) { return argument.start.peek().at; }

  void ignore(const Argument& argument) {
    if (is_among(argument.start.peek().text, "Reals dict")) return;
    g_.source.warn("option", place_of(argument), "this argument is ignored");
  }

  [[noreturn]] void refuse(const Argument& argument) const {
    g_.source.fail(place_of(argument), "this argument is not read, and could change what is asked",
                   "give one list of all equations and conditions, such as x > 0, and then only "
                   "the names of the unknowns, which are taken to be real");
  }

  void choose(const Argument& argument, const Value& unknowns) {
    const Token& first = argument.start.peek();
    if (chosen_.empty()) chosen_at_ = first.kind == Kind::open ? first.end() : first.at;
    for (const Item& item : unknowns.items) chosen_.push_back(item.unknown.value_or(0));
  }

  void take_equations(const Argument& argument) {
    Value value = take_argument(g_, argument, solver_ == Solver::with_intervals && !items_.empty());
    if (g_.dialect.spreads_equations && !items_.empty() && only_unknowns(value)) {
      return choose(argument, value);  // As [x y]' is.
    }
    // The tokens alone do not tell the start in vpasolve(f, pi/2) from a second equation.
    if (solver_ == Solver::with_intervals && !items_.empty() && only_numbers(g_, value)) {
      return add_intervals(argument, value);
    }
    if (items_.empty() && value.items.size() > 1 && only_numbers(g_, value)) {
      g_.source.fail(place_of(argument), "this is a list of numbers, not of equations",
                     "write out the equations or the polynomial that it stands for");
    }
    append_value(g_, items_, value);
  }

  void take_unknowns(const Argument& argument) {
    const Token& first = argument.start.peek();
    const bool starts = solver_ == Solver::with_start || solver_ == Solver::with_intervals ||
                        solver_ == Solver::with_ranges;
    // Such as Interval(0, 2).
    Lexer word = argument.start;
    if (!chosen_.empty() && !starts && first.kind == Kind::name && !has_value(g_, first.text) &&
        word.second().kind == Kind::open && !g_.unknowns.find(take_name(word))) {
      refuse(argument);
    }
    if (is_one_word(argument) && !has_value(g_, first.text)) {
      const bool is_family = !g_.unknowns.members_of(first.text).empty();
      if (is_family && g_.dialect.lists_families) {
        chosen_at_ = first.at;
        chosen_ = take_listed_names(g_, argument);
        return;
      }
      // It is the name of a family or of a start, or else a domain such as Integers.
      const bool is_new = !g_.unknowns.find(first.text) && !is_constant_name(g_, first.text) &&
                          (first.text.size() > 2 || g_.unknowns.has_declarations());
      if (is_new) return is_family || starts ? ignore(argument) : refuse(argument);
    }
    Value value = take_argument(g_, argument);
    if (solver_ == Solver::with_intervals && only_numbers(g_, value)) {
      add_intervals(argument, value);
    } else if (only_unknowns(value)) {
      choose(argument, value);
    } else if (!only_numbers(g_, value)) {
      // In MATLAB these are more equations, unless one is a constant, as in [pi q].
      const auto is_constant = [&](const Item& item) { return !g_.graph.has_unknown(item.expr); };
      if (!g_.dialect.spreads_equations || !chosen_.empty() ||
          std::ranges::any_of(value.items, is_constant)) {
        refuse(argument);
      }
      append_value(g_, items_, value);
    } else if (starts || !chosen_.empty()) {
      ignore(argument);
    } else {
      g_.source.fail(first.at, "this has a value, and so is no unknown",
                     "list the unknowns here, and give them no values");
    }
  }

  // Those that are listed, or else those that occur.
  std::vector<std::uint32_t> unknowns_so_far() {
    std::set<std::uint32_t> names(chosen_.begin(), chosen_.end());
    for (const Item& item : items_) names.merge(g_.graph.unknowns_in(item.expr));
    std::erase_if(names,
                  [&](auto k) { return k == imaginary_unit || g_.unknowns.is_parameter(k); });
    return chosen_.empty() ? std::vector(names.begin(), names.end()) : chosen_;
  }

  void take_intervals(const Argument& argument) {
    if (const std::vector<Argument> pair = items_of(argument, '('); pair.size() == 2) {
      Value ends{{}, true};  // Here the comma in (0,5) is surely no decimal one.
      for (const Argument& end : pair) {
        g_.lexer = end.start;
        ends.items.push_back(take_end());
        if (g_.lexer.peek().at != end.end) refuse(argument);
      }
      return add_intervals(argument, ends);
    }
    g_.scope = scope_of_ranges(g_);
    Value value = take_argument(g_, argument, true);
    // A name without a value could be anything, unless it is one item of a list.
    if (!argument.start.peek().opens('[') && !only_numbers(g_, value)) refuse(argument);
    if (solver_ == Solver::from_interval && value.items.size() == 1) {
      if (!first_end_) {
        first_end_ = value.items[0];
        if (!g_.dialect.spreads_ranges || call_.arguments.size() == 2) ignore(argument);
        return;
      }
      value.items.insert(value.items.begin(), *first_end_);
    }
    add_intervals(argument, value);
  }

  void add_intervals(const Argument& argument, const Value& value) {
    const std::vector<std::uint32_t> unknowns = unknowns_so_far();
    if (value.items.size() != 2 * unknowns.size()) return ignore(argument);
    if (unknowns.size() > 1 && (value.extents != matrix_extents(unknowns.size(), 2) ||
                                (chosen_.empty() && !has_equal_rows(value)))) {
      refuse(argument);
    }
    for (std::size_t k = 0; k < unknowns.size(); ++k) {
      Item lower = value.items[2 * k];
      Item upper = value.items[2 * k + 1];
      if (solver_ != Solver::with_intervals) sort_ends(g_, lower, upper);
      append_range(g_, items_, unknowns[k], lower, upper);
    }
  }

  // The order of the unknowns is then of no account.
  bool has_equal_rows(const Value& ranges) {
    for (std::size_t k = 2; k < ranges.items.size(); ++k) {
      const std::optional<Rational> q = g_.graph.rational_value(
          g_.graph.subtract(ranges.items[k].expr, ranges.items[k % 2].expr));
      if (!q || q->sign() != 0) return false;
    }
    return true;
  }

  Item take_end() {
    g_.scope = scope_of_ranges(g_);
    Item end = g_.equation(Ending::nothing);
    g_.scope = {};
    return end;
  }

  // Takes the two ends, with a comma between them, and the closing bracket.
  void take_pair_of_ends(const Argument& argument, std::uint32_t unknown) {
    const Item lower = take_end();
    if (!g_.lexer.accept(Kind::comma)) refuse(argument);
    const Item upper = take_end();
    if (!g_.lexer.accept(Kind::close) || g_.lexer.peek().at < argument.end) refuse(argument);
    append_range(g_, items_, unknown, lower, upper);
  }

  void take_interval_set(const Argument& argument) {
    const std::vector<std::uint32_t> unknowns = unknowns_so_far();
    if (unknowns.size() != 1) refuse(argument);
    for (g_.lexer = argument.start; g_.lexer.take().kind != Kind::open;) continue;
    take_pair_of_ends(argument, unknowns[0]);
  }

  void take_named_point(const Argument& point) {
    std::vector<Argument> items = items_of(point);
    if (items.size() == items_with_range) {
      const Value name = take_argument(g_, items[0]);
      if (name.is_list || !only_unknowns(name)) refuse(point);
      g_.lexer = items[2].start;
      return take_pair_of_ends(point, name.items[0].unknown.value_or(0));
    }
    // Transpose[{names, starts}] and the like make lists as long as the one that they are given.
    if (Lexer inner = point.start;
        is_among(inner.take().text, "Transpose Thread Table") && inner.accept(Kind::open)) {
      const Lexer start = inner;
      inner.skip_argument();
      items = items_of({start, inner.peek().at, point.role});
    }
    if (items.empty() || items.size() >= items_with_range) refuse(point);
    ignore(point);
  }

  // Takes a..b, or a start. Maple reads more dots as two.
  void take_range(const Argument& argument, std::uint32_t unknown) {
    const Item lower = take_end();
    if (const Token dots = g_.lexer.peek(); dots.text == "..") {
      const std::string_view text = g_.source.text();
      g_.lexer = g_.lexer_at(std::min(text.find_first_not_of('.', dots.at), text.size()));
      append_range(g_, items_, unknown, lower, take_end());
    } else if (g_.graph.has_unknown(lower.expr)) {
      refuse(argument);
    } else {
      ignore(argument);
    }
  }

  // Maple's 0..2, x = 0..2 and {x = 0..2, y = 1}, where x = 1 is a start.
  void take_ranges(const Argument& argument) {
    g_.lexer = argument.start;
    const bool is_list = g_.lexer.peek().opens('{') || g_.lexer.peek().opens('[');
    if (is_list) g_.lexer.take();
    do {
      std::vector<std::uint32_t> unknowns = unknowns_so_far();
      if (Lexer ahead = g_.lexer; ahead.peek().kind == Kind::name) {
        const std::string name = take_name(ahead);
        if (ahead.accept(Kind::equals)) {
          if (is_setting_key(name) && !g_.unknowns.find(name)) return ignore(argument);
          std::erase_if(unknowns, [&](std::uint32_t k) { return g_.unknowns.name(k) != name; });
          g_.lexer = ahead;
        }
      }
      if (unknowns.size() != 1) refuse(argument);
      const auto macro = call_.macros.find(g_.lexer.peek().text);
      if (macro == call_.macros.end()) {
        take_range(argument, unknowns[0]);
        continue;
      }
      Lexer after = std::exchange(g_.lexer, macro->second.start);
      take_range(argument, unknowns[0]);
      if (g_.lexer.peek().at != macro->second.end) refuse(argument);
      after.take();
      g_.lexer = after;
    } while (is_list && g_.lexer.accept(Kind::comma));
    if (is_list) take_closer(g_.source, g_.lexer, argument.start.peek());
    if (g_.lexer.peek().at != argument.end) refuse(argument);
  }

  Grammar& g_;
  const CallInputs& call_;
  const Solver solver_;
  std::optional<Item> first_end_;  // Of fzero(f, 0, 2).
  std::vector<Item> items_;
  std::vector<std::uint32_t> chosen_;
  std::size_t chosen_at_ = 0;
};

}  // namespace

void admit_listed_constants(Grammar& g, const CallInputs& call) {
  const Solver solver = solver_at(call.start);
  // These take such a name for a start, and only symbols that were declared as unknowns.
  if (solver == Solver::with_start || solver == Solver::with_intervals) return;
  for (const Argument& argument : call.arguments) {
    const bool has_points = argument.role == Argument::Role::named_points;
    if (argument.role != Argument::Role::names && !has_points) continue;
    for (Lexer lexer = argument.start; lexer.peek().at < argument.end;) {
      g.meter.spend(statement_work);
      const bool may_be_unknown = !has_points || lexer.last().opens('{');
      if (lexer.peek().kind != Kind::name) {
        lexer.take();
        continue;
      }
      const std::size_t at = lexer.peek().at;
      const std::string name = take_name(lexer);
      if (lexer.peek().kind == Kind::open && !lexer.peek().spaced) break;  // As in sin(pi).
      if (may_be_unknown && is_constant_name(g, name)) g.unknowns.admit(name, at);
    }
  }
}

std::vector<Item> take_solver_call(Grammar& g, const CallInputs& call) {
  g.lexer = call.start;
  if (!is_bracketed(g.lexer)) return take_unbracketed(g);
  Lexer end = call.start;
  static_cast<void>(classify_arguments(end));
  g.working_at = end.peek().at;
  check_room_for_equation(call.arguments.size() - 1);
  CallReader reader(g, call);
  for (const Argument& argument : call.arguments) {
    if (!argument.start.peek().is(g.ring)) reader.take(argument);
  }
  take_closer(g.source, end, call.start.second());
  g.lexer = end;
  return std::move(reader).finish();
}

}  // namespace isoroot::read
