#include "boxes/graph_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "boxes/fine_search.hpp"
#include "boxes/uniqueness.hpp"

namespace isoroot {
namespace {

// Each root takes about a kilobyte for each unknown.
constexpr std::size_t most_root_sides = 1'000'000, most_graph_roots = 100'000;
constexpr std::size_t most_open_places = 1000;
// Far boxes that take longer than this are taken to have no end.
constexpr Work most_scouting = 1'000'000'000;
// A search that takes longer than the first may be wading through a tail. Among many unknowns,
// expansions are dear and seldom help, so they get no more than the second.
constexpr Work least_before_half_spaces = 1'000'000, most_on_half_spaces = 20'000'000;
// As for polynomials. But a job has boxes enough to fill its lanes, and takes many steps.
constexpr Work graph_jobs = 32, least_graph_job = 200'000, most_graph_job = 10'000'000;
constexpr std::size_t most_dealt_to_a_job = 256;

// Of one search in Floats; and of all that leave something, or of all that follows a curve of
// roots.
constexpr Work most_fine_work = 1'000'000'000, most_fruitless_work = 2'000'000'000,
               most_beside_a_curve = 200'000'000;
constexpr Work work_to_compare_sides = 20;
// With this, some dozens of boxes cover a curve.
constexpr double margin_on_a_curve = 0x1p-5;

// It is a share of each side's size, or of `least_size`.
std::vector<Ends> with_margin(std::vector<Ends> box, double margin, double least_size) {
  constexpr double farthest = std::numeric_limits<double>::max();
  for (Ends& side : box) {
    const double reach = margin * std::max({-side.lower, side.upper, least_size});
    side = {std::max(side.lower - reach, -farthest), std::min(side.upper + reach, farthest)};
  }
  return box;
}

bool boxes_meet(const std::vector<Ends>& a, const std::vector<Ends>& b) {
  return std::ranges::equal(
      a, b, [](Ends s, Ends t) { return s.lower <= t.upper && t.lower <= s.upper; });
}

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
  } else if (work_ < least_before_half_spaces || !try_tails(SearchBox(paving_.open().back()))) {
    search(allowance, runner);
  }
  paving_.collect();
  const std::size_t roots = paving_.roots().size();
  if (roots > most_graph_roots || roots * system_.size() > most_root_sides)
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
  if (scouting_ > most_scouting) give_up_far(far[0].sides);
}

// Tries, once each, the half spaces that a box reaches into. Their bounded parts matter too: there
// doubles overflow, or large terms cancel. Whether that has cut something out of the box.
bool GraphSearch::clear_half_spaces(const std::vector<Ends>& box) {
  constexpr double endless = std::numeric_limits<double>::infinity();
  bool has_cut = false;
  for (std::size_t j = 0; j < box.size() && on_half_spaces_ < most_on_half_spaces; ++j) {
    for (const bool is_upward : {true, false}) {
      if (is_upward ? box[j].lower <= 0 : box[j].upper >= 0) continue;
      if (!tried_halves_.emplace(j, is_upward).second) continue;
      const std::vector<Ends> space(box.size(), {-endless, endless});
      Budget budget(most_on_half_spaces, stop_);
      const Tail tail = Tail::clear(system_.model(), space, j, is_upward, budget);
      work_ += budget.spent();
      on_half_spaces_ += budget.spent();
      if (!tail.cleared) continue;
      paving_.add(*tail.cleared);
      has_cut = has_cut || overlap(box, tail.cleared->sides());
    }
  }
  return has_cut;
}

