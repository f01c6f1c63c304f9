#include "boxes/exclusion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "boxes/uniqueness.hpp"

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

// A neighbourhood starts at the size of the blur around a double root. It grows while undecided
// boxes turn up beside it, to a size at which a curve is covered by some hundreds.
constexpr double least_aside_radius = 0x1p-24, most_aside_radius = 0x1p-6, aside_growth = 8;

// No machine finishes a tree of this many boxes.
constexpr double endless_boxes = 0x1p56;
constexpr Work work_to_compare_boxes = 20;
// How many proofs in doubles take as long as one in more bits.
constexpr Work work_beyond_doubles = 50;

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

Exclusion::Exclusion(const Cover& cover, const ProofSystem* proof, Contractor contractor, Stop stop,
                     Undecided undecided)
    : cover_(cover),
      proof_(proof),
      contractor_(contractor),
      stop_(stop),
      undecided_(undecided),
      box_work_(cover.work_of_one_box()),
      paving_(cover, proof) {
  if (cover.has_root_at_infinity()) obstacle_ = Obstacle::at_infinity;
  if (cover.is_too_large()) obstacle_ = Obstacle::too_large;
}

bool Exclusion::is_running() const {
  return !paving_.open().empty() &&
         (obstacle_ == Obstacle::none || undecided_ == Undecided::set_aside);
}

ExclusionReport Exclusion::advance(Work allowance, std::span<const ProvedRoot> known,
                                   const BoxRunner& runner) {
  const FloatEnvironment environment;
  known_ = known;
  if (saved_) return replay(allowance);
  const Work limit = work_ + std::min(allowance, unlimited_work);
  while (is_running() && work_ < limit && !stop_.requested()) {
    const Work before = work_;
    if (!sample_ && (samples_ == 0 || searched_since_sample_ > search_per_sample * sample_work_)) {
      sample_.emplace(paving_.open(), first_population << std::min(samples_, most_doublings),
                      Random(samples_));
      ++samples_;
      sample_work_ = searched_since_sample_ = 0;
    }
    if (sample_) {
      sample(limit - work_);
    } else {
      search(limit - work_, runner);
    }
    if (work_ == before) break;
  }
  ExclusionReport outcome = report();
  calls_.push_back({allowance, work_, outcome.work_left, obstacle_, settled_.size()});
  return outcome;
}

void Exclusion::sample(Work allowance) {
  Budget budget(allowance, stop_);
  const std::uint64_t earlier_tests = sample_->tests();
  const std::vector<SearchBox> tiny = sample_->descend(cover_, contractor_, budget);
  work_ += budget.spent();
  sample_work_ += budget.spent();
  boxes_ += sample_->tests() - earlier_tests;
  for (const SearchBox& box : tiny) {
    if (box_of_uniqueness(box)) continue;
    meet_obstacle(box);
    break;
  }
  sampled_boxes_ = sample_->boxes();
  if (!sample_->done()) return;
  sample_.reset();
  if (is_running() && undecided_ == Undecided::give_way && sampled_boxes_ > endless_boxes)
    obstacle_ = Obstacle::endless;
}

void Exclusion::search(Work allowance, const BoxRunner& runner) {
  // Rounds grow with the work so far, so that an obstacle is heeded soon.
  std::vector<BoxJob> jobs =
      deal(std::min(allowance, std::max(work_, usual_jobs * least_job_work)));
  runner(jobs);
  for (const BoxJob& job : jobs) {
    work_ += job.work;
    searched_since_sample_ += job.work;
    boxes_ += job.tests;
    settle_tiny_boxes(job.stack);
  }
  paving_.collect();
}

// Deals the deepest boxes like cards, so that each job gets small ones and large ones.
std::vector<BoxJob> Exclusion::deal(Work allowance) {
  const Work job_work = std::clamp(allowance / usual_jobs, least_job_work, most_job_work);
  const std::size_t count =
      std::clamp<std::size_t>(std::min(allowance / job_work, most_jobs), 1, paving_.open().size());
  const std::uint64_t tests = std::min(job_work, allowance) / box_work_ + 1;
  paving_.sort([](const SearchBox& a, const SearchBox& b) noexcept { return a.cuts < b.cuts; });
  std::vector<BoxJob> jobs;
  for (BoxStack& stack : paving_.deal(count * most_boxes_of_a_job, count))
    jobs.push_back({stack, tests});
  return jobs;
}

