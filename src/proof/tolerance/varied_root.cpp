#include "proof/tolerance/varied_root.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <functional>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/stability/stability.hpp"
#include "proof/tolerance/linear_enclosure.hpp"

namespace isoroot {
namespace {

// A wide margin spares the search for other roots much work, up to this.
constexpr double widest_margin = 4;
// A search is worth its price only for these.
constexpr double widest_searched_margin = 0.25, narrowest_searched_margin = 0x1p-12;
constexpr Work work_beside_a_tube = 100'000'000;

// `outer` holds the tube's roots.
bool is_alone(const RootRange& range, const Tube& tube, const Box<Float>& outer, bool may_search,
              const Paver& paver, Budget& budget) {
  if (range.system().is_one_to_one(outer, tube.data(), range.precision(), budget)) return true;
  if (!may_search) return false;
  const Box<Float> near = tube.widest_outer(budget);
  return is_subset(outer, near) ||
         is_root_free(range.system(), {tube.data(), outer, {near}}, paver, work_beside_a_tube);
}

// For all tubes alike; or empty. It cuts the data where `judge` has no verdict on a tube, unless it
// has none at the middle either.
std::optional<bool> common_verdict(const RootRange& range,
                                   const std::function<std::optional<bool>(const Tube&)>& judge,
                                   Budget& budget) try {
  constexpr std::size_t most_cuts = 2000;
  std::optional<bool> common;
  const auto agrees = [&](std::optional<bool> verdict) {
    if (!common.has_value()) common = verdict;
    return verdict.has_value() && verdict == common;
  };
  // Breadth first, so that a middle which disagrees is soon met.
  std::deque<Tube> open(range.tubes().begin(), range.tubes().end());
  for (std::size_t cuts = 0; !open.empty(); open.pop_front()) {
    const Tube& tube = open.front();
    if (const std::optional<bool> verdict = judge(tube); verdict.has_value()) {
      if (!agrees(verdict)) return std::nullopt;
      continue;
    }
    if (++cuts > most_cuts || !agrees(judge(tube.on(middle_point(tube.data()), budget))))
      return std::nullopt;
    for (const Box<Float>& half : halves_of(tube.data(), weightiest_datum(tube)))
      open.push_back(tube.on(half, budget));
  }
  return common;
} catch (const OutOfWork&) {
  return std::nullopt;
}

VariedSystem::Side side_of_range(const RootRange& range, Budget& budget) {
  using enum VariedSystem::Side;
  const VariedSystem& system = range.system();
  const auto side = system.side_of(range.hull(), system.data(), range.precision(), budget);
  if (side != undecided) return side;
  const auto is_inside = [&](const Tube& tube) -> std::optional<bool> {
    const auto own = system.side_of(intersection(tube.range(), range.hull()), tube.data(),
                                    range.precision(), budget);
    return own == undecided ? std::nullopt : std::optional(own == inside);
  };
  const std::optional<bool> verdict = common_verdict(range, is_inside, budget);
  return !verdict.has_value() ? undecided : *verdict ? inside : outside;
}

}  // namespace

std::optional<VariedRoot> VariedRoot::check(RootRange range, const Paver& paver,
                                            Budget& budget) try {
  for (const double margin : room_margins) {
    if (margin > widest_margin) continue;
    Box<Float> outer = with_room(range.hull(), margin);
    const bool may_search = narrowest_searched_margin <= margin && margin <= widest_searched_margin;
    if (!std::ranges::all_of(range.tubes(), [&](const Tube& tube) {
          return is_alone(range, tube, outer, may_search, paver, budget);
        })) {
      continue;
    }
    const VariedSystem::Side side = side_of_range(range, budget);
    return VariedRoot(std::move(range), std::move(outer), side);
  }
  return std::nullopt;
} catch (const OutOfWork&) {
  return std::nullopt;
}

std::optional<bool> VariedRoot::is_stable(Budget& budget) const {
  const VariedSystem& system = range_.system();
  const std::size_t n = system.unknowns();
  const int precision = range_.precision();
  if (system.joint().rates.size() != n) return std::nullopt;
  const auto judge = [&](const Tube& tube) -> std::optional<bool> {
    const Box<Float> rows = system.slopes(tube.range(), tube.data(), precision, budget).in_unknowns;
    if (rows.empty()) return std::nullopt;
    Box<Float> jacobian(rows.size());
    for (const auto& [unknown, equation] : system.joint().rates)
      std::copy_n(&rows[equation * n], n, &jacobian[unknown * n]);
    const std::optional<Stability> found =
        precision <= 53 ? Stability::check(box_of_doubles(jacobian), n, precision, budget)
                        : Stability::check(jacobian, n, precision, budget);
    return found ? std::optional(found->is_stable()) : std::nullopt;
  };
  return common_verdict(range_, judge, budget);
}

}  // namespace isoroot
