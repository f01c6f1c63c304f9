#include "optimize/scout.hpp"

#include <utility>

#include "optimize/descent_guess.hpp"
#include "optimize/point_guesses.hpp"
#include "proof/exclude/frame.hpp"

namespace isoroot::optimize {
namespace {

// Two local minima are one if they are this near, in scaled lengths.
constexpr double same_minimum = 1e-9;
// Values in doubles may be off by this share of their size, or of 1.
constexpr double value_noise = 1e-9;
// By these a search stays inside the inequalities, where a point on them cannot be proved.
constexpr std::array inner_margins{1e-13, 1e-10, 1e-6};
// A point is rounded by these shares of the scales: a singular one is known to half the digits.
constexpr std::array rounding_shares{1e-9, 1e-5};
// An edge is sought within this share of the scales. The last step to it may gain that share of a
// value, or of 1.
constexpr double edge_reach = 1e-6, edge_gain = 1e-3;
constexpr Work work_for_descent = 50'000'000;

std::vector<Rational> exact_point(std::span<const double> x) {
  std::vector<Rational> point;
  for (const double value : x) point.emplace_back(value);
  return point;
}

}  // namespace

std::vector<double> approximation_of(const Box<Float>& box) {
  std::vector<double> x;
  for (const Interval<Float>& side : box)
    x.push_back(ldexp(side.lower() + side.upper(), -1).to_double());
  return x;
}

Scout::Scout(Account& account, const Landscape& landscape, int precision, const Stop& stop)
    : account_(account),
      landscape_(landscape),
      precision_(precision),
      stop_(stop),
      local_(landscape, stop),
      at_(landscape.program) {}

Work Scout::work_of_proof() const {
  const NonlinearProgram& program = landscape_.program;
  const Work n = program.unknowns();
  return 4000 * program.model.graph.nodes.size() + 100 * n * n * n;
}

bool Scout::offer(std::optional<FeasiblePoint> point) {
  return point && account_.offer(std::move(*point));
}

bool Scout::may_be_global(double value) const {
  return value <= account_.cutoff() + value_noise * std::max(std::abs(value), 1.0);
}

bool Scout::has_resting_point() const {
  return std::ranges::any_of(minima_,
                             [&](const LocalMinimum& m) { return may_be_global(m.value); });
}

bool Scout::is_known(const LocalMinimum& minimum) const {
  return std::ranges::any_of(minima_, [&](const LocalMinimum& known) {
    for (std::size_t j = 0; j < known.point.size(); ++j) {
      const double x = known.point[j];
      if (std::abs(minimum.point[j] - x) > same_minimum * landscape_.scale(j, std::abs(x)))
        return false;
    }
    return true;
  });
}

bool Scout::try_point(std::span<const double> point) {
  bool has_gained = offer(FeasiblePoint::at(landscape_.program, point));
  for (const double share : rounding_shares) has_gained = try_rounded(point, share) || has_gained;
  return has_gained;
}

bool Scout::try_rounded(std::span<const double> point, double share) {
  const NonlinearProgram& program = landscape_.program;
  FeasiblePoint::Guess guess;
  std::vector<double> rounded;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const double reach = share * std::max(landscape_.scale(j, std::abs(point[j])),
                                          std::min(breadth(program.tape.ranges[j]), 1.0));
    guess.point.push_back(simple_number_near(point[j], reach).value_or(Rational(point[j])));
    rounded.push_back(directed_double(guess.point.back(), Round::down));
  }
  work_ += 3000 * point.size();
  if (at_.evaluate_at(rounded) >= expr::Domain::throughout) {
    const auto fails = [&](const Constraint& g) {
      const Ends value = at_.value(g);
      const double room = 16 * breadth(value) + 64 * lane::unit * greatest_size(g.offset);
      return g.relation != Relation::unequal &&
             (value.upper < -room || (g.is_equation() && value.lower > room));
    };
    if (at_.objective().lower >= account_.cutoff() ||
        std::ranges::any_of(program.constraints, fails))
      return false;
  }
  work_ += work_of_proof() / 4;
  return offer(FeasiblePoint::prove(program, guess, stop_));
}

