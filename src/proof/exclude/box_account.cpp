#include "proof/exclude/box_account.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <utility>

namespace isoroot {

bool is_within(const std::vector<Ends>& inner, const std::vector<Ends>& outer) {
  return std::ranges::equal(inner, outer, [](const Ends& a, const Ends& b) {
    return b.lower <= a.lower && a.upper <= b.upper;
  });
}

bool overlap(const std::vector<Ends>& box, const std::vector<Ends>& other) {
  return std::ranges::equal(box, other, [](const Ends& a, const Ends& b) {
    const bool is_inside = b.lower <= a.lower && a.upper <= b.upper;
    return is_inside || std::max(a.lower, b.lower) < std::min(a.upper, b.upper);
  });
}

void BoxAccount::sort(bool (*before)(const SearchBox&, const SearchBox&) noexcept) {
  std::ranges::stable_sort(open_, before);
}

std::span<BoxStack> BoxAccount::deal(std::size_t boxes, std::size_t stacks) {
  collect();
  stacks_ = std::vector<BoxStack>(std::max<std::size_t>(stacks, 1), BoxStack(space_));
  const std::size_t first = open_.size() - std::min(open_.size(), boxes);
  for (std::size_t k = first; k < open_.size(); ++k)
    stacks_[k % stacks_.size()].open_.push_back(std::move(open_[k]));
  open_.resize(first);
  return stacks_;
}

void BoxAccount::collect() {
  for (BoxStack& stack : stacks_) {
    std::ranges::move(stack.tiny_, std::back_inserter(open_));
    std::ranges::move(stack.open_, std::back_inserter(open_));
  }
  stacks_.clear();
}

void BoxAccount::drop_if(BoxStack& stack,
                         const std::function<bool(const SearchBox&)>& is_accounted_for) const {
  const auto is_it = [&](const BoxStack& own) { return &own == &stack; };
  if (std::ranges::none_of(stacks_, is_it)) throw std::logic_error("a stack of another paving");
  std::erase_if(stack.open_, is_accounted_for);
  std::erase_if(stack.tiny_, is_accounted_for);
}

void BoxAccount::cut_out(const std::vector<Ends>& accounted_for) {
  const auto overlaps = [&](const SearchBox& box) { return overlap(box.sides, accounted_for); };
  const auto cut_from = [&](std::vector<SearchBox>& boxes, std::vector<SearchBox>& open) {
    std::vector<SearchBox> parts;
    for (SearchBox box : boxes) {
      if (!overlaps(box)) continue;
      for (std::size_t j = 0; j < box.sides.size(); ++j) {
        const auto [lower, upper] = accounted_for[j];
        if (box.sides[j].lower < lower) parts.emplace_back(box).sides[j].upper = lower;
        if (upper < box.sides[j].upper) parts.emplace_back(box).sides[j].lower = upper;
        box.sides[j] = {std::max(box.sides[j].lower, lower), std::min(box.sides[j].upper, upper)};
      }
    }
    std::erase_if(boxes, overlaps);
    std::ranges::move(parts, std::back_inserter(open));
  };
  cut_from(open_, open_);
  for (BoxStack& stack : stacks_) {
    cut_from(stack.open_, stack.open_);
    cut_from(stack.tiny_, stack.open_);
  }
}

bool BoxAccount::resume_on_trust(std::string_view bytes) {
  BoxStack saved(space_);
  ByteReader in(bytes);
  if (!saved.read_on_trust(in) || !saved.tiny().empty()) return false;
  open_ = saved.open();
  return true;
}

void BoxAccount::set_aside(SearchBox neighbourhood, BoxStack& stack) {
  aside_.push_back(std::move(neighbourhood));
  drop_if(stack, [&](const SearchBox& box) { return is_within(box.sides, aside_.back().sides); });
}

}  // namespace isoroot
