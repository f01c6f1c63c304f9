#include "boxes/graph_search.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "boxes/uniqueness.hpp"

namespace isoroot {
namespace {

// Each root takes about a kilobyte for each unknown.
constexpr std::size_t most_root_sides = 1'000'000, most_graph_roots = 100'000;
constexpr std::size_t most_open_places = 1000;
// Far boxes that take longer than this are taken to have no end.
constexpr Work most_scouting = 1'000'000'000;
// As for polynomials. But a job has boxes enough to fill its lanes, and takes many steps.
constexpr Work graph_jobs = 32, least_graph_job = 200'000, most_graph_job = 10'000'000;
constexpr std::size_t most_dealt_to_a_job = 256;

bool has_infinite_side(const std::vector<Ends>& box) {
  return std::ranges::any_of(
      box, [](const Ends& side) { return !std::isfinite(side.upper - side.lower); });
}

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
  paving_.sort([](const SearchBox& a, const SearchBox& b) noexcept {
    return std::tie(a.is_far, a.cuts) < std::tie(b.is_far, b.cuts);
  });
  if (paving_.open().back().is_far) {
    scout();
  } else {
    search(allowance, runner);
  }
  paving_.collect();
  const std::size_t roots = paving_.roots().size();
  if (roots > most_graph_roots || roots * system_.size() > most_root_sides)
    obstacle_ = Obstacle::many_roots;
  if (places_.size() > most_open_places) obstacle_ = Obstacle::many_places;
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
    return box.cuts % cuts_between_tries == 0 && clear_tails(box.sides);
  };
  if (std::ranges::none_of(far, loses_tail) && obstacle_ == Obstacle::none) {
    BoxJob job{paving_.deal(far.size(), 1)[0], 1};
    job.run(contractor_, stop_);
    finish(job);
  }
  scouting_ += work_ - before;
  if (scouting_ > most_scouting) give_up_far(far[0].sides);
}

// Whether it has cut anything out.
bool GraphSearch::clear_tails(const std::vector<Ends>& box) {
  if (!has_infinite_side(box) || !tried_.insert(box).second) return false;
  Budget budget(most_scouting, stop_);
  const bool has_cut = paving_.bound_linear_part(box, budget);
  work_ += budget.spent();
  return has_cut;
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
  while (!job.stack.tiny().empty() && obstacle_ == Obstacle::none && !stop_.requested())
    settle(SearchBox(job.stack.tiny().back()), job.stack);
}

void GraphSearch::give_up_far(const std::vector<Ends>& box) {
  if (obstacle_ != Obstacle::none) return;
  far_box_ = box;
  obstacle_ = Obstacle::tail;
  const std::vector<Ends> ranges = space_.ranges_in(box);
  for (const Tape::Step& step : system_.tape().steps) {
    if (oscillates(step) && !ranges.empty() && has_infinite_side({ranges[step.left]}))
      obstacle_ = Obstacle::oscillation;
  }
}

void GraphSearch::settle(const SearchBox& tiny, BoxStack& stack) {
  if (clear_tails(tiny.sides)) return;
  if (has_infinite_side(tiny.sides)) return give_up_far(tiny.sides);
  work_ += 3 * system_.work_of_enclosure(53);
  if (std::optional<ProvedRoot> root = prove_around(system_, tiny.sides))
    return paving_.add(std::move(*root), stack);
  if (tiny.is_far) return give_up_far(tiny.sides);
  OpenPlace place{.box = tiny.sides};
  for (Ends& side : place.box) {
    place.near.emplace_back(side.lower);
    side = {side.lower - 1e-5, side.upper + 1e-5};
  }
  paving_.give_up(place.box);
  places_.push_back(std::move(place));
}

}  // namespace isoroot
