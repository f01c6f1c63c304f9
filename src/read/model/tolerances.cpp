#include "read/model/tolerances.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "read/lex/characters.hpp"
#include "read/model/indices.hpp"

namespace isoroot::read {
namespace {

// No name in a text begins so. The number of the tolerance follows.
constexpr std::string_view tolerance_mark = "±";

std::string_view without_leading_blanks(std::string_view text) {
  while (!text.empty()) {
    const Character c = character_at(text, 0);
    if (ascii_twin(c.code) != ' ' && c.code != '\t' && c.code != '\r') break;
    text.remove_prefix(c.size);
  }
  return text;
}

// A '%' that touches no number starts a comment, so the lexer has passed over it.
bool take_percent_sign(Grammar& g) {
  if (g.lexer.peek().symbol == '%' && !g.lexer.peek().starts_line) {
    g.lexer.take();
    return true;
  }
  const std::string_view text = g.source.text();
  const std::string_view rest = without_leading_blanks(text.substr(g.lexer.last().end()));
  if (!rest.starts_with('%')) return false;
  const std::string_view comment = without_leading_blanks(rest.substr(1));
  if (comment.empty() || comment[0] == '\n' || comment[0] == '#') return true;
  g.source.fail(text.size() - rest.size(), "this '%' could be a percentage, or start a comment",
                "write a percentage as in 1%, or '#' before a comment");
}

// By custom, the sign in 30 ± 0.5° is meant for both numbers. By the grammar, 30 would be radians.
void refuse_lone_degree_sign(Grammar& g, Expr centre, Expr radius, std::size_t at) {
  const auto is_in_degrees = [&](std::size_t end) {
    std::string_view before = g.source.text().substr(0, end);
    before = before.substr(0, before.find_last_not_of(" \t") + 1);
    return before.ends_with("°") || before.ends_with("\\[Degree]");
  };
  const auto is_bare = [&](Expr e) {
    const Fraction* const q = g.graph.value_of(e);
    return q != nullptr && !q->above.is_zero();
  };
  if ((is_in_degrees(at) && is_bare(radius)) ||
      (is_bare(centre) && is_in_degrees(g.lexer.last().end()))) {
    g.source.fail(at, "only one of these two numbers is in degrees",
                  "write '°' after both, as in 30° +/- 0.5°");
  }
}

}  // namespace

ToleranceScope::ToleranceScope(Grammar& g)
    : g_(g), first_(g.tolerances.all.size()), from_(g.lexer.peek().at) {
  g.tolerances.may_occur = reads_indices(g);
}

void ToleranceScope::name_after(const std::string& name, const Value& value) {
  Grammar::Tolerances& tolerances = g_.tolerances;
  const std::size_t end = g_.lexer.last().end();
  if (tolerances.may_occur && from_ < end && value.items.size() == 1 &&
      !g_.graph[value.items[0].expr].varies) {
    if (const std::size_t k = g_.source.between(from_, end).find("+- "); k != std::string::npos)
      g_.source.warn("tolerance", from_ + k, "this subtracts; write '+/-' for a tolerance");
  }
  auto item = value.items.begin();
  for (std::size_t k = first_; k < tolerances.all.size(); ++k) {
    std::string own = name;
    item = std::ranges::find(item, value.items.end(), tolerances.all[k].value, &Item::expr);
    if (value.extents.size() == 1 && item != value.items.end())
      own.append("[").append(std::to_string(item - value.items.begin() + 1)).append("]");
    const std::string stem = std::string(base_of(name)) + '_';
    for (std::size_t n = k - first_ + 1; !tolerances.names.insert(own).second; ++n)
      own = stem + std::to_string(n);
    tolerances.all[k].name = std::move(own);
  }
}

bool take_tolerance_sign(Grammar& g) {
  const Token& sign = g.lexer.peek();
  if (!g.tolerances.may_occur || !sign.is_plus_minus() || g.scope.formula_at != std::string::npos)
    return false;
  g.lexer.take();
  return true;
}

Expr with_tolerance(Grammar& g, Expr centre, Expr radius, std::size_t at) {
  g.working_at = at;
  const std::optional<Rational> exact = g.graph.rational_value(radius);
  if (exact && exact->sign() < 0)
    g.source.fail(at, "this tolerance is negative", "write it without its minus sign");
  if (take_percent_sign(g)) {
    const Fraction* const q = g.graph.value_of(centre);
    const Expr size = q != nullptr ? g.graph.constant({abs(q->above), q->below})
                                   : g.graph.call(Function::abs, centre);
    radius = g.graph.multiply(size, g.graph.multiply(radius, g.graph.number(1, 100)));
  } else {
    refuse_lone_degree_sign(g, centre, radius, at);
  }
  for (const Expr node : g.graph.nodes_of(std::vector{centre, radius})) {
    const Node& variable = g.graph[node];
    if (variable.op != Op::variable ||
        (variable.left != imaginary_unit && g.unknowns.is_parameter(variable.left))) {
      continue;
    }
    g.source.fail(at, "only a number can have a tolerance",
                  "define that number on its own, as in a := 40 +/- 0.05");
  }
  const Token& next = g.lexer.peek();
  if (!next.starts_line && (next.is_sign() || next.is_plus_minus())) {
    g.source.fail(next.at, "it is not clear how far the tolerance reaches",
                  "put the number and its tolerance in brackets");
  }
  if (const Fraction* q = g.graph.value_of(radius); q != nullptr && q->above.is_zero())
    return centre;
  const std::string name = std::string(tolerance_mark) + std::to_string(g.tolerances.all.size());
  g.unknowns.declare_parameter(name, at);
  const Expr unit = g.graph.variable(g.unknowns.admit(name, at));
  const Expr value = g.graph.add(centre, g.graph.multiply(radius, unit));
  g.tolerances.all.push_back({value, at});
  return value;
}

bool is_datum(Grammar& g, Expr e) {
  if (!g.graph[e].varies) return true;
  return !g.tolerances.all.empty() &&
         std::ranges::all_of(g.graph.nodes_of({&e, 1}), [&](Expr node) {
           const std::uint32_t k = g.graph[node].left;
           return g.graph[node].op != Op::variable ||
                  (k != imaginary_unit && g.unknowns.name(k).starts_with(tolerance_mark));
         });
}

void put_tolerances_last(const Grammar& g, Model& model) {
  if (g.tolerances.all.empty()) return;
  const std::size_t unknowns = model.variables.size();
  std::vector<std::uint32_t> numbers(unknowns + model.parameters.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<bool> occurs(numbers.size());
  for (const Node& node : model.graph.nodes) {
    if (node.op == Op::variable) occurs[node.left] = true;
  }
  const std::vector<std::string> names = std::exchange(model.parameters, {});
  for (const bool wants_tolerances : {false, true}) {
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (names[k].starts_with(tolerance_mark) != wants_tolerances) continue;
      if (wants_tolerances && !occurs[unknowns + k]) continue;
      numbers[unknowns + k] = static_cast<std::uint32_t>(unknowns + model.parameters.size());
      model.parameters.push_back(names[k]);
      if (!wants_tolerances) continue;
      const auto& tolerance = g.tolerances.all[std::stoul(names[k].substr(tolerance_mark.size()))];
      if (g.objective) {
        g.source.fail(tolerance.at, "an optimum is not sought for numbers with tolerances",
                      "remove each tolerance, or make that number an unknown with limits");
      }
      model.parameters.back() = tolerance.name;
      ++model.tolerances;
    }
  }
  model.graph.renumber(numbers);
}

}  // namespace isoroot::read
