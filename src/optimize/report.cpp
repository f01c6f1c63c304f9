#include "optimize/report.hpp"

#include <utility>

#include "proof/exclude/frame.hpp"
#include "solve/listing.hpp"

namespace isoroot::optimize {
namespace {

using End = Optimum::End;

// A location within this share of the scales is taken for a point, and a point for one on a border.
constexpr double point_like = 2e-3, on_border = 1e-9;

std::string end_text(const std::optional<Float>& x, const Float& unit, Round round) {
  if (!x) return round == Round::down ? "-inf" : "inf";
  return x->sign() == 0 ? "0" : to_decimal(*x, place_below(unit), round).to_string();
}

// Each end moves by less than a fiftieth of what the goal allows.
Side objective_text(std::optional<Float> lower, std::optional<Float> upper, const Goal& goal,
                    bool is_maximum) {
  if (is_maximum) {
    std::swap(lower, upper);
    for (std::optional<Float>* end : {&lower, &upper}) {
      if (*end) *end = -**end;
    }
  }
  const auto unit_for = [&](const std::optional<Float>& x) {
    if (!x) return Float(1.0);
    Float unit = std::min(goal.share, Float(0x1p-47)) * abs(*x);
    if (lower && upper && lower->sign() * upper->sign() <= 0)
      unit = std::min(std::max({unit, ldexp(abs(*x), -14), goal.share * goal.share * 1e-80}),
                      goal.share);
    return ldexp(goal.tolerance ? std::min(unit, *goal.tolerance) : unit, -6);
  };
  return {end_text(lower, unit_for(lower), Round::down),
          end_text(upper, unit_for(upper), Round::up)};
}

Side side_in_decimals(Ends x) {
  const auto text = [](double end, Round round) {
    return end_text(std::isinf(end) ? std::nullopt : std::optional<Float>(end),
                    ldexp(abs(Float(end)), -53), round);
  };
  return {text(x.lower, Round::down), text(x.upper, Round::up)};
}

std::vector<Side> box_in_decimals(const Box<Float>& box, const Accuracy& accuracy) {
  std::vector<Side> sides;
  for (std::size_t j = 0; j < box.size(); ++j)
    sides.push_back(side_text(round_outward(box[j], accuracy.allowed(box[j], j), accuracy, j)));
  return sides;
}

std::vector<Ends> doubles_around(const std::vector<Side>& box) {
  const auto end = [](const std::string& text, Round round) {
    if (text.ends_with("inf")) return round == Round::up ? lane::infinity : -lane::infinity;
    return directed_double(Decimal::parse(text).to_rational(), round);
  };
  std::vector<Ends> sides;
  sides.reserve(box.size());
  for (const Side& side : box)
    sides.push_back({end(side.lower, Round::down), end(side.upper, Round::up)});
  return sides;
}

bool do_boxes_meet(const std::vector<Ends>& a, const std::vector<Ends>& b) {
  for (std::size_t j = 0; j < a.size(); ++j) {
    if (a[j].upper < b[j].lower || b[j].upper < a[j].lower) return false;
  }
  return true;
}

bool is_point_like(const NonlinearProgram& program, const Location& location) {
  for (std::size_t j = 0; j < location.sides.size(); ++j) {
    const Ends x = location.sides[j];
    const double scale = std::min(breadth(program.tape.ranges[j]), std::max(greatest_size(x), 1.0));
    if (!has_bounds(x) || breadth(x) > point_like * scale + 0x1p-40 * greatest_size(x))
      return false;
  }
  return true;
}

bool lies_within(const Location& inner, const Location& outer) {
  for (std::size_t j = 0; j < inner.sides.size(); ++j) {
    if (hull_of(inner.sides[j], outer.sides[j]) != outer.sides[j]) return false;
  }
  return true;
}

// Doubles would take a constraint for active that the further digits of a fine box show not to be.
std::vector<std::size_t> active_in(const NonlinearProgram& program, const Location& location) {
  Derivatives over(program);
  static_cast<void>(over.evaluate(location.sides));
  std::vector<std::size_t> active;
  for (std::size_t k = 0; k < program.model.conditions.size(); ++k) {
    const Constraint& g = program.constraints[program.equations() + k];
    if (g.is_inequality() && !(over.value(g).lower > 0)) active.push_back(k);
  }
  if (active.empty() || location.fine.empty()) return active;
  int precision = Float::least_precision;
  for (const Interval<Float>& side : location.fine)
    precision = std::max(precision, side.lower().precision());
  expr::Enclosing enclosing(location.fine, precision);
  const std::vector<expr::Enclosure> outputs = expr::evaluate(program.model.graph, enclosing);
  std::erase_if(active, [&](std::size_t k) {
    const std::optional<Interval<Float>>& g = outputs[program.equations() + k].values;
    return g && g->lower().sign() > 0;
  });
  return active;
}

std::vector<Optimizer> optimizers_in(const NonlinearProgram& program,
                                     const std::vector<Location>& locations,
                                     const Accuracy& accuracy) {
  std::vector<Optimizer> all;
  std::vector<std::vector<Ends>> printed;
  std::vector<Box<Float>> keys;
  for (const Location& location : locations) {
    const auto covers = [&](const Location& other) {
      return other.fine.empty() && lies_within(location, other) && is_point_like(program, other);
    };
    if (!location.fine.empty() && std::ranges::any_of(locations, covers)) continue;
    Optimizer optimizer{box_in_decimals(location.fine, accuracy), location.is_isolated};
    if (location.fine.empty())
      std::ranges::transform(location.sides, std::back_inserter(optimizer.box), side_in_decimals);
    printed.push_back(doubles_around(optimizer.box));
    optimizer.active = active_in(program, location);
    all.push_back(std::move(optimizer));
    keys.emplace_back();
    for (const Ends side : printed.back())
      keys.back().emplace_back(Float(std::max(side.lower, -lane::greatest)),
                               Float(std::min(side.upper, lane::greatest)));
  }
  std::vector<const Box<Float>*> boxes;
  boxes.reserve(keys.size());
  for (const Box<Float>& key : keys) boxes.push_back(&key);
  std::vector<Optimizer> sorted;
  for (const std::size_t k : sorted_order(boxes)) {
    const auto meets = [&](const std::vector<Ends>& other) {
      return do_boxes_meet(printed[k], other);
    };
    all[k].is_isolated = all[k].is_isolated && std::ranges::count_if(printed, meets) == 1;
    sorted.push_back(std::move(all[k]));
  }
  return sorted;
}

// A guess.
bool is_at_open_border(const Landscape& landscape, const FeasiblePoint& best) {
  return !is_compact_in(landscape.program,
                        landscape.box_around(approximation_of(best.box()), on_border));
}

End end_of(const Search& search, const ProvedBounds& bounds, bool is_proved, bool has_gap) {
  const Landscape& landscape = search.landscape();
  const std::vector<Location>& locations = bounds.locations();
  const std::optional<FeasiblePoint>& best = search.account().best();
  if (!best) return End::undecided;
  const auto is_far = [](const Location& l) { return !std::ranges::all_of(l.sides, has_bounds); };
  const bool seems_attained =
      bounds.is_attained() || std::ranges::any_of(locations, &Location::is_isolated);
  if (!seems_attained &&
      (is_at_open_border(landscape, *best) ||
       (std::ranges::any_of(locations, is_far) && !search.scout().has_resting_point()))) {
    return End::not_attained;
  }
  if (!is_proved) return End::undecided;
  const auto is_point = [&](const Location& l) { return is_point_like(landscape.program, l); };
  return has_gap || std::ranges::all_of(locations, is_point) ? End::found : End::not_isolated;
}

std::string evidence_for(const Optimum& optimum, const ProvedBounds& bounds) {
  const std::string search = "branch and bound on " + std::to_string(optimum.boxes) +
                             (optimum.boxes == 1 ? " box" : " boxes");
  if (optimum.end == End::infeasible) return search + " excludes every point";
  if (optimum.end == End::unbounded)
    return "the objective passes every bound along a curve of feasible points";
  if (optimum.completeness == Completeness::proved) {
    const bool are_regular = std::ranges::all_of(optimum.optimizers, &Optimizer::is_isolated);
    return search + (are_regular ? ", and Krawczyk's test on the conditions of optimality"
                                 : ", and a point that is proved to be feasible");
  }
  if (optimum.end == End::stopped) return search + " had not ended";
  if (!bounds.upper()) return search + " could neither prove a point feasible nor exclude all";
  if (!bounds.lower()) return search + " found no bound towards infinity or near a pole";
  return search + " could not narrow the answer as far as was asked";
}

}  // namespace

Optimum report_on(const Search& search, const Goal& goal, const Options& options, bool is_maximum,
                  bool was_stopped) {
  const Account& account = search.account();
  ProvedBounds bounds(account, search.scout().descent());
  Accuracy accuracy = accuracy_for(options);
  accuracy.shifts.assign(account.program().unknowns(), 0);
  const bool has_gap = !options.gap.empty();
  const auto is_narrow = [&](const Location& l) {
    return !l.is_isolated || accuracy.is_met_by(l.fine);
  };
  const bool has_boxes = has_gap || (!was_stopped && !search.has_unparted_minimum() &&
                                     std::ranges::all_of(bounds.locations(), is_narrow));
  bounds.settle(goal);

  Optimum optimum;
  optimum.boxes = std::max<std::uint64_t>(search.boxes(), 1);
  optimum.completeness = bounds.completeness(goal, has_boxes);
  const bool is_proved = optimum.completeness == Completeness::proved;
  if (bounds.is_infeasible()) {
    optimum.end = End::infeasible;
  } else if (bounds.is_unbounded()) {
    optimum.end = End::unbounded;
    const std::string beyond = is_maximum ? "inf" : "-inf";
    optimum.objective = {beyond, beyond};
  } else {
    optimum.end =
        was_stopped && !is_proved ? End::stopped : end_of(search, bounds, is_proved, has_gap);
    optimum.is_attained = bounds.is_attained();
    optimum.objective = objective_text(bounds.lower(), bounds.upper(), goal, is_maximum);
    optimum.optimizers = optimizers_in(account.program(), bounds.locations(), accuracy);
    if (account.best()) optimum.best_point = box_in_decimals(account.best()->box(), accuracy);
  }
  if (optimum.end == End::stopped)
    optimum.unresolved.push_back({.kind = Unresolved::Kind::stopped, .near = {}, .exact = {}});
  optimum.evidence = evidence_for(optimum, bounds);
  return optimum;
}

}  // namespace isoroot::optimize
