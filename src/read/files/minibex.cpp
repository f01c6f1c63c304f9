#include "read/files/minibex.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "read/files/minibex_expressions.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace minibex {
namespace {

bool begins_block(const Token& token) {
  return is_among(in_lower_case(token.text), "variables function minimize constraints");
}

struct Declared {
  Expr unknown;
  Entry range;
  std::size_t at;
};

class FileReader {
 public:
  explicit FileReader(Grammar& grammar) : g_(grammar), algebra_(grammar), expressions_(grammar) {}

  std::vector<Item> items() && {
    if (accept("constants")) {
      while (at_declaration()) constant();
    }
    while (accept("function")) function();
    expressions_.take_keyword("variables");
    while (at_declaration()) variable();
    while (accept("function")) function();
    if (at("minimize") || at("maximize")) objective();
    if (!g_.objective || at("constraints")) {
      expressions_.take_keyword("constraints");
      expressions_.open_scope();
      statements();
      expressions_.take_keyword("end");
    } else if (!accept("end") && g_.lexer.peek().kind != Kind::end) {
      expressions_.take_keyword("constraints");
    }
    g_.lexer.accept(Kind::semicolon);
    if (g_.lexer.peek().kind != Kind::end) {
      g_.source.fail(g_.lexer.peek().at, "the text goes on after the 'end' of the constraints",
                     "move this before that 'end', or remove it");
    }
    add_ranges();
    return std::move(items_);
  }

 private:
  [[nodiscard]] bool at(std::string_view word) const { return is_keyword(g_.lexer.peek(), word); }
  bool accept(std::string_view word) { return at(word) && g_.lexer.accept(Kind::name); }
  [[nodiscard]] bool at_declaration() const {
    // ibex leaves 'maximize' free as a name.
    const Token next = g_.lexer.second();
    const bool maximizes = at("maximize") && !next.is("in") && !next.opens('[') &&
                           (next.begins_operand() || next.is_sign());
    return g_.lexer.peek().kind != Kind::end && !begins_block(g_.lexer.peek()) && !maximizes;
  }

  // Nothing, [n] or [rows][columns].
  std::vector<std::size_t> extents() {
    std::vector<std::size_t> found;
    while (found.size() < 2 && g_.lexer.peek().opens('[')) {
      const std::size_t place = g_.lexer.take().at;
      const std::int64_t extent = expressions_.whole_number();
      if (extent < 1) {
        g_.source.fail(place, "this size is " + std::to_string(extent),
                       "give a size of at least 1");
      }
      found.push_back(static_cast<std::size_t>(extent));
      expressions_.take("]");
    }
    return found;
  }

  static Size size_of(std::vector<std::size_t> extents) {
    extents.resize(2, 1);
    return {extents[0], extents[1]};
  }

  Matrix value_for(const Token& name, Size size) {
    const Matrix value = expressions_.sum();
    g_.working_at = name.at;
    return algebra_.spread(value, size);
  }

  void constant() {
    g_.lexer.accept(Kind::times);  // It lets a program that uses ibex change the value.
    const Token name = expressions_.take_name();
    const Size size = size_of(extents());
    if (!accept("in")) expressions_.take("=");
    expressions_.define(name, value_for(name, size));
    expressions_.take(";");
  }

  void variable() {
    const Token name = expressions_.take_name();
    const std::vector<std::size_t> written = extents();
    g_.working_at = name.at;
    const auto unknown = [&](std::size_t row, std::size_t column) {
      std::string spelling(name.text);
      if (!written.empty()) spelling.append("[").append(std::to_string(row + 1));
      if (written.size() == 2) spelling.append(",").append(std::to_string(column + 1));
      if (!written.empty()) spelling += ']';
      g_.unknowns.declare(spelling, name.at);
      const Expr e = g_.graph.variable(g_.unknowns.use(spelling, name.at));
      declared_.push_back({e, {}, name.at});
      return Entry{e, e};
    };
    const std::size_t first = declared_.size();
    const Matrix unknowns = algebra_.filled(size_of(written), unknown);
    expressions_.define(name, unknowns);
    if (accept("in")) {
      const Matrix ranges = value_for(name, unknowns.size);
      for (std::size_t k = 0; k < unknowns.size.count(); ++k)
        declared_[first + k].range = (*ranges.entries)[k];
    }
    if (!g_.lexer.accept(Kind::comma)) expressions_.take(";");
  }

  // A vector is often declared longer than it is used. Its spare entries would make each root a
  // box.
  void add_ranges() {
    std::vector<Expr> outputs;
    for (const Item& item : items_) outputs.push_back(item.expr);
    std::set<std::uint32_t> used;
    for (const expr::Node& node : g_.graph.graph_of(outputs).nodes) {
      if (node.op == expr::Op::variable) used.insert(node.left);
    }
    const std::size_t equations =
        std::ranges::count_if(items_, [](const Item& item) { return !item.relation; });
    const bool drops =
        !g_.objective && !used.empty() && equations < declared_.size() && equations >= used.size();
    if (drops) g_.unknowns.choose({used.begin(), used.end()}, declared_[0].at);
    for (std::uint32_t k = 0; k < declared_.size(); ++k) {
      const auto& [unknown, range, place] = declared_[k];
      if (!drops || used.contains(k)) {
        confine(unknown, range, place, items_);
        continue;
      }
      g_.source.warn("spare", place, g_.unknowns.name(k) + " is in no constraint, and is left out");
      if (range.lower) confine(*range.lower, {{}, range.upper}, place, items_);
    }
  }

