#include "lane_set.hpp"

#include <algorithm>

#include "lane_set_of.hpp"
#include "lanes/kernels.hpp"

namespace isoroot::lane_testing {

std::vector<Ends> LaneSet::run(const std::string& function,
                               const std::vector<LaneCase>& cases) const {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN(), inf = lane::infinity;
  constexpr std::array<Ends, 7> garbage = {
      {{nan, nan}, {1, nan}, {-nan, 2}, {3, -3}, {inf, -inf}, {inf, inf}, {-inf, -inf}}};
  // Prime to each width, so that garbage comes to each lane.
  constexpr std::size_t period = 11;
  std::vector<LaneCase> lanes;
  std::vector<std::size_t> places;
  while (places.size() < cases.size() || lanes.size() % width != 0) {
    const std::size_t k = lanes.size();
    if (k % period == 0 || places.size() == cases.size()) {
      lanes.push_back({{garbage[k % 7], garbage[k / 7 % 7], garbage[k / 49 % 7]}, cases[0].order});
    } else {
      lanes.push_back(cases[places.size()]);
      places.push_back(k);
    }
  }
  const LaneFunction* f = std::find_if(functions, functions + count,
                                       [&](const LaneFunction& g) { return g.name == function; });
  std::vector<Ends> all(lanes.size()), results(cases.size());
  for (std::size_t k = 0; k < lanes.size(); k += width) f->call(&lanes[k], &all[k]);
  for (std::size_t k = 0; k < cases.size(); ++k) results[k] = all[places[k]];
  return results;
}

std::vector<LaneSet> lane_sets() {
  std::vector<LaneSet> sets = {lane_set_of<1>("scalar"), lane_set_of<2>("two lanes")};
#ifdef __x86_64__
  for (const Kernels& kernels : available_kernels()) {
    if (kernels.name == "avx2") sets.push_back(avx2_set());
    if (kernels.name == "avx512") sets.push_back(avx512_set());
  }
#endif
  return sets;
}

}  // namespace isoroot::lane_testing
