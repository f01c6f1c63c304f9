#include "search/path_set.hpp"

#include <algorithm>
#include <utility>

namespace isoroot {

PathSet::Move PathSet::move_for(int level, int care, bool endgame, Selection selection) const {
  // By the third start system, haste has had its chance.
  care = std::max(care, start_.number >= 2 ? 1 : 0);
  const Pass pass{start_, static_cast<std::uint8_t>(level), static_cast<std::uint8_t>(care),
                  endgame};
  const double work =
      static_cast<double>(scheduler_.path_work(pass)) * static_cast<double>(selection.size());
  return {pass, std::move(selection), work};
}

PathSet::Move PathSet::begin() const { return move_for(0, 0, false, {paths_, {}, true}); }

std::optional<PathSet::Move> PathSet::repair_jumps() {
  constexpr int most_care = 2;
  std::vector<std::uint64_t> jumped = std::exchange(arrivals_.together, {});
  roots_.release(start_.number, jumped);
  if (last_.care < most_care) {
    const Refined refined = refined_at(last_.level);
    for (const std::size_t k : coinciding(refined.approaches, Ladder::depth(last_.level))) {
      jumped.push_back(open_[refined.places[k]].path);
    }
    if (jumped.empty()) return std::nullopt;
    std::ranges::sort(jumped);
    return move_for(last_.level, last_.care + 1, last_.endgame, {paths_, std::move(jumped), false});
  }
  for (const std::uint64_t path : jumped) {
    open_.emplace_back().path = path;
    open_.back().level = last_.level;
  }
  std::ranges::sort(open_, {}, &PathResult::path);
  return std::nullopt;
}

std::optional<PathSet::Move> PathSet::deepen_open(bool endgame) const {
  const int level = open_level();
  if (level == Ladder::top) return std::nullopt;
  Selection selection{paths_, {}, false};
  for (const PathResult& end : open_) {
    if (end.level == level) selection.listed.push_back(end.path);
  }
  return move_for(level + 1, 0, endgame, std::move(selection));
}

std::optional<PathSet::Move> PathSet::deepen_diverged(bool endgame) const {
  if (diverged_level() == Ladder::top) return std::nullopt;
  Selection selection{paths_, arrivals_.alone, true};
  for (const PathResult& end : open_) selection.listed.push_back(end.path);
  std::ranges::sort(selection.listed);
  return move_for(diverged_level_ + 1, 0, endgame, std::move(selection));
}

void PathSet::make(Move move) {
  last_ = move.pass;
  if (move.selection.all_but_listed) diverged_level_ = move.pass.level;
  std::erase_if(open_,
                [&](const PathResult& end) { return move.selection.next(end.path) == end.path; });
  JobResult result = scheduler_.run(move.pass, std::move(move.selection), roots_.reals().size());
  const Stop clock;
  roots_.add(start_.number, result.ends);
  arrivals_ = roots_.arrivals(start_.number);
  result.proving_seconds += clock.elapsed();
  for (PathResult& end : std::exchange(result.ends, {})) open_.push_back(std::move(end));
  std::ranges::sort(open_, {}, &PathResult::path);
  totals_.absorb(std::move(result));
}

PathSet::Refined PathSet::refined_at(int level) const {
  Refined refined;
  for (std::size_t k = 0; k < open_.size(); ++k) {
    const PathResult& end = open_[k];
    if (end.kind != PathResult::Kind::open || end.level != level || end.approach.velocity.empty())
      continue;
    refined.approaches.push_back(end.approach);
    refined.places.push_back(k);
  }
  return refined;
}

std::vector<Cluster> PathSet::clusters() const {
  std::vector<Cluster> all;
  for (int level = 1; level <= Ladder::top; ++level) {
    const Refined refined = refined_at(level);
    for (Cluster& cluster : find_clusters(refined.approaches, Ladder::depth(level))) {
      for (std::size_t& member : cluster.members) member = refined.places[member];
      all.push_back(std::move(cluster));
    }
  }
  return all;
}

std::uint64_t PathSet::diverged() const {
  return paths_ - arrivals_.alone.size() - arrivals_.together.size() - open_.size();
}

int PathSet::open_level() const {
  return open_.empty() ? Ladder::top
                       : std::ranges::min_element(open_, {}, &PathResult::level)->level;
}

}  // namespace isoroot
