#include "proof/optimum/critical_point.hpp"

#include <numeric>
#include <stdexcept>
#include <utility>

#include "expr/calculus.hpp"
#include "proof/box/inflation.hpp"
#include "proof/optimum/constant_hessian.hpp"
#include "proof/optimum/quadratic_form.hpp"

namespace isoroot::optimize {
namespace {

using expr::Expr;

// The graph with each absolute value and maximum replaced by the branch that it takes at a point.
// The two agree on any box around the point on which all is smooth.
std::optional<expr::Graph> piece_at(expr::Graph graph, const std::vector<double>& point) {
  const auto has_corner = [](const expr::Node& node) {
    return node.varies && (node.op == expr::Op::maximum ||
                           (node.op == expr::Op::call && node.function == Function::abs));
  };
  if (std::ranges::none_of(graph.nodes, has_corner)) return graph;
  expr::Graph all = graph;
  all.outputs.resize(all.nodes.size());
  std::iota(all.outputs.begin(), all.outputs.end(), 0);
  const Box<Float> box = box_at(point);
  expr::Enclosing enclosing(box, Float::least_precision);
  const std::vector<expr::Enclosure> at = expr::evaluate(all, enclosing);
  for (expr::Node& node : graph.nodes) {
    if (!has_corner(node)) continue;
    const bool is_maximum = node.op == expr::Op::maximum;
    const auto sign =
        (is_maximum ? expr::Enclosing::subtract(at[node.left], at[node.right]) : at[node.left])
            .values;
    if (!sign || holds_zero(*sign)) return std::nullopt;
    const bool is_positive = sign->lower() > 0.0;
    if (!is_maximum) node.right = node.left;
    if (is_maximum && !is_positive) std::swap(node.left, node.right);
    node.op = is_maximum || is_positive ? expr::Op::within : expr::Op::negate;
  }
  return graph;
}

// Its unknowns are x and y, and its conditions say that x is feasible.
expr::Model optimality_conditions(const NonlinearProgram& program, const expr::Graph& piece,
                                  const std::vector<std::uint32_t>& chosen) {
  const auto n = static_cast<std::uint32_t>(program.unknowns());
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  const std::vector<Expr> g = copy_into(graph, piece);
  Expr lagrangian = g.back();
  std::vector<Expr> outputs;
  for (std::uint32_t k = 0; k < chosen.size(); ++k)
    lagrangian = graph.subtract(lagrangian, graph.multiply(graph.variable(n + k), g[chosen[k]]));
  for (std::uint32_t j = 0; j < n; ++j) outputs.push_back(expr::derivative(graph, lagrangian, j));
  for (const std::uint32_t i : chosen) outputs.push_back(g[i]);
  expr::Model model;
  model.variables.resize(outputs.size());
  const auto require = [&](Expr e, Relation relation) {
    outputs.push_back(e);
    model.conditions.push_back({relation, 0});
  };
  for (std::uint32_t i = 0; i < program.constraints.size(); ++i) {
    const std::optional<Relation> relation = program.constraints[i].relation;
    if (std::ranges::find(chosen, i) == chosen.end()) {
      require(g[i], relation.value_or(Relation::at_least));
      if (!relation) require(graph.negate(g[i]), Relation::at_least);
    } else if (relation == Relation::greater) {
      require(graph.number(-1), Relation::greater);
    }
  }
  model.graph = graph.graph_of(outputs);
  return model;
}

Ends in_doubles(const Interval<Float>& x) {
  return {x.lower().to_double(Round::down), x.upper().to_double(Round::up)};
}

// A gradient, and the most weight that its square may have.
struct Penalty {
  std::vector<Ends> gradient;
  double most_weight, natural_weight;
};

// With a = m + e for the middle m, (a d)^2 >= (m d)^2/2 - (e d)^2. In t, the last is at most
// |e|_1 times the sum of |e_j| t_j^2.
std::vector<double> growth_of(const std::vector<Ends>& hessian,
                              const std::vector<Penalty>& penalties, double boost, std::size_t n) {
  // Of the unit diagonal. It is small, since bits are cheap and failures are not.
  constexpr double growth = 0x1p-36;
  const auto weight_of = [&](const Penalty& p) {
    return std::min(p.most_weight, boost * p.natural_weight);
  };
  std::vector<double> units(n);  // d = units t makes the diagonal about 1.
  for (std::size_t j = 0; j < n; ++j) {
    double diagonal = hessian[j * n + j].lower;
    for (const Penalty& p : penalties)
      diagonal += weight_of(p) * std::pow(centre_of(p.gradient[j]), 2);
    if (!(0x1p-800 < diagonal && diagonal < 0x1p800)) return {};
    units[j] = std::ldexp(1.0, -std::ilogb(diagonal) / 2);
  }
  std::vector<Ends> m(n * n), errors(n);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t k = 0; k <= j; ++k)
      m[j * n + k] = (units[j] * units[k] / 2) * hessian[j * n + k];
  }
  std::vector<double> middles(n);
  for (const Penalty& p : penalties) {
    const double weight = weight_of(p);
    Ends total = just(0);
    for (std::size_t j = 0; j < n; ++j) {
      const Ends a = units[j] * p.gradient[j];
      if (!has_bounds(a)) return {};
      total += errors[j] = {0, reach_from(middles[j] = centre_of(a), a)};
    }
    for (std::size_t j = 0; j < n; ++j) {
      m[j * n + j] += -weight * (errors[j] * total);
      for (std::size_t k = 0; k <= j && middles[j] != 0; ++k)
        m[j * n + k] += 0.5 * (weight * (middles[k] * just(middles[j])));
    }
  }
  const std::vector<double> a = matrix_below(m, n);
  std::vector<double> factor;
  if (a.empty() || !is_semidefinite(a, std::vector<double>(n, -growth), factor)) return {};
  for (double& unit : units) unit = growth / (unit * unit);
  return units;
}

}  // namespace

