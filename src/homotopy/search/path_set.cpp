#include "homotopy/search/path_set.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace isoroot {
namespace {

constexpr std::uint64_t least_measured_paths = 8;  // They fill the lanes.

int lowest_level(const std::map<std::uint64_t, int>& levels) {
  int lowest = Ladder::top;
  for (const auto& entry : levels) lowest = std::min(lowest, entry.second);
  return lowest;
}

}  // namespace

Horizon horizon_of(const Problem& problem, const std::vector<Limits>& region) {
  // Margins for what small coefficients can do by their number alone.
  constexpr std::int64_t least_degree = 4;
  constexpr std::int64_t spare_depth = 48;
  constexpr std::int64_t spare_reach = 16;
  const Form& form = problem.forms[problem.lowest_form];
  std::int64_t highest = least_degree;
  for (const Polynomial& p : form.equations) highest = std::max<std::int64_t>(highest, p.degree());
  std::int64_t bits = form.bits;
  for (const Limits& limits : region) {
    for (const std::optional<Rational>& end : {limits.lower, limits.upper}) {
      if (end) bits = std::max(bits, bit_length(top(*end)) - bit_length(bottom(*end)));
    }
  }
  return {Ladder::level_for_depth(highest * bits + spare_depth), bits + spare_reach};
}

Batch PathSet::batch_of(int level, int care, Selection selection) const {
  // By the third start system, haste has had its chance.
  care = std::max(care, start_.number >= 2 ? 1 : 0);
  const Pass pass{start_, static_cast<std::uint8_t>(level), static_cast<std::uint8_t>(care)};
  // Paths that were long in doubles are less so further down.
  double work = std::sqrt(difficulty_) * scheduler_.work_of(pass, selection.size());
  // A few very long paths can set a measurement, so it counts only half.
  if (const auto measured = path_work_.find(level); measured != path_work_.end())
    work = std::sqrt(work * measured->second * std::max(selection.size(), least_measured_paths));
  return {pass, std::move(selection), static_cast<Work>(std::min(work, 1e18))};
}

Batch PathSet::fresh_paths(Selection selection) const {
  Batch batch = batch_of(0, 0, std::move(selection));
  batch.is_fresh = true;
  return batch;
}

std::optional<Batch> PathSet::jumped_paths() {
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
    Batch batch = batch_of(last_.level, last_.care + 1, {paths_, std::move(jumped), false});
    batch.pass.endgame = last_.endgame;
    return batch;
  }
  for (const std::uint64_t path : jumped) {
    open_.emplace_back().path = path;
    open_.back().level = last_.level;
  }
  std::ranges::sort(open_, {}, &PathResult::path);
  return std::nullopt;
}

std::optional<Batch> PathSet::open_paths() const {
  // A path that fails on a high rung is mostly crawling through a valley at infinity, and will take
  // several times as long as the others on the next. So they go ahead of it, by up to two rungs.
  constexpr double crawling_factor = 8;
  const auto crawls = [](const PathResult& end) {
    return end.kind == PathResult::Kind::failed && end.level >= 2;
  };
  const auto turn_of = [&](const PathResult& end) {
    return end.level == Ladder::top ? INT32_MAX : 2 * end.level + (crawls(end) ? 3 : 0);
  };
  if (open_level() == Ladder::top) return std::nullopt;
  const PathResult& first = *std::ranges::min_element(open_, {}, turn_of);
  Selection selection{paths_, {}, false};
  for (const PathResult& end : open_) {
    if (turn_of(end) == turn_of(first)) selection.listed.push_back(end.path);
  }
  Batch batch = batch_of(first.level + 1, 0, std::move(selection));
  if (crawls(first)) {
    const double usual =
        std::sqrt(difficulty_) * scheduler_.work_of(batch.pass, batch.selection.size());
    batch.work = static_cast<Work>(std::min(crawling_factor * usual, 1e18));
  }
  return batch;
}

std::optional<Batch> PathSet::scouts() const {
  const int level = scout_level();
  if (level == Ladder::top) return std::nullopt;
  Selection selection{paths_, {}, false};
  for (const auto& scout : scouts_) {
    if (scout.second == level) selection.listed.push_back(scout.first);
  }
  return batch_of(level + 1, 0, std::move(selection));
}

