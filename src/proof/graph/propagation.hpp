// Forward and backward propagation over a tape (Benhamou's HC4), one box in each lane.
//
// Invariant. At every root in a lane's box, each step has its value in that step's interval. An
// interval is only ever cut down to one that holds those values too: forward from the step's
// operands, or backward from one of its users. A lane in which one is empty has no root. Nothing
// here needs a step to be defined or continuous anywhere but at the roots.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/graph/lane_steps.hpp"
#include "proof/graph/step_set.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class Propagation {
 public:
  using P = Pack<W>;
  using I = LaneInterval<W>;

  explicit Propagation(const Tape& tape)
      : tape_(tape),
        steps_(tape),
        values_(tape.steps.size()),
        forward_(tape.steps.size()),
        backward_(tape.steps.size()) {}

  /// On the boxes with these sides.
  void start(const I* sides) {
    empty_ = P(1.0) < P(0.0);
    for (std::uint32_t k = 0; k < values_.size(); ++k) {
      values_[k] = lane::between<W>(tape_.ranges[k].lower, tape_.ranges[k].upper);
      if (k < tape_.unknowns) values_[k] = lane::meet(values_[k], sides[k]);
      empty_ = lane::either(empty_, lane::is_empty(values_[k]));
      if (k >= tape_.unknowns && !tape_.steps[k].is_fixed) forward_.insert(k);
    }
  }

  /// What follows is about a part of each box, until `end_trial` undoes it. That takes time in
  /// proportion to what has changed.
  void begin_trial() {
    forward_.clear();
    backward_.clear();
    empty_before_trial_ = empty_;
    is_trial_ = true;
  }
  /// Calls `visit(j)` for each unknown whose side may have changed in this trial, perhaps often.
  template <class Visit>
  void for_each_changed_side(Visit visit) const {
    for (const Change& change : trail_) {
      if (change.step < tape_.unknowns) visit(change.step);
    }
  }
  void end_trial() {
    work_ += trail_.size() / steps_restored_for_a_unit;
    for (; !trail_.empty(); trail_.pop_back()) values_[trail_.back().step] = trail_.back().old;
    forward_.clear();
    backward_.clear();
    empty_ = empty_before_trial_;
    is_trial_ = false;
  }

  /// Sweeps forward and backward until little changes, at most that many times.
  void run(int sweeps) {
    for (; sweeps > 0 && is_alive() && !(forward_.empty() && backward_.empty()); --sweeps) {
      while (!forward_.empty() && is_alive()) go_forward(forward_.take_first());
      while (!backward_.empty() && is_alive()) go_backward(backward_.take_last());
    }
  }

  /// x must hold the step's value at every root in the box; or else the box becomes the part of
  /// itself where it does.
  void narrow(std::uint32_t k, const I& x) { narrow_for(k, x, k); }
  /// For lanes that are proved to have no root.
  void drop(PackMask<W> lanes) { empty_ = lane::either(empty_, lanes); }

  [[nodiscard]] std::size_t unknowns() const { return tape_.unknowns; }
  [[nodiscard]] const I* values() const { return values_.data(); }
  [[nodiscard]] PackMask<W> empty() const { return empty_; }
  [[nodiscard]] bool is_alive() const { return lane::any(!empty_); }
  /// In operations on intervals, so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Change {
    I old;
    std::uint32_t step;
  };

  // An end has moved enough to be passed on if it went this share of the width, or of its own size.
  static constexpr double enough = 0.1;
  // In additions of intervals.
  static constexpr std::uint64_t work_of_call = 12, work_of_product = 3,
                                 steps_restored_for_a_unit = 2;

  [[nodiscard]] bool is_well_inside(const I& inner, const I& outer) const {
    const P width = outer.upper - outer.lower;
    const P lower_gap = lane::min(width, abs(inner.lower)) * enough;
    const P upper_gap = lane::min(width, abs(inner.upper)) * enough;
    return lane::any(both(!empty_, lane::either(outer.lower < inner.lower - lower_gap,
                                                inner.upper + upper_gap < outer.upper)));
  }

  // Returns whether it changed enough to be passed on, which it is to all users but one.
  bool cut_down(std::uint32_t k, const I& x, std::uint32_t informed) {
    const I old = values_[k];
    if (!lane::any(lane::either(old.lower < x.lower, x.upper < old.upper))) return false;
    if (is_trial_) trail_.push_back({old, k});
    values_[k] = lane::meet(old, x);
    drop(lane::is_empty(values_[k]));
    if (!is_well_inside(values_[k], old)) return false;
    for (const std::uint32_t user : tape_.users[k]) {
      if (user != informed && !tape_.steps[user].is_fixed) forward_.insert(user);
    }
    return true;
  }
  void narrow_for(std::uint32_t k, const I& x, std::uint32_t user) {
    if (cut_down(k, x, user) && k >= tape_.unknowns && !tape_.steps[k].is_fixed)
      backward_.insert(k);
  }

  void count(const Tape::Step& step, std::uint64_t times) {
    work_ += times * (step.kind == Tape::Kind::sum       ? 1 + step.right - step.left
                      : step.kind == Tape::Kind::product ? work_of_product
                                                         : work_of_call);
  }

  void go_forward(std::uint32_t k) {
    count(tape_.steps[k], 1);
    const I image = value_of_step(steps_, tape_, k, values_.data());
    cut_down(k, image, k);
    if (is_well_inside(values_[k], image)) backward_.insert(k);
  }

  void go_backward(std::uint32_t k) {
    const Tape::Step& step = tape_.steps[k];
    count(step, 2);
    if (step.kind == Tape::Kind::sum) return solve_sum(k);
    const I& z = values_[k];
    const I& u = values_[step.left];
    if (!step.is_binary()) return narrow_for(step.left, steps_.solved(k, u, z), k);
    const I& v = values_[step.right];
    if (step.kind == Tape::Kind::product) {
      narrow_for(step.left, lane::solved_factor(u, v, z), k);
      narrow_for(step.right, lane::solved_factor(v, u, z), k);
    } else if (step.kind == Tape::Kind::maximum) {
      const auto beside = [&](const I& other) -> I {
        return {select(other.upper < z.lower, z.lower, P(-lane::infinity)), z.upper};
      };
      narrow_for(step.left, beside(v), k);
      narrow_for(step.right, beside(u), k);
    } else if (step.kind == Tape::Kind::real_power) {
      narrow_for(step.left, lane::solved_power(u, v, z), k);
      const I exponent = lane::solved_factor(v, lane::log(u), lane::log(z));
      narrow_for(step.right, lane::choose(P(0.0) < u.lower, exponent, v), k);
    }
  }

  // Each term is the sum, less those before it and those after it.
  void solve_sum(std::uint32_t k) {
    const Tape::Step& sum = tape_.steps[k];
    partial_.resize(sum.right - sum.left);
    I rest = values_[k] - steps_.number_of(k);
    for (std::uint32_t t = sum.left; t < sum.right; ++t) {
      partial_[t - sum.left] = rest;
      rest = rest - steps_.times_factor(t, values_[tape_.terms[t].step]);
    }
    I later = steps_.exactly(0);
    for (std::uint32_t t = sum.right; t-- > sum.left;) {
      const Tape::Term& term = tape_.terms[t];
      narrow_for(term.step, lane::scaled(partial_[t - sum.left] - later, term.inverse), k);
      later = later + steps_.times_factor(t, values_[term.step]);
    }
  }

  const Tape& tape_;
  LaneSteps<W> steps_;
  std::vector<I> values_, partial_;
  StepSet forward_, backward_;  // Those that are due.
  std::vector<Change> trail_;   // Of the trial.
  bool is_trial_ = false;
  PackMask<W> empty_, empty_before_trial_;
  std::uint64_t work_ = 0;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
