#include "solve/attempt.hpp"

#include <algorithm>
#include <utility>

namespace isoroot {

Attempt::Move Attempt::move_for(int level, int care, bool pin, Selection selection) const {
  // By the third start system, haste has had its chance.
  care = std::max(care, start_.number >= 2 ? 1 : 0);
  const Pass pass{start_, static_cast<std::uint8_t>(level), static_cast<std::uint8_t>(care), pin};
  const double work =
      static_cast<double>(crew_.path_work(pass)) * static_cast<double>(selection.size());
  return {pass, std::move(selection), work};
}

Attempt::Move Attempt::begin() const { return move_for(0, 0, false, {paths_, {}, true}); }

std::optional<Attempt::Move> Attempt::repair_jumps() {
  constexpr int most_care = 2;
  std::vector<std::uint64_t> jumped = std::exchange(arrivals_.together, {});
  roots_.release(start_.number, jumped);
  if (last_.care < most_care) {
    const Pinned pinned = pinned_at(last_.level);
    for (const std::size_t k : coinciding(pinned.approaches, Ladder::depth(last_.level))) {
      jumped.push_back(open_[pinned.places[k]].path);
    }
    if (jumped.empty()) return std::nullopt;
    std::ranges::sort(jumped);
    return move_for(last_.level, last_.care + 1, last_.pin, {paths_, std::move(jumped), false});
  }
  for (const std::uint64_t path : jumped) {
    open_.emplace_back().path = path;
    open_.back().level = last_.level;
  }
  std::ranges::sort(open_, {}, &Ending::path);
  return std::nullopt;
}

std::optional<Attempt::Move> Attempt::deepen_open(bool pin) const {
  const int level = open_level();
  if (level == Ladder::top) return std::nullopt;
  Selection selection{paths_, {}, false};
  for (const Ending& ending : open_) {
    if (ending.level == level) selection.listed.push_back(ending.path);
  }
  return move_for(level + 1, 0, pin, std::move(selection));
}

std::optional<Attempt::Move> Attempt::deepen_diverged(bool pin) const {
  if (diverged_level() == Ladder::top) return std::nullopt;
  Selection selection{paths_, arrivals_.alone, true};
  for (const Ending& ending : open_) selection.listed.push_back(ending.path);
  std::ranges::sort(selection.listed);
  return move_for(diverged_level_ + 1, 0, pin, std::move(selection));
}

void Attempt::make(Move move) {
  last_ = move.pass;
  if (move.selection.all_but_listed) diverged_level_ = move.pass.level;
  std::erase_if(
      open_, [&](const Ending& ending) { return move.selection.next(ending.path) == ending.path; });
  Harvest harvest = crew_.run(move.pass, std::move(move.selection), roots_.reals().size());
  const Stop clock;
  roots_.add(start_.number, harvest.endings);
  arrivals_ = roots_.arrivals(start_.number);
  harvest.proving_seconds += clock.elapsed();
  for (Ending& ending : std::exchange(harvest.endings, {})) open_.push_back(std::move(ending));
  std::ranges::sort(open_, {}, &Ending::path);
  totals_.absorb(std::move(harvest));
}

Attempt::Pinned Attempt::pinned_at(int level) const {
  Pinned pinned;
  for (std::size_t k = 0; k < open_.size(); ++k) {
    const Ending& ending = open_[k];
    if (ending.kind != Ending::Kind::open || ending.level != level ||
        ending.approach.velocity.empty())
      continue;
    pinned.approaches.push_back(ending.approach);
    pinned.places.push_back(k);
  }
  return pinned;
}

std::vector<Cluster> Attempt::clusters() const {
  std::vector<Cluster> all;
  for (int level = 1; level <= Ladder::top; ++level) {
    const Pinned pinned = pinned_at(level);
    for (Cluster& cluster : find_clusters(pinned.approaches, Ladder::depth(level))) {
      for (std::size_t& member : cluster.members) member = pinned.places[member];
      all.push_back(std::move(cluster));
    }
  }
  return all;
}

std::uint64_t Attempt::diverged() const {
  return paths_ - arrivals_.alone.size() - arrivals_.together.size() - open_.size();
}

int Attempt::open_level() const {
  return open_.empty() ? Ladder::top : std::ranges::min_element(open_, {}, &Ending::level)->level;
}

}  // namespace isoroot
