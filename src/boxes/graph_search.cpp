#include "boxes/graph_search.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace isoroot {
namespace {

// Each root takes about a kilobyte for each unknown.
constexpr std::size_t most_root_sides = 1'000'000, most_graph_roots = 100'000;
constexpr std::size_t most_open_places = 1000;
// Far boxes that take longer than this are taken to have no end.
constexpr Work most_scouting = 1'000'000'000, most_scouting_with_inputs = 50'000'000;
// A search that takes longer may be wading through a tail.
constexpr Work least_before_half_spaces = 1'000'000;
// Beside a gap or a multiple root, boxes are many long before one is tiny. So an exact point is
// tried at the deepest box whenever the work has grown this much, and is this many times that of
// the try.
constexpr Work guess_growth = 2, guesses_for_a_search = 8;
// With more, an expansion costs far more than a round, so none is tried before a box is stuck.
constexpr std::size_t most_unknowns_for_guesses = 2;
// A test of a whole box may end the search at once. Those that fail take one part in so many.
constexpr Work work_for_failed_uniqueness = 4;
// As for polynomials. But a job has boxes enough to fill its lanes, and takes many steps.
constexpr Work graph_jobs = 32, least_graph_job = 200'000, most_graph_job = 10'000'000;
constexpr std::size_t most_dealt_to_a_job = 256;

// Of all searches in Floats that leave something, and of all that follows a curve of roots.
constexpr Work most_fruitless_work = 2'000'000'000, most_beside_a_curve = 200'000'000;

}  // namespace

GraphSearch::GraphSearch(const GraphSpace& space, Contractor contractor, int digits, Stop stop)
    : space_(space),
      system_(space.system()),
      contractor_(contractor),
      digits_(digits),
      stop_(stop),
      paving_(space) {}

bool GraphSearch::is_running() const {
  return !paving_.open().empty() && obstacle_ == Obstacle::none;
}

double GraphSearch::share_cleared() const {
  double share = 1;
  for (const SearchBox& box : paving_.open()) share -= std::ldexp(1.0, -static_cast<int>(box.cuts));
  return std::max(share, 0.0);
}

void GraphSearch::advance(Work allowance, const BoxRunner& runner) {
  const FloatEnvironment environment;
  limit_ = work_ + allowance;
  paving_.sort([](const SearchBox& a, const SearchBox& b) noexcept {
    return std::tie(a.is_far, a.cuts) < std::tie(b.is_far, b.cuts);
  });
  const bool may_guess = system_.size() <= most_unknowns_for_guesses && !space_.has_inputs();
  if (paving_.open().back().is_far) {
    scout();
  } else if (system_.is_sparse()) {
    const bool is_due = on_failed_uniqueness_ * work_for_failed_uniqueness <= work_;
    if (is_due) try_uniqueness(SearchBox(paving_.open().back()));
    if (is_running() && work_ >= next_newton_at_) {
      for (const SearchBox& box : {paving_.open().front(), paving_.open().back()}) try_newton(box);
      next_newton_at_ = guess_growth * work_;
    }
    if (is_running()) search(allowance, runner);
  } else if (may_guess && work_ >= next_guess_at_) {
    const Work before = work_;
    note_and_try_exact_point(SearchBox(paving_.open().back()));
    next_guess_at_ = guess_growth * before + guesses_for_a_search * (work_ - before);
  } else if (!may_guess || work_ < least_before_half_spaces ||
             !try_tails(SearchBox(paving_.open().back()))) {
    search(allowance, runner);
  }
  paving_.collect();
  const std::size_t roots = paving_.roots().size();
  if (is_running() && (roots > most_graph_roots || roots * system_.size() > most_root_sides))
    obstacle_ = Obstacle::many_roots;
}

// One step for the deepest far boxes, unless a tail can be cut off one of them.
void GraphSearch::scout() {
  constexpr std::uint32_t cuts_between_tries = 3;
  const Work before = work_;
  std::vector<SearchBox> far;
  for (auto box = paving_.open().rbegin();
       box != paving_.open().rend() && box->is_far && far.size() < boxes_at_once; ++box)
    far.push_back(*box);
  const auto loses_tail = [&](const SearchBox& box) {
    return box.cuts % cuts_between_tries == 0 && try_tails(box);
  };
  if (std::ranges::none_of(far, loses_tail) && obstacle_ == Obstacle::none) {
    BoxJob job{paving_.deal(far.size(), 1)[0], 1};
    job.run(contractor_, stop_);
    finish(job);
  }
  scouting_ += work_ - before;
  if (scouting_ > (space_.has_inputs() ? most_scouting_with_inputs : most_scouting))
    give_up_far(far[0].sides);
}

void GraphSearch::search(Work allowance, const BoxRunner& runner) {
  // Rounds grow with the work so far, so that a small search stays on one thread.
  const Work round = std::min(allowance, std::max(work_, least_graph_job));
  const Work job_work = std::clamp(round / graph_jobs, least_graph_job, most_graph_job);
  const std::size_t count = std::max<std::size_t>(
      1,
      std::min<std::size_t>({round / job_work, graph_jobs, paving_.open().size() / boxes_at_once}));
  const Work share = std::clamp(round / count, job_work, most_graph_job);
  std::vector<BoxJob> jobs;
  for (BoxStack& stack : paving_.deal(count * most_dealt_to_a_job, count))
    jobs.push_back({stack, share / space_.work_of_one_box() + 1});
  runner(jobs);
  for (BoxJob& job : jobs) finish(job);
}

void GraphSearch::finish(BoxJob& job) {
  work_ += job.work;
  boxes_ += job.tests;
  while (!job.stack.tiny().empty() && obstacle_ == Obstacle::none && work_ < limit_ &&
         !stop_.requested()) {
    note_and_settle(SearchBox(job.stack.tiny().back()), job.stack);
    if (places_.size() + (space_.has_inputs() ? paving_.aside().size() : 0) > most_open_places ||
        fruitless_ > most_fruitless_work)
      obstacle_ = Obstacle::many_places;
  }
  if (curve_met_at_ && work_ - *curve_met_at_ > most_beside_a_curve)
    obstacle_ = Obstacle::many_places;
}

}  // namespace isoroot
