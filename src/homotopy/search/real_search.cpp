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

// Of all that decides what a box stands for, beside the system, which is in the file's fingerprint.
std::uint64_t RealSearch::key_in_checkpoint() const {
  // It must change whenever a cover gets other coordinates, or a state another layout.
  constexpr std::uint64_t version = 1;
  ByteWriter out{to_bytes(version, undecided_, problem_.shape, problem_.shifts)};
  for (const Limits& limits : region_.closure(problem_.shifts)) {
    for (const std::optional<Rational>& end : {limits.lower, limits.upper})
      out.put(end ? end->str() : "");
  }
  for (const Rational& x : cover_.value().frame().centre) out.put(x.str());
  out.put(cover_->program().coefficients);
  return hash_bytes(out.bytes);
}

double RealSearch::own_share(const ExclusionEvidence& evidence) const {
  if (resumed_work_ == 0) return 1;
  return std::max(0.0, 1 - static_cast<double>(resumed_work_) / (1.0 + evidence.spent));
}

// Each record holds the whole state, so they come ever more rarely. A search that takes no time is
// not saved, so that its proof does not come to rest on the file.
void RealSearch::save_if_due(const ExclusionReport& report) {
  constexpr Work least_unsaved = 200'000'000, least_unsaved_at_the_end = 10'000'000;
  constexpr Work parts_of_the_work = 20;
  const Work due = report.state == ExclusionReport::State::running
                       ? std::max(least_unsaved, report.work / parts_of_the_work)
                       : least_unsaved_at_the_end;
  if (!scheduler_.is_saving() || stop_.requested() || report.work < saved_work_ + due) return;
  const std::string state = exclusion_.value().state();
  if (state.empty()) return;
  scheduler_.save_state(key_in_checkpoint(), state);
  saved_work_ = report.work;
}

std::optional<CompletenessProof> RealSearch::advance(Work allowance, ExclusionEvidence& evidence) {
  const bool square = problem_.shape != Problem::Shape::sliced;
  if (!exclusion_) {
    exclusion_.emplace(cover(), square ? problem_.proof.get() : nullptr,
                       scheduler_.kernels().contractor, stop_, undecided_);
    if (scheduler_.is_saving())
      saved_work_ = resumed_work_ = exclusion_->resume(scheduler_.saved_state(key_in_checkpoint()));
  }
  ExclusionReport report =
      exclusion_->advance(allowance, square ? std::span(roots_.reals()) : std::span<ProvedRoot>(),
                          [&](std::span<BoxJob> jobs) { scheduler_.run(jobs); });
  save_if_due(report);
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
