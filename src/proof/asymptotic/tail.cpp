#include "proof/asymptotic/tail.hpp"

#include <algorithm>
#include <cmath>

#include "proof/asymptotic/approach.hpp"

namespace isoroot {

Tail Tail::clear(const expr::Model& model, const std::vector<Ends>& box, std::size_t j, bool upward,
                 Budget& budget) {
  asymptotic::Approach approach(box);
  approach.moving = j;
  approach.direction = upward ? 1 : -1;
  const double least = std::max(asymptotic::least_start, upward ? box[j].lower : -box[j].upper);
  if (std::isinf(least)) return {};
  asymptotic::Checks checks(model, budget);
  const std::optional<double> start =
      checks.first_start(least, asymptotic::greatest_start, [&](double s, int order) {
        approach.start = s;
        return checks.has_no_root(approach, order);
      });
  if (!start) return {std::nullopt, checks.oscillates()};
  std::vector<Ends> sides = box;
  (upward ? sides[j].lower : sides[j].upper) = approach.direction * *start;
  return {RootFreeBox(std::move(sides))};
}

}  // namespace isoroot
