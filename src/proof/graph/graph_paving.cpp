#include "proof/graph/graph_paving.hpp"

#include <utility>

#include "proof/exclude/frame.hpp"

namespace isoroot {

void GraphPaving::add(ProvedRoot root, BoxStack& stack) {
  const std::vector<Ends> unique = Frame().within(roots_.emplace_back(std::move(root)).outer());
  drop_if(stack, [&](const SearchBox& box) { return is_within(box.sides, unique); });
}

void GraphPaving::give_up(std::vector<Ends> box) {
  cut_out(aside_.emplace_back(SearchBox{std::move(box)}).sides);
}

}  // namespace isoroot
