#include "proof/range/curve.hpp"

#include <array>
#include <utility>

#include "proof/range/cases.hpp"
#include "proof/range/jacobian.hpp"

namespace isoroot::parametric {
namespace {

// The theorem holds for any size. This one is beyond the roots of a model, and its square fits a
// double.
constexpr std::int64_t bits_of_huge = 256;

Expr huge_number(FamilyGraph& g) { return g.constant({Integer(1) << bits_of_huge}); }
Expr tiny_number(FamilyGraph& g) { return g.constant({1, Integer(1) << bits_of_huge}); }

}  // namespace

Curve::Curve(const expr::Model& model, const std::vector<bool>& seams, const Span& range)
    : graph_(model.variables, range), written_{std::vector<Expr>(unknowns()), {}, unknowns() + 1} {
  for (std::size_t k = 0; k < seams.size(); ++k)
    written_.conditions.push_back({{}, model.conditions[k].relation, seams[k]});
  written_.set_outputs(graph_.take(model.graph));
  if (model.rates.size() == unknowns()) rates_ = model.rates;
  if (!has_rates()) written_ = without_powers(graph_, written_);
  closure_ = roots_ = without_nonzero_factors(graph_, written_);
  for (Condition& condition : closure_.conditions) {
    if (condition.relation == Relation::unequal)
      condition.value = graph_.within({}, condition.value);
    condition.relation = Relation::at_least;
  }

  for (std::uint32_t j = 0; j < unknowns(); ++j) add_huge(graph_.variable(j));
  std::map<Expr, Edge> edges;
  for (const Condition& condition : roots_.conditions) {
    if (!condition.is_seam && graph_[condition.value].varies) edges.try_emplace(condition.value);
  }
  for (const Expr e : graph_.nodes_of(roots_.outputs())) {
    const expr::Node node = graph_[e];
    if (!node.varies) continue;
    if (node.op == expr::Op::call) note_call(e, edges);
    if (node.op == expr::Op::real_power) note_real_power(e, edges);
    if (node.op == expr::Op::atan2) add_jump(e);
  }
  add_singular();
  add_borders(edges);
  if (has_rates()) add_hopf();
}

expr::Model Curve::instance(const Rational& a) const {
  Locus locus = graph_.replaced(written_, {{graph_.variable(unknowns()), graph_.rational(a)}});
  locus.variables = unknowns();
  expr::Model model = graph_.model_of(locus);
  model.rates = rates_;
  return model;
}

void Curve::add_fringe(const std::vector<Expr>& conditions, std::optional<Expr> size) {
  Locus locus = roots_;
  for (const Expr condition : conditions) locus.conditions.push_back({condition});
  critical_.push_back({Cause::fringe, std::move(locus), size});
}

void Curve::add_huge(Expr size) {
  const Expr magnitude = graph_.call(Function::abs, size);
  add_fringe({graph_.subtract(magnitude, huge_number(graph_))}, size);
}

// Across its jump, atan2 would be enclosed by a whole turn. So it becomes a variable t that points
// the same way, which leaves only the two ends of the turn.
void Curve::add_jump(Expr angle) {
  FamilyGraph& g = graph_;
  const Expr y{g[angle].left}, x{g[angle].right}, pi = g.call(Function::pi);
  const Expr tiny = tiny_number(g), off_axis = g.call(Function::abs, y);
  add_fringe({g.subtract(tiny, off_axis), g.subtract(tiny, x)}, std::nullopt);
  critical_.back().middle = y;
  Locus& locus = critical_.back().locus;
  const Expr t = g.variable(locus.variables++);
  const Expr sine = g.call(Function::sin, t), cosine = g.call(Function::cos, t);
  const std::array products{g.multiply(x, sine), g.multiply(y, cosine), g.multiply(x, cosine),
                            g.multiply(y, sine)};
  locus.equations.push_back(g.subtract(products[0], products[1]));
  for (const Expr holds : {g.add(products[2], products[3]), g.add(pi, t), g.subtract(pi, t)})
    locus.conditions.push_back({holds});
  locus = g.replaced(std::move(locus), {{angle, t}});
}

void Curve::note_call(Expr call, std::map<Expr, Edge>& edges) {
  FamilyGraph& g = graph_;
  const expr::Node node = g[call];
  const Expr u{node.left};
  const auto add_edge = [&](int at, Expr value, bool is_steep) {
    Edge& edge = edges[at == 0 ? u : g.subtract(u, g.number(at))];
    edge.values[call] = value;
    edge.is_steep = edge.is_steep || is_steep;
  };
  const auto quarter_turns = [&](int count) {
    const Expr pi = g.call(Function::pi);
    return g.multiply(g.number(count, 2), pi);
  };
  switch (node.function) {
    case Function::reciprocal:
    case Function::tan:
    case Function::log:
    case Function::atanh:
    case Function::bessely:
      return add_huge(call);
    case Function::power: {
      const expr::Graph power = g.graph_of(call);
      return add_edge(0, {}, to_rational(power.constants[power.nodes.back().right]) <= 1);
    }
    case Function::cbrt:
      return add_edge(0, {}, true);
    case Function::asin:
      add_edge(-1, quarter_turns(-1), true);
      return add_edge(1, quarter_turns(1), true);
    case Function::acos:
      add_edge(-1, quarter_turns(2), true);
      [[fallthrough]];
    case Function::acosh:
      return add_edge(1, {}, true);
    case Function::abs:
    case Function::sin:
    case Function::cos:
    case Function::exp:
    case Function::atan:
    case Function::sinh:
    case Function::cosh:
    case Function::tanh:
    case Function::asinh:
    case Function::erf:
    case Function::erfc:
    case Function::besselj:
    case Function::pi:
      break;
  }
}

// With a positive exponent that has no unknown, it is like a power with a constant one.
void Curve::note_real_power(Expr power, std::map<Expr, Edge>& edges) {
  has_slopes_in_parameter_ = false;
  const Expr base{graph_[power].left};
  const std::optional<Interval<Float>> exponent = graph_.values_on_range(Expr{graph_[power].right});
  if (!exponent || exponent->lower().sign() <= 0 || !graph_[base].varies)
    return add_fringe({graph_.subtract(tiny_number(graph_), base)}, std::nullopt);
  Edge& edge = edges[base];
  edge.values[power] = {};
  edge.is_steep = edge.is_steep || exponent->lower() <= 1.0;
}

void Curve::add_borders(const std::map<Expr, Edge>& edges) {
  for (const auto& [guard, edge] : edges) {
    Locus locus = closure_;
    for (Condition& condition : locus.conditions) {
      if (condition.value == guard) condition.value = graph_.within({}, guard);
    }
    locus = graph_.replaced(std::move(locus), edge.values);
    if (edge.is_steep) locus.equations.push_back(guard);
    for (Locus& part :
         edge.is_steep ? cases_of(graph_, locus) : cases_on_border(graph_, locus, guard))
      critical_.push_back({Cause::border, std::move(part), guard});
  }
}

void Curve::add_singular() {
  Locus locus = closure_;
  const Matrix slopes = jacobian(graph_, roots_.equations, unknowns(), locus);
  locus.equations.push_back(determinant(graph_, slopes));
  for (Locus& part : cases_of(graph_, locus))
    critical_.push_back({Cause::singular, std::move(part), {}, locus.variables - unknowns() - 1});
}

// The characteristic polynomial is even(t^2) + t odd(t^2), and both parts are 0 at t^2 = -w^2. Two
// real eigenvalues whose sum is 0 would need w^2 < 0. A symmetric block has only real eigenvalues.
void Curve::add_hopf() {
  std::vector<Expr> rates(unknowns());
  for (const expr::Model::Rate& rate : rates_)
    rates[rate.unknown] = written_.equations[rate.equation];
  Locus with_corners = closure_;
  const Matrix slopes = jacobian(graph_, rates, unknowns(), with_corners);
  const std::uint32_t corners = with_corners.variables - unknowns() - 1;
  for (const Matrix& block : diagonal_blocks(slopes)) {
    if (is_symmetric(graph_, block, with_corners.variables)) continue;
    Locus locus = with_corners;
    const std::vector<Expr> coefficients = characteristic(graph_, block);
    const Expr square = graph_.variable(locus.variables++);
    std::array<Expr, 2> parts{};
    for (std::size_t k = coefficients.size(); k-- > 0;) {
      Expr& part = parts.at(k % 2);
      part = part == Expr{} ? coefficients[k]
                            : graph_.subtract(coefficients[k], graph_.multiply(square, part));
    }
    locus.equations.insert(locus.equations.end(), parts.begin(), parts.end());
    locus.conditions.push_back({square});
    for (Locus& part : cases_of(graph_, locus))
      critical_.push_back({Cause::hopf, std::move(part), {}, corners});
  }
}

}  // namespace isoroot::parametric
