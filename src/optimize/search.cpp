#include "optimize/search.hpp"

#include <utility>

#include "base/parallel.hpp"
#include "base/random.hpp"

namespace isoroot::optimize {
namespace {

// A round takes one cell for so many that were done, up to a limit; and a thread takes at least
// some.
constexpr std::uint64_t boxes_for_a_place = 16, largest_round = 256, cells_for_a_thread = 8;
// The cells may take so many times the work of local searches that gain nothing.
constexpr Work cells_to_scout = 8;
// With a gap, a basin saves less than it costs until the cells have taken the work of so many
// proofs.
constexpr Work proofs_before_basins = 64;
constexpr int first_searches = 2, first_searches_if_far = 6;
// Allowances, which --prove lifts: for cells without bounds, and for a gap that does not shrink.
constexpr Work work_for_wild_cells = 2'000'000'000, work_for_stall = 20'000'000'000;
// The gap must shrink to this share while the work grows by that factor.
constexpr double gap_progress = 0.7;
constexpr Work stall_factor = 4;
// Once the bounds can come no closer, the search goes on for as long again, and for this.
constexpr Work work_for_locations = 200'000'000;
constexpr std::size_t most_cell_bytes = std::size_t{1} << 30U;
constexpr int most_second_looks = 8;

int precision_for(const Goal& goal, const Options& options) {
  constexpr std::int64_t spare_bits = 64;
  std::int64_t bits =
      std::max<std::int64_t>(-goal.share.magnitude(), 4 * std::int64_t{options.digits});
  if (goal.tolerance) bits = std::max(bits, spare_bits - goal.tolerance->magnitude());
  return static_cast<int>(std::max(bits, spare_bits) + spare_bits);
}

bool holds_point(const std::vector<Ends>& sides, const std::vector<double>& x) {
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double room = 4 * lane::unit * std::abs(x[j]);
    if (x[j] < sides[j].lower - room || sides[j].upper + room < x[j]) return false;
  }
  return true;
}

}  // namespace

Search::Search(const NonlinearProgram& program, const Goal& goal, const Options& options,
               const Stop& stop)
    : goal_(goal),
      options_(options),
      stop_(stop),
      account_(program),
      landscape_{program, program.tape.ranges},
      scout_(account_, landscape_, precision_for(goal, options), stop),
      threads_(options.threads > 0 ? options.threads : usable_cores()) {
  account_.advance(1, lane::infinity, 1, [&](CellContractor& cell, std::size_t, int) {
    if (cell.is_alive()) landscape_.ranges = cell.values();
    return Advice{};
  });
}

void Search::scout_from(const std::vector<std::vector<double>>& points) {
  if (account_.open().empty()) return;
  for (const std::vector<double>& point : points) {
    if (point.size() != account_.program().unknowns()) continue;
    scout_.try_point(point);
    scout_.search_from(point);
  }
  const std::span<const Ends> box(landscape_.ranges.data(), account_.program().unknowns());
  const bool is_far = !std::ranges::all_of(box, has_bounds);
  Random random(options_.seed);
  for (int k = 0; k < (is_far ? first_searches_if_far : first_searches); ++k) {
    std::vector<double> start;
    for (const Ends side : box) {
      // Where a range is huge, what matters is mostly near 0.
      const double near = std::clamp(0.0, side.lower, side.upper);
      const double reach =
          breadth(side) < 1e5 ? lane::infinity : (1 + std::abs(near)) * (1 + k * k);
      const Ends part = common_part(side, {near - reach, near + reach});
      const double share = k == 0 ? 0.55 : random.uniform();
      start.push_back(has_bounds(part) ? part.lower * (1 - share) + part.upper * share : near);
    }
    scout_.search_from(start);
    if (is_far && !scout_.has_resting_point()) scout_.seek_descent();
  }
  if (is_far || options_.gap.empty()) scout_.prove_minima();
}

double Search::gap() const {
  const double lower = account_.lower(), upper = account_.cutoff();
  if (!std::isfinite(lower) || !std::isfinite(upper)) return lane::infinity;
  const bool holds_zero = lower <= 0 && 0 <= upper;
  return std::max(upper - lower, 0.0) /
         (holds_zero ? 1 : std::min(std::abs(lower), std::abs(upper)));
}

// A little above the least bound that meets the goal.
double Search::close_bound() const {
  const double upper = account_.cutoff();
  if (!std::isfinite(upper)) return upper;
  const double share = 0.88 * goal_.share.to_double();
  const double most = goal_.tolerance ? 0.88 * goal_.tolerance->to_double() : lane::infinity;
  const double absolute = std::min(share, most);
  if (std::abs(upper) <= absolute) {
    return std::min(std::max(upper, 0.0) - absolute,
                    upper - std::min(share * std::abs(upper), most) / (1 + share));
  }
  return upper - std::min(share * std::abs(upper) / (upper > 0 ? 1 + share : 1), most);
}