Box<Float> box_at(std::span<const double> point) {
  Box<Float> box;
  for (const double x : point) box.emplace_back(Float(x));
  return box;
}

struct CriticalPoint::Conditions {
  Conditions(const NonlinearProgram& program, const expr::Graph& piece, Guess given)
      : guess(std::move(given)),
        model(optimality_conditions(program, piece, guess.chosen)),
        system(model) {}
  Guess guess;
  expr::Model model;
  GraphSystem system;
};

CriticalPoint::CriticalPoint(const NonlinearProgram& program,
                             std::shared_ptr<const Conditions> conditions, ProvedRoot root)
    : program_(&program), conditions_(std::move(conditions)), root_(std::move(root)) {
  const Guess& guess = conditions_->guess;
  const std::size_t n = program.unknowns();
  // With the guess in it, smoothness shows that the piece is the right one.
  for (std::size_t j = 0; j < n; ++j)
    place_.push_back(hull_of(in_doubles(root_.inner()[j]), just(guess.point[j])));
  multipliers_.assign(program.constraints.size(), just(0));
  for (std::size_t k = 0; k < guess.chosen.size(); ++k)
    multipliers_[guess.chosen[k]] += in_doubles(root_.inner()[n + k]);
}

std::optional<CriticalPoint> CriticalPoint::prove(const NonlinearProgram& program,
                                                  const Guess& guess, const Stop& stop) {
  const std::optional<expr::Graph> piece = piece_at(program.model.graph, guess.point);
  if (!piece) return std::nullopt;
  auto conditions = std::make_shared<const Conditions>(program, *piece, guess);
  std::vector<Float> centre(guess.point.begin(), guess.point.end());
  centre.insert(centre.end(), guess.multipliers.begin(), guess.multipliers.end());
  std::optional<ProvedRoot> root = prove_near(conditions->system, centre, stop);
  const bool is_quadratic = guess.chosen.empty() && has_constant_jacobian(conditions->system);
  if (!root && is_quadratic) {
    for (Float& x : centre) x = x.with_precision(bits_for_constant_hessian);
    root = prove_near(conditions->system, centre, stop);
  }
  if (!root) return std::nullopt;
  // In a steep well, the first box leaves the signs of the multipliers open.
  root->contract(conditions->system, 2 * Float::least_precision, stop);
  CriticalPoint p(program, std::move(conditions), std::move(*root));
  for (const std::uint32_t i : guess.chosen) {
    const Constraint& g = program.constraints[i];
    if (!g.is_equation() && !(g.is_inequality() && p.multipliers_[i].lower > 0))
      return std::nullopt;
  }
  Derivatives over(program);
  if (is_quadratic && p.growth_on(p.place_, over).empty())
    p.constant_growth_ = growth_of_quadratic(p.conditions_->system, centre);
  if (p.growth_on(p.place_, over).empty() || !has_bounds(over.objective())) return std::nullopt;
  p.value_ = Interval<Float>(Float(over.objective().lower), Float(over.objective().upper));
  p.standing_ = standing_of(p.conditions_->system, p.root_, stop);
  p.enclose();
  return p;
}

