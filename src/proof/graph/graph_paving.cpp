#include "proof/graph/graph_paving.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "proof/exclude/frame.hpp"
#include "proof/graph/block_cover.hpp"
#include "proof/graph/linear_part.hpp"

namespace isoroot {

namespace {

// A root of the model is in the neighbourhood's interior or outside it, so enough bits show which.
bool holds_root(const Neighbourhood& known, const std::vector<ExactCoordinate>& root) {
  Box<Float> box;
  for (const Ends& side : known.sides()) box.emplace_back(Float(side.lower), Float(side.upper));
  for (int precision = Float::least_precision;; precision *= 2) {
    Box<Float> x;
    for (const ExactCoordinate& coordinate : root) x.push_back(coordinate.enclosure(precision));
    if (!meet(x, box) || is_subset(x, box)) return meet(x, box);
  }
}

}  // namespace

// From the back, where a split box has them longest.
bool has_infinite_side(const std::vector<Ends>& box) {
  return std::any_of(box.rbegin(), box.rend(),
                     [](const Ends& side) { return !std::isfinite(side.upper - side.lower); });
}

std::vector<Ends> ends_around(const Box<Float>& x) {
  std::vector<Ends> box;
  box.reserve(x.size());
  for (const Interval<Float>& side : x)
    box.push_back({side.lower().to_double(Round::down), side.upper().to_double(Round::up)});
  return box;
}

void GraphPaving::add(ProvedRoot root, BoxStack& stack) {
  const std::vector<Ends> unique = Frame().within(roots_.emplace_back(std::move(root)).outer());
  drop_if(stack, [&](const SearchBox& box) { return is_within(box.sides, unique); });
}

void GraphPaving::add(ProvedRoot root) {
  const std::vector<Ends> unique = Frame().within(roots_.emplace_back(std::move(root)).outer());
  std::erase_if(open_, [&](const SearchBox& box) { return is_within(box.sides, unique); });
}

void GraphPaving::add(Neighbourhood neighbourhood) {
  neighbourhoods_.push_back(neighbourhood.sides());
  const auto is_same = [&](const Neighbourhood& known) {
    return holds_root(known, *neighbourhood.root());
  };
  if (neighbourhood.root() && std::ranges::none_of(exact_roots_, is_same))
    exact_roots_.push_back(std::move(neighbourhood));
  cut_out(neighbourhoods_.back());
}

bool GraphPaving::is_settled(const Box<Float>& cluster) const {
  const std::vector<Ends> box = ends_around(cluster);
  return std::ranges::any_of(neighbourhoods_,
                             [&](const std::vector<Ends>& known) { return is_within(box, known); });
}

void GraphPaving::add(const FineCover& cover) {
  if (!cover.cells().empty()) return;
  roots_.insert(roots_.end(), cover.roots().begin(), cover.roots().end());
  for (const Box<Float>& cluster : cover.clusters()) {
    if (!is_settled(cluster)) clusters_.push_back(cluster);
  }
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

std::size_t GraphPaving::split_last(const BlockCover& cover) {
  const BlockModel& block = cover.block();
  const std::vector<Ends> sides = block.sides_in(open_.at(open_.size() - 1).sides);
  if (&block.whole() != &space_.system().model() || !is_within(sides, cover.box()))
    throw std::logic_error("a cover of another model or box");
  std::vector<std::vector<Ends>> parts = cover.pieces();
  for (std::vector<Ends>& part : parts) {
    for (std::size_t j = 0; j < sides.size(); ++j)
      part[j] = {std::max(part[j].lower, sides[j].lower), std::min(part[j].upper, sides[j].upper)};
  }
  std::erase_if(parts, [](const std::vector<Ends>& part) {
    return std::ranges::any_of(part, [](Ends side) { return side.upper < side.lower; });
  });
  if (parts.empty()) open_.pop_back();
  if (parts.size() > 1) open_.back().cuts += std::bit_width(parts.size() - 1);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    if (k > 0) open_.push_back(open_.back());
    for (std::size_t j = 0; j < sides.size(); ++j)
      open_.back().sides[block.places()[j]] = parts[k][j];
    open_.back().is_far = open_.back().is_far && has_infinite_side(open_.back().sides);
  }
  return parts.size();
}

void GraphPaving::give_up(std::vector<Ends> box) {
  cut_out(aside_.emplace_back(SearchBox{std::move(box)}).sides);
}

}  // namespace isoroot