void Search::advance(double below) {
  Plan plan{close_bound(), !options_.prove && wild_work_ > work_for_wild_cells};
  for (const Account::Basin& basin : account_.basins()) {
    const bool is_good = basin.point.value().lower().to_double(Round::down) <= account_.cutoff();
    plan.centres.push_back(is_good ? approximation_of(basin.point.box()) : std::vector<double>());
  }
  const std::size_t count = std::min(
      {1 + boxes_ / boxes_for_a_place, largest_round, std::uint64_t{account_.open().size()}});
  const int threads = std::clamp(static_cast<int>(count / cells_for_a_thread), 1, threads_);
  while (std::ssize(bounders_) < threads)
    bounders_.push_back(std::make_unique<Bounder>(landscape_, stop_));
  std::vector<Finding> findings(count);
  const bool is_alone = account_.open().size() == 1 && account_.set_aside().empty() && boxes_ < 64;
  account_.advance(count, below, threads, [&](CellContractor& cell, std::size_t k, int thread) {
    const Advice advice = bounders_[thread]->work_on(cell, plan, findings[k]);
    if (is_alone && cell.is_alive() && cell.cell().cuts == boxes_ + 1 &&
        advice.next == Advice::Next::repeat)
      landscape_.ranges = cell.values();
    return advice;
  });
  for (const Finding& finding : findings) {
    boxes_ += finding.work > 0 ? 1 : 0;
    cell_work_ += finding.work;
    if (finding.is_wild) wild_work_ += finding.work;
  }
  follow(findings);
}

void Search::follow(const std::vector<Finding>& findings) {
  const auto search_from = [&](const std::vector<double>& point) {
    const Work before = scout_.work();
    const double close = close_bound();
    scout_.search_from(point);
    bool has_gained = account_.cutoff() < close;
    if ((options_.gap.empty() || cell_work_ > proofs_before_basins * scout_.work_of_proof()) &&
        scout_.prove_minima()) {
      has_gained = true;
      if (last_work_) last_work_ = 2 * work() + work_for_locations;
    }
    if (std::isinf(account_.lower()) && !scout_.has_resting_point()) scout_.seek_descent();
    if (has_gained && std::isfinite(account_.lower())) fruitful_work_ += scout_.work() - before;
  };
  const Finding& best = *std::ranges::min_element(findings, {}, &Finding::value);
  if (best.value < account_.cutoff()) {
    const bool is_much_better = best.value < close_bound();
    if (scout_.try_point(best.point) && is_much_better) search_from(best.point);
  }
  const Work weight = account_.best() && !last_work_ ? cells_to_scout : 1;
  for (const Finding& finding : findings) {
    if (weight * (scout_.work() - fruitful_work_) > cell_work_) break;
    if (!finding.point.empty() && finding.lower <= account_.cutoff()) search_from(finding.point);
  }
}

bool Search::has_stalled() {
  const std::size_t bytes = sizeof(Cell) + sizeof(Ends) * (account_.program().unknowns() + 1);
  if ((account_.open().size() + account_.set_aside().size()) * bytes > most_cell_bytes) return true;
  if (const double distance = account_.cutoff() - account_.lower();
      distance < gap_progress * gap_then_) {
    gap_then_ = distance;
    gained_at_ = work();
  }
  return !options_.prove && work() > work_for_stall + stall_factor * gained_at_;
}

bool Search::has_unparted_minimum() const {
  return std::ranges::any_of(account_.basins(), [&](const Account::Basin& basin) {
    if (account_.best() && account_.best()->value() < basin.point.value().lower()) return false;
    const std::vector<double> p = approximation_of(basin.point.box());
    const auto holds = [&](const Cell& cell) { return holds_point(cell.sides, p); };
    return std::ranges::any_of(account_.open(), holds) ||
           std::ranges::any_of(account_.set_aside(), holds);
  });
}

// The cells that are left may hold minima that no search has met, and may go with a better cutoff.
bool Search::take_second_look() {
  const ProvedBounds bounds(account_, std::nullopt);
  const Work allowed = 2 * work() + work_for_locations;
  for (const Location& location : bounds.locations()) {
    if (!location.fine.empty() || work() > allowed || stop_.requested()) continue;
    std::vector<double> start;
    for (const Ends side : location.sides) start.push_back(inner_point(side));
    scout_.try_point(start);
    scout_.search_from(start);
    if (std::isinf(account_.lower())) scout_.seek_descent();
  }
  scout_.prove_minima();
  const bool has_basins =
      std::exchange(basins_then_, account_.basins().size()) < account_.basins().size();
  const bool is_better = std::exchange(reopened_at_, close_bound()) > account_.cutoff();
  if (!has_basins &&
      (!is_better || account_.set_aside().empty() || ++second_looks_ > most_second_looks))
    return false;
  account_.reopen();
  wild_work_ = std::min(wild_work_, work_for_wild_cells - work_for_locations);
  last_work_ = std::max(last_work_.value_or(0), work() + work_for_locations);
  return true;
}

bool Search::run_round() {
  if (stop_.requested() || scout_.descent() || has_stalled()) return false;
  const double close = close_bound();
  const bool has_gap = !options_.gap.empty();
  if (has_gap && account_.best() && account_.lower() >= close) return false;
  const std::vector<Cell>& open = account_.open();
  if (open.empty()) return take_second_look();
  const auto is_stuck = [&](const Cell& cell) {
    return cell.lower < close && cell.lower <= open.front().lower;
  };
  const bool can_close =
      open.front().lower < close && std::ranges::none_of(account_.set_aside(), is_stuck);
  if (!can_close && !last_work_) last_work_ = 2 * work() + work_for_locations;
  if (!can_close && work() > *last_work_) {
    if (account_.lower() < close || !has_unparted_minimum()) return take_second_look();
    last_work_ = work() + work() / 4;
  }
  advance(has_gap && can_close ? close : lane::infinity);
  return true;
}

}  // namespace isoroot::optimize
