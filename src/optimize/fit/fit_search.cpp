#include "optimize/fit/fit_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "base/words.hpp"
#include "boxes/cut_point.hpp"
#include "number/float.hpp"
#include "optimize/fit/form_guide.hpp"
#include "optimize/fit/least_squares.hpp"
#include "optimize/fit/local_fit.hpp"
#include "read/read.hpp"

namespace isoroot::squares {
namespace {

// Most cells are far off, and a few rows show that. Each sample is some times the one before.
constexpr std::size_t first_sample_rows = 24, sample_growth = 4;
// A cell is cut without a look at more rows if at its centre the sample is this far above the
// level.
constexpr double far_above_level = 1.5;
constexpr std::size_t cells_in_round = 32;
constexpr int most_passes = 6;        // Over one cell, while it shrinks
constexpr double shrinks_well = 0.5;  // to this share.
// A side without an end is cut this much more often than the others: enough to pass 1e9.
constexpr int lead_of_unbounded = 7;
// While a linear unknown has no bounds, smears are rough, and may favour a side by this many cuts.
constexpr int lead_of_widest = 5;

constexpr Work second = 1'000'000'000;
// The search ends after this much work; sooner if it has no point, or cannot bound some cells.
constexpr Work fit_work = 30 * second, work_without_bounds = 3 * second,
               work_without_point = second / 2;
// Without a pattern, only propagation and Taylor forms can bound them, and those do so soon.
constexpr Work work_without_pattern = second / 10;
constexpr Work work_of_a_guide = 8000;  // For one form, however few its rows are.
constexpr std::uint64_t recent_visits = 256;
constexpr std::size_t most_open_cells = 1'000'000;
// Descents from cells that are no better than the level get this share of the work.
constexpr Work descent_divisor = 8, first_descent_work = second / 200;

// A cell is closed where its form is linear to this share of the level, and either its bound is
// within rounding errors of the level, or a condition stands in the way.
constexpr double linear_enough = 1e-3, rounding_share = 0x1p-40;
// No narrower side is cut. Around an exact fit at 0, a share of the side's size would never do.
constexpr double narrowest_cut = 0x1p-400;
// Spans are tried where a form's error is this many times its norm and the level.
constexpr double hopeless_error = 2;

std::vector<std::vector<std::size_t>> samples_of(std::size_t rows, std::uint64_t seed) {
  std::vector<std::vector<std::size_t>> samples;
  Random random(seed);
  for (std::size_t count = first_sample_rows; 2 * count <= rows; count *= sample_growth) {
    // One from each stretch of the table, but at no fixed step, which a frequency could match.
    std::vector<std::size_t>& sample = samples.emplace_back();
    for (std::size_t k = 0; k < count; ++k)
      sample.push_back((k * rows + random.below(rows)) / count);
  }
  return samples;
}

double trial_value_in(Ends side) {
  const double middle = side.lower / 2 + side.upper / 2;
  return std::isfinite(middle) ? middle
                               : std::clamp(std::clamp(cut_point(side), side.lower, side.upper),
                                            -lane::greatest, lane::greatest);
}

// What the visit of one cell gives besides its cut.
struct Visit {
  Trial centre;  // Its norm is scaled to all rows.
  Work work = 0;
  bool has_bounds = true;
};

class CellVisitor {
 public:
  CellVisitor(const SublevelCover& cover, FitCell& cell, Visit& visit, double gap)
      : cover_(cover), cell_(cell), visit_(visit), gap_(gap), nonlinear_(all().nonlinear()) {}

  std::optional<SublevelCover::Cut> run() {
    cover_.propagate(cell_);
    visit_.work += cover_.residuals(0).work();
    for (std::size_t sample = 0; sample < cover_.samples() && !cell_.is_excluded(); ++sample) {
      const bool is_last = sample + 1 == cover_.samples();
      for (int pass = 0; pass < most_passes && narrow(sample) && is_last; ++pass) continue;
      if (!cell_.is_excluded() && needs_spans_) {
        cover_.bound_by_spans(cell_, sample, [&](ResidualForm& form) {
          narrow_by_least_squares(form);
          visit_.work += work_of_a_guide + cover_.residuals(sample).work();
        });
      }
      if (is_last && is_settled()) return std::nullopt;
      if (centre_norm_ > far_above_level * cover_.level() && centre_norm_ < lane::infinity &&
          nonlinear_ != 0)
        break;
    }
    if (cell_.is_excluded()) visit_.has_bounds = true;
    return cell_.is_excluded() ? std::nullopt : cut();
  }