  void confine(Expr e, const Entry& range, std::size_t place, std::vector<Item>& items) {
    const auto require = [&](Expr above, Expr below) {
      items.push_back({g_.graph.subtract(above, below), place, true, {}, Relation::at_least});
    };
    if (range.lower) require(e, *range.lower);
    if (range.upper) require(*range.upper, e);
  }

  void objective() {
    const bool is_maximized = at("maximize");
    const Token word = g_.lexer.take();
    const Expr e = algebra_.expression((*value_for(word, {1, 1}).entries)[0]);
    g_.objective = {{e, word.at, false, {}}, is_maximized};
    if (!at("constraints")) expressions_.take(";");
  }

  void function() {
    const Token name = expressions_.take_name();
    std::vector<std::pair<std::string_view, Size>> parameters;
    expressions_.take("(");
    do {
      const Token parameter = expressions_.take_name();
      parameters.emplace_back(parameter.text, size_of(extents()));
    } while (g_.lexer.accept(Kind::comma));
    expressions_.take(")");
    expressions_.define(name, Routine{std::move(parameters), g_.lexer});
    skip_statements();
    expressions_.take_keyword("end");
  }

  // Up to their 'end'.
  void skip_statements() {
    const std::size_t from = g_.lexer.last().at;
    for (std::size_t depth = 0; g_.lexer.peek().kind != Kind::end; g_.lexer.take()) {
      if (at("for")) ++depth;
      if (at("end") && depth-- == 0) break;
    }
    expressions_.count_text(g_.lexer.peek().at - from, 1);
  }

  void statements() {
    g_.lexer.accept(Kind::semicolon);
    while (!at("end") && g_.lexer.peek().kind != Kind::end) {
      if (accept("for")) {
        loop();
        continue;
      }
      const Token first = g_.lexer.peek();
      if (first.kind == Kind::name && g_.lexer.second().kind == Kind::equals &&
          !expressions_.knows(first.text)) {
        g_.lexer.take();
        g_.lexer.take();
        expressions_.define(first, expressions_.sum());
      } else {
        constraint();
      }
      if (!at("end")) expressions_.take(";");
    }
  }

  void loop() {
    const Counter counter = expressions_.take_counter();
    expressions_.take(";");
    expressions_.repeat(counter, [&] { statements(); });
    if (counter.first > counter.last) skip_statements();
    expressions_.take_keyword("end");
    g_.lexer.accept(Kind::semicolon);
  }

  // Brackets hold all of a constraint if nothing of it comes after them.
  bool at_bracketed_constraint() {
    if (!g_.lexer.peek().opens('(')) return false;
    Lexer ahead = g_.lexer;
    ahead.skip_brackets();
    const Token& next = ahead.peek();
    expressions_.count_text(next.at - g_.lexer.peek().at, 1);
    return next.kind == Kind::semicolon || next.kind == Kind::close || is_keyword(next, "end");
  }

  void constraint() {
    const Grammar::Nesting nesting(g_);
    if (at_bracketed_constraint()) {
      g_.lexer.take();
      constraint();
      expressions_.take(")");
      return;
    }
    const std::size_t place = g_.lexer.peek().at;
    Matrix left = expressions_.sum();
    const Token sign = g_.lexer.peek();
    expressions_.take(is_among(sign.text, "< <= > >= in") ? sign.text : "=");
    Matrix right = expressions_.sum();
    g_.working_at = sign.at;
    if (left.size.count() == 1) left = algebra_.spread(left, right.size);
    right = algebra_.spread(right, left.size);
    if (sign.symbol == '<') std::swap(left, right);
    std::optional<Relation> relation;
    if (sign.kind == Kind::inequality)
      relation = sign.text.size() == 1 ? Relation::greater : Relation::at_least;
    std::vector<Item> found;
    for (std::size_t k = 0; k < left.size.count(); ++k) {
      const Expr e = algebra_.expression((*left.entries)[k]);
      const Entry& other = (*right.entries)[k];
      if (sign.is("in") && !other.is_point()) {
        confine(e, other, place, found);
      } else {
        found.push_back(
            {g_.graph.subtract(e, algebra_.expression(other)), place, true, {}, relation});
      }
    }
    for (const Item& item : found) append_item(g_, items_, item);
  }

  Grammar& g_;
  Algebra algebra_;
  Expressions expressions_;
  std::vector<Item> items_;
  std::vector<Declared> declared_;  // As the unknowns are numbered.
};

}  // namespace
}  // namespace minibex

// In another syntax, 'constraints' would first stand in a declaration or get a value.
bool is_minibex(std::string_view text) {
  using minibex::is_keyword;
  Lexer lexer(text, Format::minibex);
  if (!is_among(in_lower_case(lexer.peek().text), "constants function variables")) return false;
  const Token second = lexer.second();
  if (second.kind != Kind::name && !(second.kind == Kind::times && second.spaced)) return false;
  bool has_variables = false;
  bool has_range = false;
  bool has_objective = false;
  while (lexer.peek().kind != Kind::end) {
    const bool starts = lexer.last().kind == Kind::semicolon || is_keyword(lexer.last(), "end");
    const Token& token = lexer.take();
    const Token& next = lexer.peek();
    has_variables = has_variables || is_keyword(token, "variables");
    has_range = has_range || (token.is("in") && next.opens('['));
    has_objective = has_objective ||
                    (starts && (is_keyword(token, "minimize") || is_keyword(token, "maximize")));
    if (is_keyword(token, "constraints")) {
      return has_variables && (starts || has_objective || has_range) && !next.is_equality() &&
             next.kind != Kind::define;
    }
  }
  return has_variables && has_range && has_objective;
}

std::vector<Item> read_minibex(Grammar& grammar) { return minibex::FileReader(grammar).items(); }

}  // namespace isoroot::read