void CriticalPoint::enclose() {
  box_.assign(root_.inner().begin(), root_.inner().begin() + std::ssize(place_));
  int precision = Float::least_precision;
  for (const Interval<Float>& side : box_)
    precision = std::max(precision, side.lower().precision());
  expr::Enclosing enclosing(box_, precision);
  const auto value = expr::evaluate(program_->model.graph, enclosing).back().values;
  if (value) value_ = intersection({value_}, {*value})[0];
}

void CriticalPoint::narrow(int precision, const Stop& stop) {
  root_.contract(conditions_->system, precision, stop);
  enclose();
}

std::vector<double> CriticalPoint::growth_on(std::span<const Ends> box, Derivatives& over) const {
  const std::size_t n = place_.size();
  std::vector<Ends> hull(n);
  for (std::size_t j = 0; j < n; ++j) hull[j] = hull_of(box[j], place_[j]);
  if (over.evaluate(hull) != expr::Domain::smooth) return {};
  if (!constant_growth_.empty()) return constant_growth_;
  over.differentiate();
  const std::vector<Ends>& hessian = over.hessian(multipliers_);

  // A natural weight makes a square as large as the other terms, if each x_j moves by its size.
  const auto length_of = [&](const auto& entry) {
    double sum = 0;
    for (std::size_t j = 0; j < n; ++j) sum += entry(j) * std::max(greatest_size(place_[j]), 1.0);
    return sum;
  };
  double size = length_of([&](std::size_t i) {
    return length_of([&](std::size_t j) {
      return has_bounds(hessian[i * n + j]) ? greatest_size(hessian[i * n + j]) : 0;
    });
  });
  std::vector<Penalty> penalties;
  for (const std::uint32_t i : conditions_->guess.chosen) {
    const Constraint& g = program_->constraints[i];
    Penalty p{std::vector<Ends>(n, just(0)), lane::greatest, 0};
    over.add_gradient(g.step, g.factor, p.gradient);
    const double length = length_of([&](std::size_t j) { return greatest_size(p.gradient[j]); });
    if (!(length > 0 && std::isfinite(length))) continue;
    p.natural_weight = 1 / (length * length);
    size += greatest_size(multipliers_[i]) * length;
    if (!g.is_equation()) {
      const double most = std::max(over.value(g).upper, 0x1p-200);
      p.most_weight = (multipliers_[i].lower * inverted({0, most})).lower;
      if (!(p.most_weight > 0)) continue;
      // A linear constraint loses nothing by a great weight.
      const auto is_sharp = [](Ends a) { return breadth(a) <= 0x1p-40 * greatest_size(a); };
      if (std::ranges::all_of(p.gradient, is_sharp)) p.natural_weight *= 0x1p12;
    }
    penalties.push_back(std::move(p));
  }
  for (const double boost : {1.0, 0x1p-6, 0x1p8}) {
    std::vector<double> growth = growth_of(hessian, penalties, boost * (size > 0 ? size : 1), n);
    if (!growth.empty() || penalties.empty()) return growth;
  }
  return {};
}

}  // namespace isoroot::optimize