void Exclusion::settle_tiny_boxes(BoxStack& stack) {
  const std::size_t earlier = paving_.aside().size();
  for (const SearchBox& tiny : std::vector(stack.tiny())) {
    if (obstacle_ != Obstacle::none && undecided_ == Undecided::give_way) return;
    const auto holds_it = [&](const SearchBox& box) { return is_within(tiny.sides, box.sides); };
    if (std::ranges::any_of(std::span(paving_.aside()).subspan(earlier), holds_it)) continue;
    if (const std::optional<std::size_t> unique = box_of_uniqueness(tiny)) {
      paving_.drop_within(*unique, stack);
    } else {
      meet_obstacle(tiny);
      set_aside(tiny, stack);
    }
  }
}

// The number of one that holds the tiny box, if one is known or can be proved.
std::optional<std::size_t> Exclusion::box_of_uniqueness(const SearchBox& tiny) {
  const std::vector<Ends> x = cover_.in_unknowns(tiny);
  const std::vector<std::vector<Ends>>& unique = paving_.unique();
  work_ += work_to_compare_boxes * (unique.size() + known_.size());
  for (std::size_t k = 0; k < unique.size(); ++k) {
    if (is_within(x, unique[k])) return k;
  }
  const Frame& frame = cover_.frame();
  std::optional<ProvedRoot> root;
  std::optional<ProvedRoot> local;
  if (proof_ != nullptr) {
    root = prove_around(*proof_, frame.around(x));
    work_ += work_of_a_proof(*proof_);
  }
  if (const ProofSystem* const local_system = paving_.local_system()) {
    local = prove_around(*local_system, x);
    work_ += work_of_a_proof(*local_system);
    if (local && !root) {
      root = prove_as_given(*proof_, frame, *local_system, *local, stop_);
      work_ += work_beyond_doubles * work_of_a_proof(*proof_);
    }
  }
  if (root) {
    const auto is_same = [&](const ProvedRoot& other) {
      return is_subset(other.inner(), root->outer());
    };
    if (std::ranges::none_of(known_, is_same)) fresh_.push_back(*root);
    settled_.push_back(tiny);
    return paving_.add(std::move(*root), local);
  }
  for (const ProvedRoot& other : known_) {
    if (!is_within(x, frame.within(other.outer()))) continue;
    settled_.push_back(tiny);
    return paving_.add(other);
  }
  return std::nullopt;
}

void Exclusion::meet_obstacle(const SearchBox& tiny) {
  if (obstacle_ != Obstacle::none) return;
  // Below this w, an obstacle is best blamed on infinity.
  constexpr double least_near_w = 0x1p-8;
  const bool is_far = cover_.is_projective() && std::abs(tiny.sides.back().lower) < least_near_w;
  obstacle_ = is_far ? Obstacle::at_infinity : Obstacle::singular;
}

void Exclusion::set_aside(const SearchBox& tiny, BoxStack& stack) {
  double radius = least_aside_radius;
  for (std::size_t k = 0; k < radii_.size(); ++k) {
    const double grown = std::min(radii_[k] * aside_growth, most_aside_radius);
    if (grown > radius && is_within(tiny.sides, widened(paving_.aside()[k], radii_[k]).sides))
      radius = grown;
  }
  work_ += work_to_compare_boxes * radii_.size();
  radii_.push_back(radius);
  paving_.set_aside(widened(tiny, radius), stack);
}

ExclusionReport Exclusion::report() {
  known_ = {};
  ExclusionReport report;
  report.obstacle = obstacle_;
  report.roots = std::exchange(fresh_, {});
  report.work = work_;
  report.boxes = boxes_;
  report.hull_left = paving_.hull();
  report.share_cleared = cover_.is_too_large() ? 0 : 1;
  for (const SearchBox& box : paving_.open()) {
    report.share_cleared -=
        std::ldexp(1.0 / static_cast<double>(cover_.charts().size()), -static_cast<int>(box.cuts));
  }
  report.share_cleared = std::max(report.share_cleared, 0.0);
  report.cleared = paving_.cleared();
  if (report.cleared) {
    report.state = ExclusionReport::State::cleared;
    report.obstacle = Obstacle::none;
    return report;
  }
  report.work_left = unlimited_work;
  if (!is_running()) {
    report.state = ExclusionReport::State::gave_way;
  } else if (samples_ > 0) {
    // An estimate that has been overrun says only that the end is not near.
    const auto searched = static_cast<double>(searched_since_sample_);
    const double whole = sampled_boxes_ * static_cast<double>(box_work_);
    const double left = std::max(whole - searched, searched / 4);
    if (left < static_cast<double>(unlimited_work)) report.work_left = static_cast<Work>(left);
  }
  return report;
}

}  // namespace isoroot
