#include "solve/listing.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "isoroot/system.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace {

constexpr int most_digits = 10'000;

void sort_places(std::span<std::size_t> places, std::span<const Box<Float>* const> boxes,
                 std::size_t j) {
  if (places.size() < 2 || j == boxes[places[0]]->size()) return;
  const auto side = [&](std::size_t k) -> const Interval<Float>& { return (*boxes[k])[j]; };
  std::ranges::stable_sort(places,
                           [&](auto a, auto b) { return side(a).lower() < side(b).lower(); });
  for (std::size_t first = 0, end = 0; first < places.size(); first = end) {
    const Float* reach = &side(places[first]).upper();
    for (; end < places.size() && side(places[end]).lower() <= *reach; ++end) {
      reach = &std::max(*reach, side(places[end]).upper());
    }
    sort_places(places.subspan(first, end - first), boxes, j + 1);
  }
}

}  // namespace

Accuracy accuracy_for(const Options& options, const Problem& problem) {
  if (options.digits < 1 || options.digits > most_digits) {
    throw InputError("cannot give " + std::to_string(options.digits) + " digits",
                     "ask for 1 to " + std::to_string(most_digits));
  }
  Accuracy accuracy{problem.shifts,
                    Float::from(ratio(1, power_of_ten(options.digits)), Float::least_precision)};
  // Long coefficients can make a coordinate about as small as they are long.
  const std::int64_t bits = problem.forms.empty() ? 0 : problem.forms[0].bits;
  accuracy.around_zero.assign(problem.shifts.size(),
                              bits > 24 ? power_of_two(-2 * bits - 32) : Float(1.0));
  if (options.tolerance.empty()) return accuracy;
  const Rational tolerance = read_number(options.tolerance);
  if (tolerance * power_of_ten(most_digits) < 1) {
    throw InputError("cannot meet the tolerance " + options.tolerance,
                     "give a positive one of at least 1e-" + std::to_string(most_digits));
  }
  accuracy.tolerance = Float::from(tolerance, Float::least_precision);
  return accuracy;
}

std::vector<std::size_t> sorted_order(const std::vector<const Box<Float>*>& boxes) {
  std::vector<std::size_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  sort_places(order, boxes, 0);
  return order;
}

Box<Float> box_around(const std::vector<Side>& sides) {
  Box<Float> box;
  for (const auto& [lower, upper] : sides) {
    const auto bits = static_cast<int>(Float::least_precision + 4 * (lower.size() + upper.size()));
    box.emplace_back(Float::from(Decimal::parse(lower).to_rational(), bits, Round::down),
                     Float::from(Decimal::parse(upper).to_rational(), bits, Round::up));
  }
  return box;
}

}  // namespace isoroot
