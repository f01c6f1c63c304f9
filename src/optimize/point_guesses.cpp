#include "optimize/point_guesses.hpp"

#include <utility>

#include "number/decimal.hpp"
#include "proof/exclude/frame.hpp"

namespace isoroot::optimize {
namespace {

// In scaled lengths: a constraint this near is taken to be active.
constexpr double active_distance = 1e-10;
// Of its greatest entry, a gradient must keep this share to count as independent.
constexpr double least_pivot_share = 1e-7;
// A multiplier counts if its term has this share of the largest.
constexpr double least_multiplier_share = 1e-9;
constexpr std::int64_t bits_of_simple_number = 20;

// Gaussian elimination on the scaled gradients of constraints at a point, one after another.
class Gradients {
 public:
  Gradients(const Landscape& landscape, std::span<const double> x)
      : program_(landscape.program), at_(program_) {
    is_defined_ = at_.evaluate_at(x) >= expr::Domain::throughout;
    if (is_defined_) at_.differentiate();
    for (std::size_t j = 0; j < x.size(); ++j)
      scales_.push_back(landscape.scale(j, std::abs(x[j])));
    is_fixed_.resize(x.size());
  }

  [[nodiscard]] bool is_defined() const { return is_defined_; }
  /// The greatest entry.
  [[nodiscard]] double length(const Constraint& g) const {
    double largest = 0;
    for (const double a : row_of(g)) largest = std::max(largest, std::abs(a));
    return largest;
  }
  [[nodiscard]] bool is_active(const Constraint& g) const {
    return at_.value(g).lower <= active_distance * length(g);
  }
  void fix(std::size_t j) { is_fixed_[j] = true; }

  /// The unknown to solve it for, unless it depends on the earlier ones.
  std::optional<std::uint32_t> add(const Constraint& g) {
    std::vector<double> row = row_of(g);
    for (const auto& [pivot, earlier] : rows_) {
      const double factor = row[pivot] / earlier[pivot];
      for (std::size_t j = 0; j < row.size() && factor != 0; ++j) row[j] -= factor * earlier[j];
    }
    std::optional<std::uint32_t> pivot;
    double largest = least_pivot_share * length(g);
    for (std::uint32_t j = 0; j < row.size(); ++j) {
      if (is_fixed_[j] || !(std::abs(row[j]) > largest)) continue;
      largest = std::abs(row[j]);
      pivot = j;
    }
    if (pivot) rows_.emplace_back(*pivot, std::move(row));
    return pivot;
  }

 private:
  [[nodiscard]] std::vector<double> row_of(const Constraint& g) const {
    std::vector<double> row(scales_.size());
    const Ends* entry = at_.gradient(g.step).data();
    for (const std::uint32_t j : program_.support(g.step)) {
      const Ends slope = g.factor * *entry++;
      row[j] = has_bounds(slope) ? centre_of(slope) * scales_[j] : 0;
    }
    return row;
  }

  const NonlinearProgram& program_;
  Derivatives at_;
  bool is_defined_;
  std::vector<double> scales_;
  std::vector<bool> is_fixed_;
  std::vector<std::pair<std::uint32_t, std::vector<double>>> rows_;
};

// On a bound, or inside a strict one by about the least that the precision shows.
Rational value_at_bound(const Constraint& g, int precision) {
  constexpr int spare_bits = 12;
  const Rational& bound = g.bound.value();
  if (g.is_equation() || g.relation == Relation::at_least) return bound;
  const Rational inside =
      bound == 0 ? power_of_two(-2 * std::int64_t{precision}).to_rational()
                 : bound * bound.sign() * power_of_two(spare_bits - precision).to_rational();
  return g.factor.lower > 0 ? bound + inside : bound - inside;
}

}  // namespace

std::optional<Rational> simple_number_near(double x, double distance) {
  if (std::abs(x) <= distance) return Rational(0);
  return simplest_between(x - distance, x + distance, bits_of_simple_number);
}

std::optional<FeasiblePoint> feasible_point_near(const Landscape& landscape,
                                                 std::vector<Rational> point, bool on_borders,
                                                 int precision, const Stop& stop) {
  const NonlinearProgram& program = landscape.program;
  std::vector<double> x;
  x.reserve(point.size());
  for (const Rational& q : point) x.push_back(directed_double(q, Round::down));
  std::vector<std::uint32_t> fixed;
  for (const Constraint& g : program.constraints) {
    if (!g.bound) continue;
    const double bound = directed_double(*g.bound, Round::down);
    const double reach = on_borders || bound != 0 ? active_distance : 16 * lane::unit;
    if (!(std::abs(x[g.step] - bound) <= reach * landscape.scale(g.step, std::abs(bound))))
      continue;
    point[g.step] = value_at_bound(g, precision);
    x[g.step] = directed_double(point[g.step], g.factor.lower > 0 ? Round::up : Round::down);
    fixed.push_back(g.step);
  }
  FeasiblePoint::Guess guess{std::move(point), {}, {}, precision};
  Gradients gradients(landscape, x);
  for (const std::uint32_t j : fixed) gradients.fix(j);
  for (std::uint32_t i = 0; i < program.constraints.size() && gradients.is_defined(); ++i) {
    const Constraint& g = program.constraints[i];
    const bool is_border = on_borders && g.relation == Relation::at_least;
    if (g.bound || !(g.is_equation() || (is_border && gradients.is_active(g)))) continue;
    if (const std::optional<std::uint32_t> pivot = gradients.add(g)) {
      guess.unknowns.push_back(*pivot);
      guess.constraints.push_back(i);
    }
  }
  return FeasiblePoint::prove(program, guess, stop);
}

std::optional<CriticalPoint> critical_point_near(const Landscape& landscape,
                                                 const LocalMinimum& minimum, const Stop& stop) {
  const std::vector<Constraint>& constraints = landscape.program.constraints;
  Gradients gradients(landscape, minimum.point);
  if (!gradients.is_defined()) return std::nullopt;
  std::vector<double> terms;
  for (std::size_t i = 0; i < constraints.size(); ++i) {
    const double y = minimum.multipliers[i];
    terms.push_back(y == 0 ? 0 : std::abs(y) * gradients.length(constraints[i]));
  }
  const double least = terms.empty() ? 0 : least_multiplier_share * std::ranges::max(terms);
  CriticalPoint::Guess guess{minimum.point, {}, {}};
  const auto choose = [&](const auto& is_wanted) {
    const std::size_t before = guess.chosen.size();
    for (std::uint32_t i = 0; i < constraints.size(); ++i) {
      if (!is_wanted(i) || !gradients.add(constraints[i])) continue;
      guess.chosen.push_back(i);
      guess.multipliers.push_back(minimum.multipliers[i]);
    }
    return guess.chosen.size() > before;
  };
  choose([&](std::uint32_t i) { return terms[i] > least; });
  choose([&](std::uint32_t i) { return constraints[i].is_equation(); });
  std::optional<CriticalPoint> point = CriticalPoint::prove(landscape.program, guess, stop);
  if (point && point->standing() != Standing::no_root) return point;
  // In a steep well, doubles may not show that a constraint binds.
  const auto is_near = [&](std::uint32_t i) {
    return constraints[i].is_inequality() && gradients.is_active(constraints[i]);
  };
  if (!choose(is_near)) return point;
  std::optional<CriticalPoint> bound = CriticalPoint::prove(landscape.program, guess, stop);
  return bound ? bound : point;
}

}  // namespace isoroot::optimize