 private:
  [[nodiscard]] const Residuals& all() const { return cover_.residuals(cover_.samples() - 1); }
  [[nodiscard]] double width_of(std::size_t j) const { return width(range_of(cell_.sides()[j])); }

  [[nodiscard]] int age_of(std::size_t j) const {
    return cell_.cuts()[j] - (width_of(j) < lane::infinity ? 0 : lead_of_unbounded);
  }

  // Returns whether a side has shrunk well, and the cell is still there.
  bool narrow(std::size_t sample) {
    const Residuals& residuals = cover_.residuals(sample);
    const std::vector<Ends> before = cell_.sides();
    Vector centre;
    for (const Ends& side : before) centre.push_back(trial_value_in(side));
    const Trial trial = projected(residuals, centre, before);
    centre_norm_ = trial.norm;
    visit_.centre = {trial.point, trial.norm * std::sqrt(static_cast<double>(all().rows()) /
                                                         static_cast<double>(residuals.rows()))};
    visit_.work += work_of_a_guide + 2 * residuals.work();
    cover_.narrow(
        cell_, sample, trial.point, [&](ResidualForm& form, const Residuals::Steepness& steepness) {
          estimate_ = narrow_by_least_squares(form);
          steepness_ = steepness;
          noise_ = steepness.rounding;
          for (std::size_t j = 0; j < centre.size(); ++j)
            noise_ += rounding_share * std::abs(form.centre[j]) * norm(form.slopes()[j].middle);
          is_whole_ = form.dropped_rows() == 0;
        });
    bool has_shrunk = false;
    visit_.has_bounds = is_whole_;
    for (std::size_t j = 0; j < before.size(); ++j) {
      visit_.has_bounds = visit_.has_bounds && width_of(j) < lane::infinity;
      has_shrunk = has_shrunk || ((has(nonlinear_, j) || nonlinear_ == 0) &&
                                  width_of(j) < shrinks_well * width(range_of(before[j])));
    }
    needs_spans_ =
        !visit_.has_bounds || estimate_.error > hopeless_error * (estimate_.norm + cover_.level());
    return has_shrunk && !cell_.is_excluded();
  }

  [[nodiscard]] bool is_settled() const {
    const double level = cover_.level();
    if (level == lane::infinity) return false;
    if (cell_.least_norm() > level * (1 - std::max(gap_ / 4, rounding_share))) return true;
    if (!is_whole_ || estimate_.best.empty() || estimate_.error > linear_enough * level + noise_)
      return false;
    return cell_.least_norm() >= level * (1 - rounding_share) - noise_ ||
           !cover_.may_admit(estimate_.best);
  }

  // Across the side with the greatest smear; or the one with the fewest cuts, if any has no bound.
  [[nodiscard]] std::optional<SublevelCover::Cut> cut() const {
    const std::size_t n = steepness_.slopes.size();  // 0 if there was no form.
    const double scale = (std::isfinite(centre_norm_) ? centre_norm_ : 0) + cover_.level();
    std::optional<std::size_t> widest;
    std::optional<std::size_t> freshest;
    Vector smears(n);
    for (std::size_t q = 0; q < n; ++q) {
      const Ends side = cell_.sides()[q];
      if (!has(nonlinear_, q) ||
          !(width_of(q) > narrowest_cut + rounding_share * mignitude(range_of(side))) ||
          mignitude(range_of(side)) > farthest_cut)
        continue;
      double slope = steepness_.slopes[q];
      for (std::size_t j = 0; j < n; ++j) {
        if (!has(nonlinear_, j) && steepness_.bends[j][q] > 0)
          slope += steepness_.bends[j][q] * std::min(width_of(j), scale / steepness_.slopes[j]);
      }
      smears[q] = slope * width_of(q);
      if (!widest || smears[q] > smears[*widest]) widest = q;
      if (!freshest || age_of(q) < age_of(*freshest)) freshest = q;
    }
    if (!widest || !freshest) return std::nullopt;
    const bool is_tame =
        std::isfinite(std::accumulate(smears.begin(), smears.end(), 0.0)) &&
        (visit_.has_bounds || (is_whole_ && age_of(*widest) < age_of(*freshest) + lead_of_widest));
    const std::size_t q = is_tame ? *widest : *freshest;
    const Ends side = cell_.sides()[q];
    // A pole or a change of sign is often at 0.
    return {{q, !is_tame && side.lower < 0 && side.upper > 0 ? 0 : cut_point(side)}};
  }

