#include "proof/exclude/box_stack.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/float_environment.hpp"

namespace isoroot {

static void put_item(ByteWriter& out, const Ends& side) { out.put(side.lower, side.upper); }
static void get_item(ByteReader& in, Ends& side) { in.get(side.lower, side.upper); }

static void put_item(ByteWriter& out, const SearchBox& box) {
  out.put(box.cuts, box.is_far, box.sides);
}
static void get_item(ByteReader& in, SearchBox& box) {
  const std::uint64_t cuts = in.word();
  in.require(cuts <= std::numeric_limits<std::int32_t>::max());
  box.cuts = static_cast<std::uint32_t>(cuts);
  const std::uint64_t is_far = in.word();
  in.require(is_far <= 1);
  box.is_far = is_far == 1;
  in.get(box.sides);
}

void branch(const SearchSpace& space, BoxTrial trial, std::vector<SearchBox>& open,
            std::vector<SearchBox>& tiny) {
  if (trial.empty) return;
  const auto keep = [&](SearchBox&& box, std::vector<SearchBox>& list) {
    if (space.clip(box)) list.push_back(std::move(box));
  };
  const auto [next, j, at] = trial.advice;
  std::vector<Ends>& sides = trial.box.sides;
  if (next == Advice::Next::cut && sides.at(j).lower <= at && at <= sides[j].upper) {
    ++trial.box.cuts;
    SearchBox upper_part = trial.box;
    upper_part.sides[j].lower = sides[j].upper = at;
    keep(std::move(upper_part), open);
  }
  keep(std::move(trial.box), next == Advice::Next::tiny ? tiny : open);
}

void BoxStack::contract(const Contractor& contractor, const std::function<std::size_t()>& batch) {
  const FloatEnvironment environment;
  std::vector<SearchBox> whole = space_.charts();
  try {
    space_.contract(contractor, [&](std::vector<BoxTrial>& trials) {
      for (; !trials.empty(); trials.pop_back()) {
        further_work_ += trials.back().work;
        branch(space_, std::move(trials.back()), open_, tiny_);
      }
      for (const std::size_t most = batch(); !open_.empty() && trials.size() < most;
           open_.pop_back()) {
        trials.push_back({std::move(open_.back())});
      }
    });
  } catch (...) {
    open_ = std::move(whole);
    throw;
  }
}

void BoxStack::write(ByteWriter& out) const { out.put(space_.choices(), open_, tiny_); }

bool BoxStack::read_on_trust(ByteReader& in) {
  std::vector<std::int64_t> choices;
  std::vector<SearchBox> open;
  std::vector<SearchBox> tiny;
  in.get(choices, open, tiny);
  in.require(choices == space_.choices());
  const auto fits = [&](const SearchBox& box) { return space_.admits(box); };
  if (!in.finished() || !std::ranges::all_of(open, fits) || !std::ranges::all_of(tiny, fits))
    return false;
  open_ = std::move(open);
  tiny_ = std::move(tiny);
  return true;
}

}  // namespace isoroot
