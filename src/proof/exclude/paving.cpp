#include "proof/exclude/paving.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <utility>

#include "base/float_environment.hpp"

namespace isoroot {

bool is_within(const std::vector<Ends>& inner, const std::vector<Ends>& outer) {
  return std::ranges::equal(inner, outer, [](const Ends& a, const Ends& b) {
    return b.lower <= a.lower && a.upper <= b.upper;
  });
}

Paving::Paving(const Cover& cover, const ProofSystem* system)
    : cover_(cover), system_(system), open_(cover.charts()) {
  const FloatEnvironment environment;
  if (system != nullptr && cover.frame().moves() && !open_.empty())
    local_.emplace(cover.frame().to_local(system->equations()));
}

void Paving::sort(bool (*before)(const SearchBox&, const SearchBox&) noexcept) {
  std::ranges::stable_sort(open_, before);
}

std::span<BoxStack> Paving::deal(std::size_t boxes, std::size_t stacks) {
  collect();
  stacks_ = std::vector<BoxStack>(std::max<std::size_t>(stacks, 1), BoxStack(cover_));
  const std::size_t first = open_.size() - std::min(open_.size(), boxes);
  for (std::size_t k = first; k < open_.size(); ++k)
    stacks_[k % stacks_.size()].open_.push_back(std::move(open_[k]));
  open_.resize(first);
  return stacks_;
}

void Paving::collect() {
  for (BoxStack& stack : stacks_) {
    std::ranges::move(stack.tiny_, std::back_inserter(open_));
    std::ranges::move(stack.open_, std::back_inserter(open_));
  }
  stacks_.clear();
}

std::size_t Paving::add(ProvedRoot root, const std::optional<ProvedRoot>& local) {
  const FloatEnvironment environment;
  const Frame& frame = cover_.frame();
  const ProvedRoot& given = roots_.emplace_back(std::move(root));
  const bool is_same = local_ && local && frame.lies_in(given.inner(), local->outer());
  unique_.push_back(is_same ? Frame().within(local->outer()) : frame.within(given.outer()));
  return unique_.size() - 1;
}

template <class Predicate>
void Paving::drop_if(BoxStack& stack, Predicate is_accounted_for) const {
  const auto is_it = [&](const BoxStack& own) { return &own == &stack; };
  if (std::ranges::none_of(stacks_, is_it)) throw std::logic_error("a stack of another paving");
  std::erase_if(stack.open_, is_accounted_for);
  std::erase_if(stack.tiny_, is_accounted_for);
}

void Paving::drop_within(std::size_t unique, BoxStack& stack) const {
  const FloatEnvironment environment;
  drop_if(stack, [&](const SearchBox& box) {
    return is_within(cover_.in_unknowns(box), unique_.at(unique));
  });
}

void Paving::set_aside(SearchBox neighbourhood, BoxStack& stack) {
  aside_.push_back(std::move(neighbourhood));
  drop_if(stack, [&](const SearchBox& box) { return is_within(box.sides, aside_.back().sides); });
}

// Whether the open boxes and those set aside are all that is left.
bool Paving::lists_all() const { return stacks_.empty() && !cover_.is_too_large(); }

std::vector<Ends> Paving::hull() const {
  const FloatEnvironment environment;
  if (!lists_all()) return cover_.frame().around(cover_.limits());
  std::vector<Ends> hull;
  for (const std::vector<SearchBox>* boxes : {&open_, &aside_}) {
    for (const SearchBox& box : *boxes) {
      const std::vector<Ends> x = cover_.in_unknowns(box);
      if (hull.empty()) hull = x;
      for (std::size_t j = 0; j < x.size(); ++j)
        hull[j] = {std::min(hull[j].lower, x[j].lower), std::max(hull[j].upper, x[j].upper)};
    }
  }
  return cover_.frame().around(std::move(hull));
}

std::optional<Cleared> Paving::cleared() const {
  if (!lists_all() || !open_.empty() || !aside_.empty()) return std::nullopt;
  return Cleared(cover_.region(), roots_, system_);
}

}  // namespace isoroot