  const SublevelCover& cover_;
  FitCell& cell_;
  Visit& visit_;
  double gap_;
  Unknowns nonlinear_;
  // Of the last form:
  FormEstimate estimate_;
  Residuals::Steepness steepness_;
  double centre_norm_ = 0, noise_ = 0;
  bool is_whole_ = false, needs_spans_ = false;
};

class FitSearch {
 public:
  FitSearch(const expr::Model& model, const Options& options, const Stop& stop)
      : options_(options),
        stop_(stop),
        cover_(model, samples_of(model.equations(), options.seed)),
        threads_(options.threads > 0 ? options.threads : usable_cores()),
        gap_(options.gap.empty()
                 ? 0
                 : std::min(
                       Float::from(read_number(options.gap), Float::least_precision).to_double(),
                       1.0)) {}

  FitBoxes run() && {
    Vector centre;
    for (const Ends& side : cover_.region()) centre.push_back(trial_value_in(side));
    if (cover_.open_cells() > 0) descend(centre);
    while (cover_.open_cells() > 0 && !stop_.requested() && has_work_left()) round();
    std::vector<optimize::Cell> cells = cover_.cells();
    // The search for any optimum has other ways with poles and infinity, which need the whole
    // space.
    const auto is_wild = [](const optimize::Cell& cell) {
      return cell.lower == 0 && !std::ranges::all_of(cell.sides, is_bounded, range_of);
    };
    const bool is_stuck =
        (cover_.open_cells() > 0 && !has_bounds()) || std::ranges::any_of(cells, is_wild);
    if (stop_.requested() || !is_stuck) found_.start.cells = std::move(cells);
    return std::move(found_);
  }

 private:
  // Whether the open cells have bounded forms, to judge by the last visits.
  [[nodiscard]] bool has_bounds() const {
    return found_.visits >
           last_unbounded_ + std::max<std::uint64_t>(recent_visits, cover_.open_cells());
  }

  [[nodiscard]] bool has_work_left() const {
    if (cover_.open_cells() > most_open_cells) return false;
    if (found_.start.points.empty()) return work_ < work_without_point;
    if (has_bounds()) return options_.prove || work_ < fit_work;
    return work_ < (cover_.has_pattern() ? work_without_bounds : work_without_pattern);
  }

  void round() {
    std::vector<Visit> visits(std::min(cells_in_round, cover_.open_cells()));
    cover_.round(visits.size(), visits.size() < cells_in_round ? 1 : threads_,
                 [&](FitCell& cell, std::size_t k) -> std::optional<SublevelCover::Cut> {
                   if (stop_.requested()) return std::nullopt;
                   return CellVisitor(cover_, cell, visits[k], gap_).run();
                 });
    found_.visits += visits.size();
    for (const Visit& visit : visits) {
      work_ += visit.work;
      if (!visit.has_bounds) last_unbounded_ = found_.visits;
    }
    std::ranges::stable_sort(visits, {}, [](const Visit& visit) { return visit.centre.norm; });
    for (const Visit& visit : visits) {
      const bool is_promising = &visit == visits.data() && visit.centre.norm < cover_.level();
      if (visit.centre.norm < lane::infinity && !stop_.requested() &&
          descent_work_ < first_descent_work + work_ / (is_promising ? 1 : descent_divisor))
        descend(visit.centre.point);
    }
    if (options_.progress && options_.report_stages)
      options_.progress({.stage = "fitting: " + counted(cover_.open_cells(), "open cell")});
  }

  void descend(const Vector& start) {
    const Trial trial = local_fit(cover_, start, descent_work_, stop_);
    if (trial.norm < (1 - rounding_share) * best_norm_ && cover_.offer(trial.point)) {
      best_norm_ = trial.norm;
      found_.start.points = {trial.point};
    }
  }

  const Options& options_;
  const Stop& stop_;
  SublevelCover cover_;
  int threads_;
  double gap_;
  FitBoxes found_;
  double best_norm_ = lane::infinity;
  Work work_ = 0, descent_work_ = 0;
  std::uint64_t last_unbounded_ = 0;  // The number of the last visit to a cell without bounds.
};

}  // namespace

FitBoxes boxes_of_fit(const expr::Model& model, const Options& options, const Stop& stop) {
  if (model.variables.size() > most_unknowns) return {};
  return FitSearch(model, options, stop).run();
}

}  // namespace isoroot::squares
