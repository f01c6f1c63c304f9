#include "homotopy/schedule/job_queue.hpp"

#include <algorithm>
#include <utility>

namespace isoroot {

std::uint64_t Selection::count_below(std::uint64_t end) const {
  const auto count =
      static_cast<std::uint64_t>(std::ranges::lower_bound(listed, end) - listed.begin());
  return all_but_listed ? end - count : count;
}

std::uint64_t Selection::next(std::uint64_t index) const {
  auto entry = std::ranges::lower_bound(listed, index);
  if (!all_but_listed) return entry == listed.end() ? total : *entry;
  for (; entry != listed.end() && *entry == index; ++entry) ++index;
  return std::min(index, total);
}

JobQueue::JobQueue(Setup setup)
    : setup_(std::move(setup)),
      progress_{0, setup_.selection.size(), setup_.real_roots, setup_.stage} {}

std::optional<Job> JobQueue::take(std::uint64_t threads) {
  // Long jobs keep the lanes full. Short ones end together, and lose little to a kill.
  constexpr Work longest_job = 200'000'000;
  const std::scoped_lock lock(mutex_);
  if (setup_.stop.requested()) return std::nullopt;
  const std::uint64_t left = progress_.paths - taken_;
  const std::uint64_t share = setup_.workers == 1 ? left : left / (2 * setup_.workers);
  // Long paths differ much in length, so it takes many to keep eight lanes full.
  const int level = setup_.pass.level;
  const std::uint64_t even_share = (progress_.paths + setup_.workers - 1) / setup_.workers;
  const std::uint64_t least = level == 0   ? 64
                              : level == 1 ? 32
                              : level <= Ladder::last_in_lanes
                                  ? std::clamp<std::uint64_t>(even_share, 8, 96)
                                  : 1;
  const std::uint64_t size =
      threads *
      std::max(least, std::min({share, longest_job / setup_.path_work, std::uint64_t{512}}));
  Job job{setup_.pass, {}};
  while (job.paths.size() < size &&
         (cursor_ = setup_.selection.next(cursor_)) < setup_.selection.total) {
    const auto done = restored_.begin();
    if (done == restored_.end() || cursor_ < done->first) {
      job.paths.push_back(cursor_++);
    } else if (job.paths.empty()) {
      cursor_ = std::max(cursor_, done->second + 1);
      restored_.erase(done);
    } else {
      break;  // A job is one unbroken range.
    }
  }
  taken_ += job.paths.size();
  return job.paths.empty() ? std::nullopt : std::optional(std::move(job));
}

void JobQueue::give(const Job& job, JobResult result, std::string_view stored) {
  trim(result.ends);
  const std::scoped_lock lock(mutex_);
  if (is_saving() && !result.cut_short) {
    setup_.checkpoint->append(setup_.key, job.paths.front(), job.paths.back(), stored);
  }
  const std::uint64_t finished = result.cut_short ? 0 : job.paths.size();
  add(std::move(result), finished);
}

std::vector<Checkpoint::Record> JobQueue::saved() const {
  std::vector<Checkpoint::Record> records;
  if (!is_saving()) return records;
  std::ranges::copy_if(
      setup_.checkpoint->records(), std::back_inserter(records), [&](const auto& r) {
        return r.key == setup_.key && r.first <= r.last && r.last < setup_.selection.total;
      });
  return records;
}

void JobQueue::restore(const Checkpoint::Record& record, JobResult result) {
  const Selection& selection = setup_.selection;
  trim(result.ends);
  const auto fits = [&](const PathResult& end) {
    return record.first <= end.path && end.path <= record.last && selection.holds(end.path) &&
           end.level <= setup_.pass.level &&
           (end.kind != PathResult::Kind::landed || end.proof.index() != 0);
  };
  if (result.cut_short || !std::ranges::all_of(result.ends, fits) ||
      std::ranges::adjacent_find(result.ends, {}, &PathResult::path) != result.ends.end()) {
    return;
  }
  const std::scoped_lock lock(mutex_);
  const auto after = restored_.upper_bound(record.last);
  if (after != restored_.begin() && std::prev(after)->second >= record.first) return;
  restored_[record.first] = record.last;
  const std::uint64_t paths =
      selection.count_below(record.last + 1) - selection.count_below(record.first);
  taken_ += paths;
  add(std::move(result), paths);
}

// Sorts them, and frees what is no longer needed, on the thread that made them.
void JobQueue::trim(std::vector<PathResult>& ends) const {
  std::vector<std::pair<std::uint64_t, PathResult*>> order;
  order.reserve(ends.size());
  for (PathResult& end : ends) order.emplace_back(end.path, &end);
  std::ranges::sort(order);
  std::vector<PathResult> sorted;
  sorted.reserve(ends.size());
  for (const auto& entry : order) {
    PathResult& end = sorted.emplace_back(std::move(*entry.second));
    if (end.proof.index() == 0 || setup_.keep_approximations) continue;
    end.doubles = std::vector<double>();
    end.approach = {};
  }
  ends = std::move(sorted);
}

void JobQueue::add(JobResult result, std::uint64_t paths) {
  for (const PathResult& end : result.ends) {
    if (std::holds_alternative<ProvedRoot>(end.proof)) ++progress_.real_roots;
  }
  if (!result.ends.empty()) ends_[result.ends[0].path].swap(result.ends);
  result_.absorb(std::move(result));
  progress_.paths_done += paths;
  if (setup_.progress) setup_.progress(progress_);
}

void JobQueue::close() {
  const std::scoped_lock lock(mutex_);
  cursor_ = setup_.selection.total;
}

JobResult JobQueue::collect() {
  result_.cut_short = progress_.paths_done < progress_.paths;
  std::size_t count = 0;
  for (const auto& job : ends_) count += job.second.size();
  result_.ends.reserve(count);
  // The jobs' ranges of paths do not overlap.
  for (; !ends_.empty(); ends_.erase(ends_.begin()))
    std::ranges::move(ends_.begin()->second, std::back_inserter(result_.ends));
  return std::move(result_);
}

}  // namespace isoroot