// Whether it has cut anything out.
bool GraphSearch::clear_tails(const std::vector<Ends>& box) {
  if (clear_half_spaces(box)) return true;
  if (!has_infinite_side(box) || !tried_.insert(box).second) return false;
  Budget budget(most_scouting, stop_);
  bool has_cut = paving_.bound_linear_part(box, budget);
  for (std::size_t j = 0; j < box.size() && !has_cut; ++j) {
    // While a side still holds 0, propagation in its halves is likely to do it for less.
    const bool is_upward = box[j].lower > 0;
    if (!has_infinite_side({box[j]}) || (!is_upward && box[j].upper >= 0)) continue;
    const Tail tail = Tail::clear(system_.model(), box, j, is_upward, budget);
    if (tail.cleared) paving_.add(*tail.cleared);
    has_cut = tail.cleared.has_value();
    if (tail.oscillates && !has_cut && box.size() == 1) give_up_far(box);
  }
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
  while (!job.stack.tiny().empty() && obstacle_ == Obstacle::none && !stop_.requested()) {
    note_and_settle(SearchBox(job.stack.tiny().back()), job.stack);
    if (places_.size() > most_open_places || fruitless_ > most_fruitless_work)
      obstacle_ = Obstacle::many_places;
  }
  if (curve_met_at_ && work_ - *curve_met_at_ > most_beside_a_curve)
    obstacle_ = Obstacle::many_places;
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
  if (has_infinite_side(tiny.sides)) {
    if (!clear_tails(tiny.sides)) give_up_far(tiny.sides);
    return;
  }
  work_ += 3 * system_.work_of_enclosure(53);
  if (std::optional<ProvedRoot> root = prove_around(system_, tiny.sides))
    return paving_.add(std::move(*root), stack);
  if (clear_half_spaces(tiny.sides) || try_exact_point(tiny.sides)) return;
  if (tiny.is_far) return give_up_far(tiny.sides);
  if (curve_met_at_) return paving_.give_up(with_margin(tiny.sides, margin_on_a_curve, 1));
  search_around(tiny.sides);
}

// Whether that has cut something out of the box.
bool GraphSearch::try_exact_point(const std::vector<Ends>& box) {
  Budget budget(most_fine_work, stop_);
  NearPoint spot = NearPoint::settle(system_.model(), box, budget);
  work_ += budget.spent();
  if (!spot.settled) return false;
  const bool has_cut = overlap(box, spot.settled->sides());
  paving_.add(std::move(*spot.settled));
  return has_cut;
}

// The tiny box with a margin, which is the wider the more such boxes have been met beside it. It
// overlaps no earlier one, so that nothing is found twice.
GraphSearch::Surrounding GraphSearch::surrounding_of(const std::vector<Ends>& tiny) const {
  // At first the blur around a double root.
  constexpr double least_margin = 0x1p-24, growth = 8;
  Surrounding next{{}, least_margin};
  for (const Surrounding& earlier : surroundings_) {
    if (boxes_meet(with_margin(tiny, earlier.margin, 1), earlier.box))
      next.margin = std::max(next.margin, std::min(earlier.margin * growth, margin_on_a_curve));
  }
  next.box = with_margin(tiny, next.margin, next.margin > least_margin ? 1 : least_margin);
  for (const Surrounding& earlier : surroundings_) {
    for (std::size_t j = 0; j < tiny.size() && boxes_meet(next.box, earlier.box); ++j) {
      const Ends other = earlier.box[j];
      if (other.upper <= tiny[j].lower) next.box[j].lower = other.upper;
      if (tiny[j].upper <= other.lower) next.box[j].upper = other.lower;
      if (other.upper <= tiny[j].lower || tiny[j].upper <= other.lower) break;
    }
  }
  return next;
}

void GraphSearch::search_around(const std::vector<Ends>& tiny) {
  work_ += surroundings_.size() * tiny.size() * work_to_compare_sides;
  surroundings_.push_back(surrounding_of(tiny));
  Budget budget(most_fine_work, stop_);
  FineOutcome outcome = search_finely(system_, surroundings_.back().box, digits_, budget);
  work_ += budget.spent();
  fruitless_ += outcome.guesses.empty() ? 0 : budget.spent();
  for (const Box<Float>& cluster : outcome.cover.clusters()) try_exact_point(ends_around(cluster));
  paving_.add(outcome.cover);
  for (std::size_t k = 0; k < outcome.guesses.size() && !curve_met_at_; ++k) {
    if (paving_.is_settled(outcome.cover.clusters()[k])) continue;
    ClusterPoint& place = places_.emplace_back(std::move(outcome.guesses[k]));
    // A simple root has no proof either where it has no slopes, or where equations are surplus.
    if (place.look == ClusterPoint::Look::singular &&
        system_.enclose_jacobian(Box<Float>(place.point.begin(), place.point.end())).empty())
      place.look = ClusterPoint::Look::neither;
    if (place.look == ClusterPoint::Look::curve) curve_met_at_ = work_;
    for (std::size_t j = 0; j < tiny.size(); ++j) {
      if (holds_zero(outcome.cover.clusters()[k][j]) &&
          place.point[j].magnitude() < -4 * (digits_ + 2))
        place.point[j] = {};
    }
  }
}

}  // namespace isoroot
