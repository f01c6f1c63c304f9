// What a search on the graph does with the boxes that doubles leave: tails, and tiny boxes.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "boxes/fine_search.hpp"
#include "boxes/graph_search.hpp"
#include "boxes/uniqueness.hpp"

namespace isoroot {
namespace {

// Of one expansion, or one search in Floats. Among many unknowns, expansions on half spaces are
// dear and seldom help, so all of them get no more than the second.
constexpr Work most_fine_work = 1'000'000'000, most_on_half_spaces = 20'000'000;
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

}  // namespace

Budget GraphSearch::budget_of(Work most) const {
  return Budget(std::min(most, limit_ - std::min(work_, limit_)), stop_);
}

// Tries, once each, the half spaces that a box reaches into. Their bounded parts matter too: there
// doubles overflow, or large terms cancel. Whether that has cut something out of the box.
bool GraphSearch::clear_half_spaces(const std::vector<Ends>& box) {
  constexpr double endless = std::numeric_limits<double>::infinity();
  bool has_cut = false;
  if (space_.has_inputs()) return false;
  for (std::size_t j = 0; j < box.size() && on_half_spaces_ < most_on_half_spaces; ++j) {
    for (const bool is_upward : {true, false}) {
      if (is_upward ? box[j].lower <= 0 : box[j].upper >= 0) continue;
      if (!tried_halves_.emplace(j, is_upward).second) continue;
      const std::vector<Ends> space(box.size(), {-endless, endless});
      Budget budget = budget_of(most_on_half_spaces);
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
  Budget budget = budget_of(most_fine_work);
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
  // With inputs, the roots fill a small box.
  if (space_.has_inputs() && !tiny.is_far) return paving_.set_aside(tiny, stack);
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
  Budget budget = budget_of(most_fine_work);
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
  Budget budget = budget_of(most_fine_work);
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
