// The contractor on a graph: Bernstein forms, propagation, linear relaxation and shaving, for a box
// in each lane.
//
// On a small box, the relaxation is Newton's operator, and converges as fast. Shaving cuts one side
// into slices, propagates in each, and keeps the hull of what is left: a root is in some slice.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "proof/graph/affine_forms.hpp"
#include "proof/graph/bernstein_forms.hpp"
#include "proof/graph/graph_program.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// The preconditioner chooses combinations of the equations, and the guide says what to shave and
/// where to cut. Neither can change a box, so a bad one costs time and loses no root.
template <int W, class Preconditioner, class Guide>
class GraphContractor {
 public:
  static void run(const GraphProgram& f, const TrialExchange& exchange) {
    GraphContractor contractor(f);
    for_each_batch<W>(exchange,
                      [&](BoxTrial* trials, int count) { contractor.contract(trials, count); });
  }

 private:
  using P = Pack<W>;
  using I = LaneInterval<W>;

  // Later sweeps gain little that the next step would not.
  static constexpr int most_sweeps = 8, sweeps_in_a_slice = 4;
  static constexpr int least_slices = 4;
  // As measured with four lanes: of an addition of intervals, and of a form beside its entries.
  static constexpr Work work_of_addition = 6, work_of_form = 120;

  explicit GraphContractor(const GraphProgram& f)
      : f_(f), n_(f.tape.unknowns), box_(f.tape), guide_(f), sides_(n_), turns_changed_(n_) {
    if (f.without_poles) cleared_.emplace(*f.without_poles);
    if (f.bernstein) bernstein_.emplace(*f.bernstein);
    forms_.reserve(f.plans.size());
    for (const AffinePlan& plan : f.plans) {
      forms_.emplace_back(f.tape, plan);
      preconditioners_.emplace_back(plan);
    }
  }

  void contract(BoxTrial* trials, int count) {
    for (int lane = 0; lane < W; ++lane) {
      const Ends* const sides = trials[lane % count].box.sides.data();
      for (std::size_t j = 0; j < n_; ++j) {
        set_lane(sides_[j].lower, lane, {sides[j].lower, 0});
        set_lane(sides_[j].upper, lane, {sides[j].upper, 0});
      }
    }
    const Work before = work();
    boxes_ = W % count == 0 ? count : W;
    box_.start(sides_.data());
    guide_.start(std::as_const(box_), before);
    narrow();
    if (box_.is_alive())
      guide_.choose(std::as_const(box_), std::as_const(forms_), std::as_const(preconditioners_));
    const unsigned alive = lanes_of(!box_.empty());
    for (int lane = 0; lane < count; ++lane) {
      BoxTrial& trial = trials[lane];
      trial.work = (work() - before) / count;
      trial.empty = ((alive >> lane) & 1U) == 0;
      if (trial.empty) continue;
      for (std::size_t j = 0; j < n_; ++j) {
        const I& side = box_.values()[j];
        trial.box.sides[j] = {get_lane(side.lower, lane).high, get_lane(side.upper, lane).high};
      }
      trial.box.is_far = guide_.is_far(lane);
      trial.advice = guide_.advice(lane, std::as_const(trial.box));
    }
  }

  void narrow() {
    if (bernstein_ && bernstein_->start(box_)) {
      bernstein_->expand();
      bernstein_->narrow(box_, guide_.combination_of(std::as_const(*bernstein_)));
      relaxing_ += bernstein_->plan().work();
      if (guide_.ends_with_bernstein(std::as_const(box_))) return;
    }
    box_.run(most_sweeps);
    if (cleared_ && box_.is_alive() && guide_.meets_pole(std::as_const(box_))) clear_poles();
    if (shave_if_advised(false) && guide_.is_done(std::as_const(box_))) return;
    for (std::size_t k = 0; k < forms_.size() && box_.is_alive(); ++k) {
      forms_[k].contract(box_, preconditioners_[k]);
      relaxing_ += f_.plans[k].operations + f_.plans[k].forms.size() * work_of_form;
    }
    if (!box_.is_alive()) return;
    guide_.weigh(std::as_const(box_), std::as_const(forms_));
    shave_if_advised(true);
  }

  bool shave_if_advised(bool is_relaxed) {
    if (!guide_.begins_shaving(std::as_const(box_), is_relaxed, work())) return false;
    for (std::size_t j = 0; (j = guide_.side_to_shave(std::as_const(box_), work())) < n_;)
      shave(static_cast<std::uint32_t>(j));
    return true;
  }