std::optional<Batch> PathSet::diverging_paths() const {
  const int level = diverged_level();
  if (level == Ladder::top) return std::nullopt;
  Selection selection{paths_, arrivals_.alone, true};
  for (const PathResult& end : open_) selection.listed.push_back(end.path);
  for (const auto& entry : ahead_) {
    if (entry.second > level) selection.listed.push_back(entry.first);
  }
  std::ranges::sort(selection.listed);
  return batch_of(level + 1, 0, std::move(selection));
}

Batch PathSet::part_of(Batch batch) const {
  constexpr std::uint64_t parts = 6;
  constexpr std::uint64_t least_part = 256;
  const std::uint64_t size = std::max(least_part, diverged() / parts);
  if (batch.selection.size() < size * 3 / 2) return batch;
  Selection part{paths_, {batch.selection.next(0)}, false};
  while (part.listed.size() < size)
    part.listed.push_back(batch.selection.next(part.listed.back() + 1));
  return batch_of(batch.pass.level, 0, std::move(part));
}

JobResult PathSet::follow(const Batch& batch) {
  last_ = batch.pass;
  std::erase_if(open_, [&](const PathResult& end) { return batch.selection.holds(end.path); });
  JobResult result = scheduler_.run(batch.pass, batch.selection, roots_.reals().size());
  note_diverging(batch, result);
  if (batch.is_fresh && followed_ == 0)
    difficulty_ = std::clamp(1.0 * result.work / batch.work, 1.0, 16.0);
  if (batch.is_fresh) followed_ += batch.selection.size();
  if (batch.selection.size() >= least_measured_paths && batch.pass.care == 0)
    path_work_[batch.pass.level] = 1.0 * result.work / batch.selection.size();
  const Stop clock;
  roots_.add(start_.number, result.ends);
  arrivals_ = roots_.arrivals(start_.number);
  result.proving_seconds += clock.elapsed();
  const auto has_landed = [&](std::uint64_t path) {
    return std::ranges::binary_search(arrivals_.alone, path);
  };
  if (std::erase_if(turned_, has_landed) > 0)
    far_root_level_ = std::max<int>(far_root_level_, batch.pass.level);
  for (PathResult& end : std::exchange(result.ends, {})) open_.push_back(std::move(end));
  std::ranges::sort(open_, {}, &PathResult::path);
  return result;
}

void PathSet::note_diverging(const Batch& batch, const JobResult& result) {
  // Above the fast rungs, two scouts of a kind have to do.
  const int level = batch.pass.level;
  const std::size_t per_kind = level < 2 ? DivergingSample::most_per_kind : 2;
  const auto was_followed = [&](const auto& entry) { return batch.selection.holds(entry.first); };
  const auto has_end = [&](std::uint64_t path) {
    return std::ranges::binary_search(result.ends, path, {}, &PathResult::path);
  };
  for (const auto& scout : scouts_) {
    if (was_followed(scout) && has_end(scout.first)) turned_.insert(scout.first);
  }
  std::erase_if(scouts_, was_followed);
  std::erase_if(ahead_, was_followed);
  if (batch.selection.all_but_listed && !batch.is_fresh) {
    diverged_level_ = level;
    reach_ = INT32_MAX;
  } else if (level > diverged_level_) {
    for (const std::uint64_t path : batch.selection.listed) {
      if (!has_end(path)) ahead_[path] = level;
    }
  }
  // Without a sample, as from an old checkpoint, all the paths have to be their own scouts.
  if (!result.sampled && level < horizon_.separating_level)
    far_root_level_ = std::max(far_root_level_, level + 1);
  reach_ = std::min(reach_, result.sampled ? result.diverging.least_reach() : 0);
  for (const DivergingSample::Entry& entry : result.diverging.entries(per_kind)) {
    if (entry.reach < horizon_.reach && level < horizon_.separating_level &&
        batch.selection.holds(entry.path) && !has_end(entry.path)) {
      scouts_[entry.path] = level;
    }
  }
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
  return followed_ - arrivals_.alone.size() - arrivals_.together.size() - open_.size();
}

int PathSet::open_level() const {
  return open_.empty() ? Ladder::top
                       : std::ranges::min_element(open_, {}, &PathResult::level)->level;
}

int PathSet::scout_level() const { return lowest_level(scouts_); }

int PathSet::diverged_level() const {
  return diverged() > ahead_.size() ? diverged_level_ : lowest_level(ahead_);
}

}  // namespace isoroot
