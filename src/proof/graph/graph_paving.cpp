#include "proof/graph/graph_paving.hpp"

#include <algorithm>
#include <utility>

#include "proof/exclude/frame.hpp"
#include "proof/graph/linear_part.hpp"

namespace isoroot {

void GraphPaving::add(ProvedRoot root, BoxStack& stack) {
  const std::vector<Ends> unique = Frame().within(roots_.emplace_back(std::move(root)).outer());
  drop_if(stack, [&](const SearchBox& box) { return is_within(box.sides, unique); });
}

void GraphPaving::add(const FineCover& cover) {
  if (!cover.cells().empty()) return;
  roots_.insert(roots_.end(), cover.roots().begin(), cover.roots().end());
  clusters_.insert(clusters_.end(), cover.clusters().begin(), cover.clusters().end());
  cut_out(cover.box());
}

bool GraphPaving::bound_linear_part(const std::vector<Ends>& box, Budget& budget) {
  const std::vector<Ends> ranges = space_.ranges_in(box);
  if (ranges.empty()) return false;
  const std::vector<Ends> bounds = bounds_by_linear_part(space_.system().tape(), ranges, budget);
  std::vector<Ends> rest = box;
  for (std::size_t j = 0; j < box.size(); ++j) {
    for (const Ends tail : {Ends{box[j].lower, std::min(bounds[j].lower, box[j].upper)},
                            Ends{std::max(bounds[j].upper, box[j].lower), box[j].upper}}) {
      if (!(tail.lower < tail.upper)) continue;
      std::vector<Ends> part = rest;
      part[j] = tail;
      cut_out(part);
    }
    rest[j] = {std::max(box[j].lower, bounds[j].lower), std::min(box[j].upper, bounds[j].upper)};
  }
  return rest != box;
}

void GraphPaving::give_up(std::vector<Ends> box) {
  cut_out(aside_.emplace_back(SearchBox{std::move(box)}).sides);
}

}  // namespace isoroot
