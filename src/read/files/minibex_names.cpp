// What the names in Minibex stand for: symbols, counters, and functions, built in or defined.
#include <algorithm>
#include <string>

#include "read/files/minibex_expressions.hpp"
#include "read/lex/syntax_errors.hpp"

namespace isoroot::read::minibex {
namespace {

constexpr std::string_view graph_functions =
    "abs exp sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh";
constexpr std::string_view other_functions = "ln sqr sqrt pow atan2 min max";
constexpr std::size_t any_number = SIZE_MAX;
constexpr std::size_t least_bytes_of_turn = 32;  // Even an empty one takes about as long as these.

[[noreturn]] void refuse_name(const Source& source, const Token& name, bool is_call) {
  if (name.is("oo")) {
    source.fail(name.at, "'oo' is read only as the open end of a range",
                "write a range such as [-oo, 1] or [0, oo]");
  }
  if (name.is("integer")) {
    source.fail(name.at, "integer variables are not read",
                "remove this constraint, and pick the whole roots from the answer");
  }
  if (!is_call) {
    source.fail(name.at, quote(name.text) + " is not declared",
                "declare it under 'constants' or 'variables'");
  }
  if (is_among(name.text, "chi sign floor ceil saw")) {
    source.fail(name.at, "the function " + quote(name.text) + " is not read, since it jumps",
                "solve once for each piece, with its value and its condition written out");
  }
  source.fail(name.at, "the function " + quote(name.text) + " is not read in Minibex",
              "write out its value; the natural logarithm is ln");
}

}  // namespace

const Matrix* Expressions::find(std::string_view name) const {
  for (std::size_t k = scopes_.size(); k-- > 0;) {
    if (k > 0 && k < first_visible_) continue;
    if (const auto found = scopes_[k].find(name); found != scopes_[k].end()) return &found->second;
  }
  return nullptr;
}

bool Expressions::knows(std::string_view name) const {
  return find(name) != nullptr || routines_.contains(name) || is_among(name, "pi oo sum") ||
         is_among(name, graph_functions) || is_among(name, other_functions);
}

void Expressions::refuse_known(const Token& name) const {
  if (!knows(name.text)) return;
  g_.source.fail(name.at, quote(name.text) + " has a meaning already", "give this another name");
}

void Expressions::define(const Token& name, Matrix value) {
  refuse_known(name);
  scopes_.back().emplace(name.text, std::move(value));
}

void Expressions::define(const Token& name, Routine routine) {
  refuse_known(name);
  routines_.emplace(name.text, std::move(routine));
}

void Expressions::count_text(std::size_t bytes, std::int64_t times) {
  repeated_bytes_ += static_cast<std::int64_t>(bytes) * times;
  if (repeated_bytes_ <= static_cast<std::int64_t>(max_file_bytes)) return;
  over_limit("the size in MiB with loops, sums and functions written out", max_file_bytes >> 20,
             "shorten the loops, or give a repeated part a name before them");
}

Counter Expressions::take_counter() {
  const Token name = take_name();
  refuse_known(name);
  take("=");
  const std::int64_t first = whole_number();
  take(":");
  const std::int64_t last = whole_number();
  // `whole_number` gives this for any larger number too.
  constexpr std::int64_t cap = 1'000'000'000;
  if (std::max(std::abs(first), std::abs(last)) >= cap)
    over_limit("the size of a counter", cap - 1, "count from 1, and add the rest where it is used");
  return {name.text, first, last};
}

void Expressions::repeat(const Counter& counter, const std::function<void()>& turn) {
  const Grammar::Nesting nesting(g_);
  const Lexer start = g_.lexer;
  for (std::int64_t k = counter.first; k <= counter.last; ++k) {
    g_.lexer = start;
    scopes_.push_back({{counter.name, algebra_.scalar(g_.graph.number(static_cast<int>(k)))}});
    turn();
    scopes_.pop_back();
    g_.working_at = start.last().at;
    if (k > counter.first) continue;
    const std::size_t bytes = g_.lexer.peek().end() - start.last().at;
    count_text(std::max(bytes, least_bytes_of_turn), counter.last - k + 1);
  }
}

Matrix Expressions::named() {
  const Token name = g_.lexer.take();
  if (const Matrix* const value = find(name.text)) return *value;
  if (const auto found = routines_.find(name.text); found != routines_.end())
    return called(name, found->second);
  if (name.is("pi")) return algebra_.scalar(g_.graph.call(Function::pi));
  if (name.is("sum")) return series();
  if (name.is("oo") || !knows(name.text)) refuse_name(g_.source, name, g_.lexer.peek().opens('('));
  return algebra_.scalar(built_in(name));
}

std::vector<Matrix> Expressions::arguments(const Token& name, std::size_t least, std::size_t most) {
  take("(");
  std::vector<Matrix> values{sum()};
  while (g_.lexer.accept(Kind::comma)) values.push_back(sum());
  take(")");
  g_.working_at = name.at;
  if (values.size() >= least && values.size() <= most) return values;
  g_.source.fail(name.at,
                 quote(name.text) + " takes " + (least < most ? "at least " : "") +
                     std::to_string(least) + (least == 1 ? " argument" : " arguments") + ", not " +
                     std::to_string(values.size()),
                 "give it that many");
}

Matrix Expressions::series() {
  take("(");
  const Counter counter = take_counter();
  take(",");
  std::optional<Matrix> total;
  repeat(counter, [&] {
    const Matrix term = sum();
    total = total ? algebra_.entrywise(Op::add, *total, term) : term;
  });
  if (!total) {
    const std::size_t from = g_.lexer.last().at;
    g_.lexer.skip_argument();
    count_text(g_.lexer.peek().at - from, 1);
  }
  take(")");
  return total ? *total : algebra_.scalar(Expr{});
}

// A parameter or a local symbol may hide a name of the file.
Matrix Expressions::called(const Token& name, const Routine& routine) {
  const std::size_t count = routine.parameters.size();
  const std::vector<Matrix> values = arguments(name, count, count);
  Names own;
  for (std::size_t k = 0; k < count; ++k) {
    const auto& [parameter, size] = routine.parameters[k];
    own.emplace(parameter, Algebra::sized(values[k], size));
  }
  const std::size_t outer = std::exchange(first_visible_, scopes_.size());
  scopes_.push_back(std::move(own));
  const Lexer after = std::exchange(g_.lexer, routine.body);
  while (!is_keyword(g_.lexer.peek(), "return")) {
    if (is_keyword(g_.lexer.peek(), "end")) take("return");
    const Token local = take_name();
    take("=");
    Matrix value = sum();
    scopes_.back().insert_or_assign(local.text, std::move(value));
    take(";");
  }
  g_.lexer.take();
  Matrix result = sum();
  g_.lexer.accept(Kind::semicolon);
  take_keyword("end");
  g_.working_at = name.at;
  count_text(g_.lexer.peek().at - routine.body.last().at, 1);
  g_.lexer = after;
  scopes_.pop_back();
  first_visible_ = outer;
  return result;
}

Expr Expressions::built_in(const Token& name) {
  const bool is_extremum = name.is("min") || name.is("max");
  const std::size_t least = is_extremum || name.is("pow") || name.is("atan2") ? 2 : 1;
  std::vector<Expr> u;
  for (const Matrix& value : arguments(name, least, is_extremum ? any_number : least))
    u.push_back(algebra_.expression(value));
  ModelBuilder& graph = g_.graph;
  if (name.is("pow")) return graph.raise(u[0], u[1]);
  if (name.is("atan2")) return graph.atan2(u[0], u[1]);
  if (name.is("sqr")) return graph.power(u[0], graph.number(2));
  if (name.is("sqrt")) return graph.power(u[0], graph.number(1, 2));
  if (!is_extremum) return graph.call(function_named(name.text).value_or(Function::log), u[0]);
  for (std::size_t k = 1; k < u.size(); ++k)
    u[0] = name.is("min") ? graph.minimum(u[0], u[k]) : graph.maximum(u[0], u[k]);
  return u[0];
}

}  // namespace isoroot::read::minibex
