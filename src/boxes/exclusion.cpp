#include "boxes/exclusion.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "proof/exclude/uniqueness.hpp"

namespace isoroot {
namespace {

// A round has enough jobs for many cores, each long enough to outweigh its boxes' transport, and
// short enough for a progress bar.
constexpr Work usual_jobs = 32, most_jobs = 256;
constexpr Work least_job_work = 400'000, most_job_work = 10'000'000;
constexpr std::size_t most_boxes_of_a_job = 256;

// Each sample has twice the population of the last, after a search of this many times its work.
constexpr std::size_t first_population = 8;
constexpr std::uint32_t most_doublings = 7;
constexpr Work search_per_sample = 32;

// A neighbourhood starts at the size of the blur around a double root. It grows while stubborn
// boxes turn up beside it, to a size at which a curve is covered by some hundreds.
constexpr double least_aside_radius = 0x1p-24, most_aside_radius = 0x1p-6, aside_growth = 8;

// No machine finishes a tree of this many boxes.
constexpr double endless_boxes = 0x1p56;
constexpr Work work_to_compare_boxes = 20;

Work work_of_a_proof(const ProofSystem& f) {
  const Work n = f.size();
  return 2'000 * n + 10 * n * n + 20 * f.exact().coefficients.size();
}

SearchBox widened(SearchBox box, double radius) {
  for (Ends& side : box.sides) {
    side = {std::max(side.lower - radius, -1.0), std::min(side.upper + radius, 1.0)};
  }
  return box;
}

}  // namespace

std::string_view describe(Obstacle obstacle) {
  switch (obstacle) {
    case Obstacle::too_large:
      return "the system is too large for exclusion";
    case Obstacle::at_infinity:
      return "there seems to be a real root at infinity, or very far out";
    case Obstacle::endless:
      return "there are too many boxes to search";
    case Obstacle::singular:
      return "there seems to be a real root that is multiple, ill-conditioned or not isolated";
    case Obstacle::none:
      break;
  }
  return {};
}

Exclusion::Exclusion(const Cover& cover, const ProofSystem* proof, const Kernels& kernels,
                     Stop stop, Stubborn stubborn)
    : cover_(cover),
      proof_(proof),
      kernels_(kernels),
      stop_(stop),
      stubborn_(stubborn),
      pending_(cover.charts()),
      obstacle_(cover.obstacle()) {}

bool Exclusion::is_running() const {
  return !pending_.empty() && (obstacle_ == Obstacle::none || stubborn_ == Stubborn::set_aside);
}

ExclusionReport Exclusion::advance(Work allowance, std::span<const ProvedRoot> known,
                                   const BoxRunner& runner) {
  const FloatEnvironment environment;
  known_ = known;
  const Work limit = work_ + std::min(allowance, unlimited_work);
  while (is_running() && work_ < limit && !stop_.requested()) {
    const Work before = work_;
    if (!sample_ ||
        (sample_->done() && searched_since_sample_ > search_per_sample * sample_work_)) {
      sample_.emplace(pending_, first_population << std::min(samples_, most_doublings),
                      Random(samples_));
      ++samples_;
      sample_work_ = searched_since_sample_ = 0;
    }
    if (sample_->done()) {
      search(limit - work_, runner);
    } else {
      sample(limit - work_);
    }
    if (work_ == before) break;
  }
  known_ = {};
  return report();
}

void Exclusion::sample(Work allowance) {
  const BoxResult result = sample_->descend(cover_, kernels_, Budget(allowance, stop_));
  work_ += result.work;
  sample_work_ += result.work;
  boxes_ += result.tests;
  for (const SearchBox& speck : result.specks) {
    if (account_for(speck) != nullptr) continue;
    meet_obstacle(speck);
    break;
  }
  if (is_running() && stubborn_ == Stubborn::give_way && sample_->done() &&
      sample_->boxes() > endless_boxes) {
    obstacle_ = Obstacle::endless;
  }
}

void Exclusion::search(Work allowance, const BoxRunner& runner) {
  // Rounds grow with the work so far, so that an obstacle is heeded soon.
  std::vector<BoxJob> jobs =
      deal(std::min(allowance, std::max(work_, usual_jobs * least_job_work)));
  std::vector<BoxResult> results = runner(jobs);
  results.resize(jobs.size());
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    if (results[k].tests == 0) results[k] = {std::move(jobs[k].boxes), {}};
    take(std::move(results[k]));
  }
}

// Deals the deepest boxes like cards, so that each job gets small ones and large ones.
std::vector<BoxJob> Exclusion::deal(Work allowance) {
  const Work job_work = std::clamp(allowance / usual_jobs, least_job_work, most_job_work);
  const std::size_t count =
      std::clamp<std::size_t>(std::min(allowance / job_work, most_jobs), 1, pending_.size());
  const std::uint64_t tests = std::min(job_work, allowance) / cover_.box_work() + 1;
  std::vector<BoxJob> jobs(count, {{}, tests});
  std::ranges::stable_sort(pending_, {}, &SearchBox::cuts);
  const std::size_t first =
      pending_.size() - std::min(pending_.size(), count * most_boxes_of_a_job);
  for (std::size_t k = first; k < pending_.size(); ++k) {
    jobs[k % count].boxes.push_back(std::move(pending_[k]));
  }
  pending_.resize(first);
  return jobs;
}

