#include "proof/exclude/paving.hpp"

#include <algorithm>
#include <utility>

#include "base/float_environment.hpp"

namespace isoroot {

Paving::Paving(const Cover& cover, const ProofSystem* system)
    : BoxAccount(cover), cover_(cover), system_(system) {
  const FloatEnvironment environment;
  if (system != nullptr && cover.frame().moves() && !open_.empty())
    local_.emplace(cover.frame().to_local(system->equations()));
}

std::size_t Paving::add(ProvedRoot root, const std::optional<ProvedRoot>& local) {
  const FloatEnvironment environment;
  const Frame& frame = cover_.frame();
  const ProvedRoot& given = roots_.emplace_back(std::move(root));
  const bool is_same = local_ && local && frame.lies_in(given.inner(), local->outer());
  unique_.push_back(is_same ? Frame().within(local->outer()) : frame.within(given.outer()));
  return unique_.size() - 1;
}

void Paving::drop_within(std::size_t unique, BoxStack& stack) const {
  const FloatEnvironment environment;
  drop_if(stack, [&](const SearchBox& box) {
    return is_within(cover_.in_unknowns(box), unique_.at(unique));
  });
}

// Whether the open boxes and those set aside are all that is left.
bool Paving::lists_all() const { return !has_dealt() && !cover_.is_too_large(); }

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