bool Scout::offer_near(const LocalMinimum& minimum) {
  const auto is_reached = [&] {
    return account_.cutoff() <= minimum.value + 0x1p-46 * std::abs(minimum.value);
  };
  if (minimum.value >= account_.cutoff()) return false;
  const bool has_gained = try_point(minimum.point);
  if (is_reached() || landscape_.program.constraints.empty()) return has_gained;
  const auto proved_near = [&](std::span<const double> x, bool on_borders) {
    work_ += work_of_proof();
    return feasible_point_near(landscape_, exact_point(x), on_borders, Float::least_precision,
                               stop_);
  };
  if (auto point = proved_near(minimum.point, true)) return offer(std::move(point)) || has_gained;
  for (const double margin : inner_margins) {
    const std::optional<LocalMinimum> inner = local_.from(minimum.point, margin);
    if (!inner || inner->value >= account_.cutoff()) break;
    if (auto point = proved_near(inner->point, false)) return offer(std::move(point)) || has_gained;
  }
  return has_gained;
}

// At an edge a root has no slope, and is off by the root of any distance that doubles can show.
bool Scout::search_at_edges(std::span<const double> start) {
  if (at_.evaluate(landscape_.box_around(start, edge_reach)) == expr::Domain::smooth) return false;
  if (!inner_) {
    inner_ = landscape_.program.inside_edges(power_of_two(-precision_).to_rational());
    work_ += work_of_proof() / 2;
  }
  if (!*inner_) return false;
  const Landscape landscape{**inner_, landscape_.ranges};
  LocalSearch local(landscape, stop_);
  const std::optional<LocalMinimum> minimum = local.from(start, inner_margins[0]);
  work_ += local.work();
  if (!minimum ||
      minimum->value > account_.cutoff() + edge_gain * std::max(std::abs(minimum->value), 1.0))
    return false;
  work_ += 2 * work_of_proof();
  return offer(
      feasible_point_near(landscape, exact_point(minimum->point), true, 2 * precision_, stop_));
}

bool Scout::search_from(std::span<const double> start) {
  std::optional<LocalMinimum> minimum = local_.from(start);
  if (!minimum) return search_at_edges(start) || (!account_.best() && try_point(start));
  const bool has_edge = search_at_edges(minimum->point);
  if (!may_be_global(minimum->value)) return has_edge;
  if (minimum->value < lowest_value_) {
    lowest_ = minimum->point;
    lowest_value_ = minimum->value;
  }
  work_ += 4 * minima_.size();
  if (minimum->has_converged && is_known(*minimum)) return false;
  const bool has_gained = offer_near(*minimum) || has_edge;
  if (minimum->has_converged) minima_.push_back(std::move(*minimum));
  return has_gained;
}

bool Scout::prove_minima() {
  const std::size_t before = account_.basins().size();
  for (; proved_ < minima_.size() && !stop_.requested(); ++proved_) {
    if (!may_be_global(minima_[proved_].value)) continue;
    work_ += 2 * work_of_proof();
    std::optional<CriticalPoint> point = critical_point_near(landscape_, minima_[proved_], stop_);
    if (!point) continue;
    work_ += 4 * work_of_proof();
    // Each contraction about doubles the bits, from those of a double.
    for (int bits = Float::least_precision; bits < precision_; bits *= 2)
      point->narrow(std::min(2 * bits, precision_), stop_);
    point->narrow(precision_, stop_);
    const auto is_same = [&](const Account::Basin& b) { return meet(b.point.box(), point->box()); };
    if (std::ranges::none_of(account_.basins(), is_same)) account_.add(std::move(*point));
  }
  return account_.basins().size() > before;
}

void Scout::approach_minima() {
  for (std::size_t k = 0; k < account_.basins().size(); ++k) {
    const Account::Basin& basin = account_.basins()[k];
    if (!account_.is_live(basin) || basin.point.standing() == Standing::root) continue;
    // A location is as wide as the square root of the bounds' distance.
    for (int turn = 0; turn < 2; ++turn) account_.narrow(k, 3 * precision_, stop_);
    std::vector<Rational> centre;
    for (const Interval<Float>& side : basin.point.box())
      centre.push_back(side.lower().to_rational());
    offer(feasible_point_near(landscape_, std::move(centre), true, 3 * precision_, stop_));
  }
}

void Scout::seek_descent() {
  if (account_.cutoff() < lowest_value_) {
    lowest_ = approximation_of(account_.best().value().box());
    lowest_value_ = account_.cutoff();
  }
  if (descent_ || std::exchange(tried_value_, lowest_value_) == lowest_value_) return;
  Budget budget(work_for_descent, stop_);
  descent_ = descent_through(landscape_.program, lowest_, budget);
  work_ += budget.spent() + work_of_proof();
}

}  // namespace isoroot::optimize
