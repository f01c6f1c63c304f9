#include "homotopy/search/real_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "boxes/frame_choice.hpp"
#include "number/decimal.hpp"
#include "poly/scaling.hpp"

namespace isoroot {
namespace {

// In the user's units, rounded outward to a few digits of the width. Empty unless it is bounded.
std::vector<Side> printed_hull(const Problem& problem, const std::vector<Ends>& hull) {
  constexpr int digits_of_width = 3;
  std::vector<Side> sides;
  for (const Ends& ends : hull) {
    if (!std::isfinite(ends.lower) || !std::isfinite(ends.upper)) return {};
    const Float lower = ldexp(Float(ends.lower), problem.shifts[sides.size()]);
    const Float upper = ldexp(Float(ends.upper), problem.shifts[sides.size()]);
    const std::int64_t place = lower == upper ? 0 : place_below(upper - lower) - digits_of_width;
    sides.push_back({to_decimal(lower, place, Round::down).to_string(),
                     to_decimal(upper, place, Round::up).to_string()});
  }
  return sides;
}

}  // namespace

Cover cover_of(const Problem& problem, const Region& region, const Stop& stop) {
  Budget budget(unlimited_work, stop);
  if (problem.shape != Problem::Shape::sliced)
    return centred_cover(problem.forms[0].scaled, region.closure(problem.shifts), budget);
  // The forms hold a random slice too, which would hide real roots.
  std::vector<Polynomial> equations;
  for (const Polynomial& p : problem.generators) equations.push_back(primitive(p));
  return centred_cover(scaled(equations, problem.shifts), region.closure(problem.shifts), budget);
}

const Cover& RealSearch::cover() {
  if (!cover_) cover_.emplace(cover_of(problem_, region_, stop_));
  return *cover_;
}

bool RealSearch::is_far_out() const {
  return terms_cancel(problem_.forms[0].scaled, region_.closure(problem_.shifts));
}

std::optional<CompletenessProof> RealSearch::advance(Work allowance, ExclusionEvidence& evidence) {
  const bool square = problem_.shape != Problem::Shape::sliced;
  if (!exclusion_) {
    exclusion_.emplace(cover(), square ? problem_.proof.get() : nullptr,
                       scheduler_.kernels().contractor, stop_, undecided_);
  }
  ExclusionReport report =
      exclusion_->advance(allowance, square ? std::span(roots_.reals()) : std::span<ProvedRoot>(),
                          [&](std::span<BoxJob> jobs) { scheduler_.run(jobs); });
  std::vector<PathResult> ends(report.roots.size());
  for (std::size_t k = 0; k < ends.size(); ++k) ends[k].proof = std::move(report.roots[k]);
  roots_.add(RootSet::no_start, ends);

  evidence.possible = report.state == ExclusionReport::State::running;
  // One estimate can be off by a factor of ten, so it only moves the last one half way.
  const double estimate = 1.0 * report.work + report.work_left;
  const double last = evidence.spent == 0 ? estimate : 1.0 * evidence.spent + evidence.left;
  evidence.spent = std::max(report.work, evidence.spent + allowance / 2);
  evidence.left = static_cast<Work>(
      std::max(std::sqrt(estimate * last) - evidence.spent, evidence.spent / 4.0));
  evidence.obstacle = describe(report.obstacle);
  if (report.obstacle != Obstacle::none && !evidence.spent_at_obstacle)
    evidence.spent_at_obstacle = evidence.spent;
  if (evidence.leads) evidence.rest = printed_hull(problem_, report.hull_left);
  if (!report.cleared) return std::nullopt;
  const std::optional<RegionCleared> proof = RegionCleared::check(*report.cleared, roots_);
  if (!proof) evidence.obstacle = "two roots could not be told apart";
  return proof;
}

}  // namespace isoroot
