#include "proof/graph/graph_space.hpp"

#include <algorithm>
#include <utility>

#include "proof/graph/propagation.hpp"

namespace isoroot {

GraphSpace::GraphSpace(const GraphSystem& system, std::vector<StepLimit> window,
                       std::uint32_t inputs, bool may_tear)
    : system_(system),
      window_(std::move(window)),
      program_{system.tape(), tape_without_poles(system.model()), {}, {}, inputs},
      charts_{{std::vector(system.size(), Ends{-lane::infinity, lane::infinity}), 0, true}} {
  for (const auto& [step, range] : window_) {
    Ends& known = program_.tape.ranges.at(step);
    known = {std::max(known.lower, range.lower), std::min(known.upper, range.upper)};
  }
  if (inputs == 0) program_.bernstein = bernstein_plan(program_.tape);
  if (system.is_sparse()) program_.neighbours = expr::neighbours_in(system.model());
  for (const auto plan_for : {torn_plan, full_plan}) {
    if (plan_for == torn_plan && !may_tear) continue;
    if (std::optional<AffinePlan> plan = plan_for(program_.tape))
      program_.plans.push_back(std::move(*plan));
  }
}

std::vector<Ends> GraphSpace::ranges_in(const std::vector<Ends>& box) const {
  constexpr int sweeps = 8;
  std::vector<LaneInterval<1>> sides;
  sides.reserve(box.size());
  for (const Ends& side : box) sides.push_back({side.lower, side.upper});
  Propagation<1> propagation(program_.tape);
  propagation.start(sides.data());
  propagation.run(sweeps);
  std::vector<Ends> ranges;
  for (std::size_t k = 0; k < program_.tape.steps.size() && propagation.is_alive(); ++k)
    ranges.push_back({propagation.values()[k].lower.v, propagation.values()[k].upper.v});
  return ranges;
}

bool GraphSpace::admits(const SearchBox& box) const {
  return box.sides.size() == system_.size() && std::ranges::all_of(box.sides, [](const Ends& side) {
           return side.lower <= side.upper && side.lower < lane::infinity &&
                  -lane::infinity < side.upper;
         });
}

}  // namespace isoroot
