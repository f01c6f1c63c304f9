#include "solve/graph/window.hpp"

#include <algorithm>
#include <cmath>

#include "number/decimal.hpp"

namespace isoroot {
namespace {

// Near the end of the doubles, no range would help.
constexpr double farthest_named_limit = 1e250;

bool is_endless(Ends range) { return !std::isfinite(range.upper - range.lower); }

// To the first digit of the unit.
std::string limit_text(double x, double unit, Round round) {
  x = std::clamp(x, -farthest_named_limit, farthest_named_limit);
  unit = std::min(unit, farthest_named_limit);
  Decimal limit = to_decimal(x, place_below(unit * 1.5), round);
  while (limit.place < 0 && limit.digits % 10 == 0) limit = {limit.digits / 10, limit.place + 1};
  return (limit.place > 0 && limit.place < 4 ? limit.at_place(0) : limit).to_string();
}

// Around the roots that were found, and away from the far side.
std::string range_text(Ends far, Ends whole, std::size_t j, const Result& result) {
  constexpr double usual_reach = 10, usual_gap = 0.01;
  std::vector<double> values;
  for (const RealRoot& root : result.real_roots) values.push_back(root.box[j].value());
  Ends range{};
  double gap = 0;
  if (is_endless(far)) {
    const double origin = std::clamp(0.0, whole.lower, whole.upper);
    gap = std::max(usual_reach, std::abs(origin) / usual_reach);
    for (const double x : values) gap = std::max(gap, std::abs(x - origin));
    range = {origin - gap, origin + gap};
  } else {
    const double side = far.upper + usual_gap < whole.upper ? 1 : -1;
    gap = usual_gap * std::max(1.0, std::abs(far.upper));
    range = {far.upper + side * gap, far.upper + side * gap / usual_gap};
    if (side < 0) std::swap(range.lower, range.upper);
  }
  return limit_text(std::max(range.lower, whole.lower), gap, Round::down) +
         " <= " + result.variables[j] +
         " <= " + limit_text(std::min(range.upper, whole.upper), gap, Round::up);
}

}  // namespace

std::vector<StepLimit> window_in(const GraphSpace& whole, double for_angles, double for_unknowns) {
  const Tape& tape = whole.system().tape();
  const std::vector<Ends> ranges = whole.ranges_in(whole.charts()[0].sides);
  std::vector<StepLimit> window;
  const auto limit = [&](std::uint32_t k, double reach) {
    if (ranges.empty() || reach == 0 || !is_endless(ranges[k])) return;
    const double nearest = std::clamp(0.0, ranges[k].lower, ranges[k].upper);
    window.push_back({k, {nearest - reach, nearest + reach}});
  };
  for (std::uint32_t j = 0; j < tape.unknowns; ++j) limit(j, for_unknowns);
  for (const Tape::Step& step : tape.steps) {
    if (oscillates(step) && !step.is_fixed) limit(step.left, for_angles);
  }
  return window;
}

std::string words_on_far_box(const GraphSearch& search, const Result& result) {
  const GraphSpace& space = search.paving().space();
  const std::vector<Ends>& far = search.far_box();
  const std::vector<Ends> whole = space.ranges_in(space.charts()[0].sides);
  const auto endless = std::ranges::find_if(far, is_endless);
  const auto narrowest =
      std::ranges::min_element(far, {}, [](Ends x) { return x.upper - x.lower; });
  const auto j =
      static_cast<std::size_t>((endless != far.end() ? endless : narrowest) - far.begin());
  const std::string& name = result.variables[j];
  const std::string where =
      endless != far.end() ? "as " + name + (std::isfinite(far[j].upper) ? " falls" : " grows")
                           : "as " + name + " nears " +
                                 (std::abs(far[j].upper) < 1e-20 ? "0" : to_text(far[j].upper, 6));
  const Ends limits = whole.empty() ? far[j] : whole[j];
  if (std::max(limits.lower, -limits.upper) > farthest_named_limit / 1e10)
    return "any root has an enormous " + name +
           ", beyond the search; write the equations in its logarithm";
  const std::string range = range_text(far[j], limits, j, result);
  const std::string fault = search.obstacle() == GraphSearch::Obstacle::oscillation
                                ? "roots seem to go on for ever "
                                : "roots could not be ruled out ";
  return fault + where + ", so only the nearest were sought; give a range, such as " + range;
}

}  // namespace isoroot
