// Tube::prove_by_covering; its theorem is in tube.hpp.
#include <algorithm>
#include <deque>
#include <functional>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/tolerance/linear_enclosure.hpp"
#include "proof/tolerance/tube.hpp"

namespace isoroot {
namespace {

constexpr Work work_on_a_rim = 300'000'000, work_on_a_cell = 1'000'000;
// A cell this small, against the whole, that is not settled has a singular root in reach.
constexpr double least_cell_share = 0x1p-12;
// Cells are cut further while there are fewer, since narrow slopes spare cuts of the data.
constexpr std::size_t cells_for_narrow_slopes = 256;

// Whether `settles` is true of each of some cells that cover x. They are tried breadth first, and
// it is told how many came before.
bool settles_all_cells(const Box<Float>& x,
                       const std::function<bool(const Box<Float>&, std::size_t)>& settles) {
  std::deque<Box<Float>> open{x};
  for (std::size_t tried = 0; !open.empty(); open.pop_front()) {
    const Box<Float>& cell = open.front();
    if (settles(cell, tried++)) continue;
    std::vector<Float> shares;
    for (std::size_t j = 0; j < x.size(); ++j) shares.push_back(width_of(cell[j]) / width_of(x[j]));
    const auto widest = std::ranges::max_element(shares);
    if (*widest < least_cell_share) return false;
    for (Box<Float>& half : halves_of(cell, widest - shares.begin()))
      open.push_back(std::move(half));
  }
  return true;
}

}  // namespace

std::optional<Tube> Tube::prove_by_covering(const Tube& middle, const Box<Float>& data,
                                            const Box<Float>& range, const Box<Float>& outer,
                                            const Paver& paver, Budget& budget) {
  const VariedSystem& system = *middle.system_;
  const int precision = middle.precision_;
  const Box<Float> centre = middle_point(data);
  const auto is_free = [&](const PiercedBox& part, Work work) {
    charge(budget, work_on_a_cell);
    return is_root_free(system, part, paver, work);
  };
  // Where the model is defined and its conditions hold, it has the roots of F.
  if (!is_in_interior(range, outer) || !is_subset(centre, middle.data_) ||
      !is_subset(middle.range_, range) ||
      system.side_of(outer, data, precision, budget) != VariedSystem::Side::inside ||
      !is_free({data, outer, {range}}, work_on_a_rim) ||
      !is_free({centre, outer, {middle.widest_outer(budget)}}, work_on_a_rim)) {
    return std::nullopt;
  }
  Tube tube(system, data, precision);
  const auto takes_slopes = [&](const Box<Float>& cell, std::size_t tried) {
    const auto [a, b] = system.slopes(cell, data, precision, budget);
    Box<Float> slopes = enclose_solutions(a, b, cell.size(), precision, budget);
    if (slopes.empty() || tried < cells_for_narrow_slopes)
      return is_free({data, cell, {}}, work_on_a_cell);
    for (Interval<Float>& slope : slopes) slope = -slope;
    tube.slopes_ = tube.slopes_.empty() ? slopes : hull_of(std::move(tube.slopes_), slopes);
    return true;
  };
  if (!settles_all_cells(range, takes_slopes)) return std::nullopt;
  tube.outer_ = outer;
  tube.range_ = range;
  tube.middle_ = middle.range_;
  return tube;
}

}  // namespace isoroot