void Exclusion::take(BoxResult result) {
  work_ += result.work;
  searched_since_sample_ += result.work;
  boxes_ += result.tests;
  const std::size_t old_aside = aside_.size();
  for (SearchBox& speck : result.specks) {
    const auto holds_speck = [&](const Neighbourhood& n) {
      return is_within(speck.sides, n.box.sides);
    };
    if (std::any_of(aside_.begin() + old_aside, aside_.end(), holds_speck)) continue;
    if (obstacle_ != Obstacle::none && stubborn_ == Stubborn::give_way) {
      pending_.push_back(std::move(speck));
    } else if (const std::vector<Ends>* unique = account_for(speck)) {
      std::erase_if(result.left, [&](const SearchBox& box) {
        return is_within(cover_.in_unknowns(box), *unique);
      });
    } else {
      meet_obstacle(speck);
      set_aside(speck);
      std::erase_if(result.left, [&](const SearchBox& box) {
        return is_within(box.sides, aside_.back().box.sides);
      });
    }
  }
  std::ranges::move(result.left, std::back_inserter(pending_));
}

// A box of uniqueness that holds the speck, valid until the next call; null if none is found.
const std::vector<Ends>* Exclusion::account_for(const SearchBox& speck) {
  const std::vector<Ends> x = cover_.in_unknowns(speck);
  work_ += work_to_compare_boxes * (unique_.size() + known_.size());
  const auto holds_x = [&](const std::vector<Ends>& box) { return is_within(x, box); };
  if (const auto old = std::ranges::find_if(unique_, holds_x); old != unique_.end()) return &*old;
  std::optional<ProvedRoot> root;
  if (proof_ != nullptr) {
    root = prove_around(*proof_, x);
    work_ += work_of_a_proof(*proof_);
  }
  if (root) {
    const auto is_same = [&](const ProvedRoot& other) {
      return std::ranges::equal(other.inner(), root->outer(), [](const auto& a, const auto& b) {
        return b.lower() <= a.lower() && a.upper() <= b.upper();
      });
    };
    if (std::ranges::none_of(known_, is_same)) fresh_.push_back(*root);
    return &unique_.emplace_back(doubles_within(*root));
  }
  for (const ProvedRoot& other : known_) {
    std::vector<Ends> box = doubles_within(other);
    if (holds_x(box)) return &unique_.emplace_back(std::move(box));
  }
  return nullptr;
}

void Exclusion::meet_obstacle(const SearchBox& speck) {
  if (obstacle_ != Obstacle::none) return;
  obstacle_ = cover_.is_far(speck) ? Obstacle::at_infinity : Obstacle::singular;
}

void Exclusion::set_aside(const SearchBox& speck) {
  double radius = least_aside_radius;
  for (const Neighbourhood& other : aside_) {
    const double grown = std::min(other.radius * aside_growth, most_aside_radius);
    if (grown > radius && is_within(speck.sides, widened(other.box, other.radius).sides)) {
      radius = grown;
    }
  }
  work_ += work_to_compare_boxes * aside_.size();
  aside_.push_back({widened(speck, radius), radius});
}

ExclusionReport Exclusion::report() {
  ExclusionReport report;
  report.obstacle = obstacle_;
  report.roots = std::exchange(fresh_, {});
  report.work = work_;
  report.boxes = boxes_;
  const auto add_to_hull = [&](const SearchBox& box) {
    const std::vector<Ends> x = cover_.in_unknowns(box);
    if (report.hull_left.empty()) report.hull_left = x;
    for (std::size_t j = 0; j < x.size(); ++j) {
      Ends& side = report.hull_left[j];
      side = {std::min(side.lower, x[j].lower), std::max(side.upper, x[j].upper)};
    }
  };
  report.share_cleared = 1;
  for (const SearchBox& box : pending_) {
    add_to_hull(box);
    report.share_cleared -=
        std::ldexp(1.0 / static_cast<double>(cover_.charts().size()), -static_cast<int>(box.cuts));
  }
  report.share_cleared = std::max(report.share_cleared, 0.0);
  for (const Neighbourhood& neighbourhood : aside_) add_to_hull(neighbourhood.box);

  if (cover_.obstacle() == Obstacle::too_large) {
    report.hull_left = cover_.limits();
    report.share_cleared = 0;
  } else if (pending_.empty() && aside_.empty()) {
    report.state = ExclusionReport::State::cleared;
    report.obstacle = Obstacle::none;
    return report;
  }
  report.work_left = unlimited_work;
  if (!is_running()) {
    report.state = ExclusionReport::State::gave_way;
  } else if (sample_) {
    // An estimate that has been overrun says only that the end is not near.
    const auto searched = static_cast<double>(searched_since_sample_);
    const double whole = sample_->boxes() * static_cast<double>(cover_.box_work());
    const double left = std::max(whole - searched, searched / 4);
    if (left < static_cast<double>(unlimited_work)) report.work_left = static_cast<Work>(left);
  }
  return report;
}

}  // namespace isoroot