  void clear_poles() {
    cleared_->start(box_.values());
    cleared_->run(most_sweeps);
    box_.drop(cleared_->empty());
    for (std::uint32_t j = 0; j < n_; ++j) box_.narrow(j, cleared_->values()[j]);
  }

  // Lanes with the same box share its slices.
  void shave(std::uint32_t j) {
    I side = box_.values()[j];
    // The preconditioner may have treated the copies differently.
    join_copies(side);
    const I nothing = lane::between<W>(lane::greatest, -lane::greatest);
    const int copies = W / boxes_;
    const int turns = std::max(least_slices / copies, 2);
    P copy(0.0);
    for (int lane = 0; lane < W; ++lane) set_lane(copy, lane, {std::floor(1.0 * lane / boxes_), 0});
    // It rises with k, from the side's lower end to its upper one, so the slices cover the side.
    const auto end_of = [&](P k) {
      const P inner =
          multiply_add(side.upper - side.lower, k * (1.0 / (turns * copies)), side.lower);
      const P cut = select(side.upper - side.lower < P(lane::infinity), inner, P(0.0));
      return select(k < P(0.5), side.lower, select(k < P(turns * copies - 0.5), cut, side.upper));
    };
    // Only a side that changes in every turn in which a slice is left can be narrowed.
    changed_.clear();
    PackMask<W> has_slice = P(1.0) < P(0.0);
    int live_turns = 0;
    for (int turn = 0; turn < turns; ++turn) {
      const P k = copy + P(1.0 * turn * copies);
      box_.begin_trial();
      box_.narrow(j, {end_of(k), end_of(k + 1.0)});
      box_.run(sweeps_in_a_slice);
      if (box_.is_alive()) {
        has_slice = lane::either(has_slice, !box_.empty());
        box_.for_each_changed_side([&](std::uint32_t i) {
          if (turns_changed_[i] != live_turns) return;
          if (turns_changed_[i]++ == 0) sides_[changed_.emplace_back(i)] = nothing;
          sides_[i] = lane::hull(sides_[i], lane::choose(box_.empty(), nothing, box_.values()[i]));
        });
        ++live_turns;
      }
      box_.end_trial();
    }
    I any_slice = lane::choose(has_slice, lane::between<W>(0, 0), nothing);
    join_copies(any_slice);
    box_.drop(lane::is_empty(any_slice));
    for (const std::uint32_t i : changed_) {
      if (std::exchange(turns_changed_[i], 0) < live_turns) continue;
      if (copies > 1) join_copies(sides_[i]);
      box_.narrow(i, sides_[i]);
    }
    box_.run(sweeps_in_a_slice);
  }

  // An empty lane has ends that change no hull.
  void join_copies(I& x) const {
    for (int first = 0; first < boxes_; ++first) {
      double lower = lane::greatest, upper = -lane::greatest;
      for (int lane = first; lane < W; lane += boxes_) {
        lower = std::min(lower, get_lane(x.lower, lane).high);
        upper = std::max(upper, get_lane(x.upper, lane).high);
      }
      for (int lane = first; lane < W; lane += boxes_) {
        set_lane(x.lower, lane, {lower, 0});
        set_lane(x.upper, lane, {upper, 0});
      }
    }
  }

  [[nodiscard]] Work work() const {
    const Work additions = box_.work() + (cleared_ ? cleared_->work() : 0);
    return additions * work_of_addition + relaxing_;
  }

  const GraphProgram& f_;
  std::size_t n_;
  Propagation<W> box_;
  std::optional<Propagation<W>> cleared_;
  std::optional<BernsteinForms<W>> bernstein_;
  std::vector<AffineForms<W>> forms_;
  std::vector<Preconditioner> preconditioners_;
  Guide guide_;
  std::vector<I> sides_;
  // While a side is shaved: those that have changed, and for each side in how many turns so far.
  std::vector<std::uint32_t> changed_;
  std::vector<int> turns_changed_;
  int boxes_ = W;  // Lanes that differ by a multiple of this have the same box.
  Work relaxing_ = 0;
};

}  // namespace ISOROOT_ISA

template <int W, class Preconditioner, class Guide>
Contractor Contractor::with_graph() const {
  Contractor both = *this;
  both.run_on_graph_ = GraphContractor<W, Preconditioner, Guide>::run;
  return both;
}

}  // namespace isoroot
