// The choices of the contractor on a graph, for a box in each lane: when to shave, and whether and
// where to cut. It is never trusted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "boxes/bernstein_choice.hpp"
#include "boxes/cut_point.hpp"
#include "boxes/preconditioner.hpp"
#include "boxes/separator.hpp"
#include "boxes/shaving_choice.hpp"
#include "proof/graph/graph_program.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class GraphGuide {
 public:
  using P = Pack<W>;
  using I = LaneInterval<W>;
  using Mask = PackMask<W>;
  using Forms = std::vector<AffineForms<W>>;

  explicit GraphGuide(const GraphProgram& f)
      : tape_(f.tape),
        bernstein_(f.bernstein ? &*f.bernstein : nullptr),
        n_(f.tape.unknowns),
        inputs_(f.inputs),
        may_shave_(n_ > 1 + inputs_ && (f.plans.empty() || f.plans[0].unknowns == n_)),
        smear_(f.tape),
        shaving_(n_ - inputs_, f.neighbours),
        others_(f.bernstein ? f.bernstein->work() : 0) {
    for (std::uint32_t k = 0; k < tape_.steps.size(); ++k) {
      const Tape::Step& step = tape_.steps[k];
      if (step.is_fixed) continue;
      if (step.calls(Function::reciprocal) || step.calls(Function::tan)) poles_.push_back(k);
      if (oscillates(step)) angles_.push_back(step.left);
    }
  }

  /// With the boxes before they are contracted, and the contractor's work so far.
  void start(const Propagation<W>& box, Work work) {
    bits_before_ = bits_of_volume(box);
    work_before_ = latest_work_ = work;
    work_of_forms_ = 0;
    has_shaved_ = is_unpropagated_ = false;
    if (bernstein_ != nullptr) others_.start(box, widest_arc(box).is_wide);
  }

  [[nodiscard]] const P* combination_of(const BernsteinForms<W>& forms) {
    return separator_.choose(forms);
  }
  /// Whether to leave out the other contractors, which cost more and do little in wide boxes.
  [[nodiscard]] bool ends_with_bernstein(const Propagation<W>& box) {
    work_of_forms_ = bernstein_->work();
    others_.after_forms(box);
    if (others_.is_trial()) return false;
    return is_unpropagated_ = !lane::any(both(!box.empty(), !widest_arc(box).is_wide));
  }

  [[nodiscard]] bool meets_pole(const Propagation<W>& box) const {
    return lane::any(both(!box.empty(), any_unbounded(box, poles_)));
  }

  /// Whether every box is empty, or has shrunk enough to be contracted again rather than cut.
  [[nodiscard]] bool is_done(const Propagation<W>& box) const {
    return !lane::any(both(!box.empty(), !has_shrunk(box)));
  }

  /// With the forms that have just contracted the boxes.
  void weigh(const Propagation<W>& box, const Forms& forms) {
    if (!is_done(box) || shaving_.goes_first()) smear_.update(box, forms);
  }

  /// Whether to shave now, which is before or after the relaxation.
  [[nodiscard]] bool begins_shaving(const Propagation<W>& box, bool is_relaxed, Work work) {
    latest_work_ = work;
    if (!may_shave_ || has_shaved_ || !box.is_alive()) return false;
    if (is_relaxed ? is_done(box) || shaving_.rests() : !shaving_.goes_first()) return false;
    if (is_relaxed) shaving_.set_price(box, bits_before_, work - work_before_);
    shaving_.begin(box, smear_, work);
    return has_shaved_ = true;
  }
  /// The number of unknowns for none.
  [[nodiscard]] std::size_t side_to_shave(const Propagation<W>& box, Work work) {
    latest_work_ = work;
    return shaving_.next(box, work);
  }

  /// With the boxes afterwards, and the forms that contracted them.
  void choose(const Propagation<W>& box, const Forms& forms,
              const std::vector<Preconditioner<W>>& preconditioners) {
    shrank_ = lanes_of(has_shrunk(box));
    Mask is_far = is_unpropagated_ ? P(1.0) < P(0.0) : any_unbounded(box, angles_);
    for (std::size_t j = 0; j < n_; ++j)
      is_far = lane::either(is_far, !lane::is_bounded(box.values()[j]));
    far_ = lanes_of(is_far);
    const bool has_paid =
        others_.is_trial() && others_.has_paid(box, latest_work_ - work_before_ - work_of_forms_);
    if (has_paid) others_.end_trial(true);
    if (is_done(box)) return;
    side_ = tail_ = P(static_cast<double>(n_));
    if (!is_unpropagated_) choose_by_smear(box, forms, preconditioners);
    if (bernstein_ == nullptr || has_paid) return;
    const Arc arc = widest_arc(box);
    Mask takes_widest = arc.is_wide;
    if (others_.is_trial()) {
      const Mask is_neglected = both(both(arc.is_wide, !box.empty()), is_far_narrower(box, arc));
      others_.end_trial(lane::any(is_neglected));
      takes_widest = both(takes_widest, !is_neglected);
    }
    side_ = select(takes_widest, arc.side, side_);
  }

  [[nodiscard]] bool is_far(int lane) const { return ((far_ >> lane) & 1U) != 0; }
  [[nodiscard]] Advice advice(int lane, const SearchBox& box) const {
    if (((shrank_ >> lane) & 1U) != 0) return {Advice::Next::repeat};
    auto side = static_cast<std::uint32_t>(get_lane(side_, lane).high);
    const auto tail = static_cast<std::uint32_t>(get_lane(tail_, lane).high);
    // Bounded and unbounded sides take turns.
    if (tail < n_ && (side == n_ || box.cuts % 2 == 0)) side = tail;
    if (side == n_) return {Advice::Next::tiny};
    return {Advice::Next::cut, side, cut_point(box.sides[side])};
  }

 private:
  // Narrower sides are not cut: doubles blur a double root over more than that.
  static constexpr double least_relative_cut = 0x1p-32, least_cut = 0x1p-100;
  // Nor are those within so many, since the roots move with the inputs.
  static constexpr double widths_of_an_input = 0x1p12;
  // Rounding errors blur a form if they are this share of it.
  static constexpr double blurred_share = 1.0 / 16;
  // A box is contracted again if it lost so many bits of its volume, and so many for each side.
  static constexpr double repeat_bits = 1, repeat_bits_of_a_side = 0.1;
  // Bernstein forms work alone while the widest side is between so many radians, and is not so far
  // out that doubles blur it.
  static constexpr double least_wide_arc = 1.0 / 32, most_wide_arc = 16, farthest_arc = 0x1p20;
  // Cuts across the widest side would not reach one below this share of it for many levels. If the
  // smear blames such a side, the weights mislead, as they do for a length that is far from 0.
  static constexpr double neglected_share = 1.0 / 8;

  struct Arc {
    P side, width;
    Mask is_wide;
  };

  [[nodiscard]] Arc widest_arc(const Propagation<W>& box) const {
    P side(0.0), widest(0.0);
    Mask is_near = P(0.0) < P(1.0);
    for (std::size_t j = 0; j < n_; ++j) {
      const I& x = box.values()[j];
      const double weight = bernstein_->axes[j].weight;
      const P width = (x.upper - x.lower) * weight;
      side = select(widest < width, P(static_cast<double>(j)), side);
      widest = lane::max(width, widest);
      is_near = both(is_near, lane::magnitude(x) * weight < P(farthest_arc));
    }
    return {side, widest,
            both(is_near, both(P(least_wide_arc) < widest, widest < P(most_wide_arc)))};
  }

  // About the side that the smear has chosen.
  [[nodiscard]] Mask is_far_narrower(const Propagation<W>& box, const Arc& widest) const {
    P width = widest.width;
    for (std::size_t j = 0; j < n_; ++j) {
      const I& x = box.values()[j];
      const Mask is_chosen = abs(side_ - P(static_cast<double>(j))) < P(0.5);
      width = select(is_chosen, (x.upper - x.lower) * bernstein_->axes[j].weight, width);
    }
    return width < widest.width * neglected_share;
  }

  void choose_by_smear(const Propagation<W>& box, const Forms& forms,
                       const std::vector<Preconditioner<W>>& preconditioners) {
    P best(-1.0), nearest(farthest_cut);
    const Mask is_hopeless = forms.empty() ? P(1.0) < P(0.0) : is_beyond_doubles(box, forms.back());
    P least_width(least_cut);
    for (std::size_t j = n_ - inputs_; j < n_; ++j)
      least_width = lane::max(least_width, counted_width(box.values()[j]) * widths_of_an_input);
    for (std::size_t j = 0; j < n_ - inputs_; ++j) {
      const I& x = box.values()[j];
      const Mask is_bounded = lane::is_bounded(x);
      const P start = lane::absolute(x).lower;
      const Mask is_nearer = both(!is_bounded, start < nearest);
      nearest = select(is_nearer, start, nearest);
      tail_ = select(is_nearer, P(static_cast<double>(j)), tail_);
      const P narrowest = multiply_add(start, P(least_relative_cut), least_width);
      const P width = x.upper - x.lower;
      Mask is_better = both(both(is_bounded, narrowest < width), best < smear_.of_side(j));
      // The noise is that at the centre, which says little about a side of many orders.
      const Mask is_wide = lane::max(start, P(1.0)) < width;
      if (lane::any(both(is_better, !is_wide))) {
        Mask is_useless = is_hopeless;
        if (!forms.empty() && forms.back().plan().unknowns == n_)
          is_useless =
              lane::either(is_useless, is_blurred(j, forms.back(), preconditioners.back()));
        is_better = both(is_better, lane::either(is_wide, !is_useless));
      }
      best = select(is_better, smear_.of_side(j), best);
      side_ = select(is_better, P(static_cast<double>(j)), side_);
    }
  }

  static Mask any_unbounded(const Propagation<W>& box, const std::vector<std::uint32_t>& steps) {
    Mask all = P(0.0) < P(1.0);
    for (const std::uint32_t k : steps) all = both(all, lane::is_bounded(box.values()[k]));
    return !all;
  }

  [[nodiscard]] Mask has_shrunk(const Propagation<W>& box) const {
    return bits_of_volume(box) <
           bits_before_ - (repeat_bits + repeat_bits_of_a_side * static_cast<double>(n_));
  }

  // Every equation is lost in its rounding errors, or one has terms that overflow all over the box.
  [[nodiscard]] Mask is_beyond_doubles(const Propagation<W>& box,
                                       const AffineForms<W>& forms) const {
    Mask all_blurred = P(0.0) < P(1.0), has_lost_one = !all_blurred;
    for (const std::uint32_t row : forms.plan().row_forms) {
      const auto& form = forms.summary(row);
      all_blurred = both(all_blurred, form.radius * blurred_share < form.noise);
      has_lost_one = lane::either(has_lost_one, !(P(0.0) < form.size));
    }
    if (!lane::any(has_lost_one)) return all_blurred;
    P largest(0.0);
    for (std::size_t k = 0; k < tape_.steps.size(); ++k)
      largest = lane::max(lane::absolute(box.values()[k]).lower, largest);
    return lane::either(all_blurred, both(has_lost_one, P(farthest_cut) < largest));
  }

  // The combination for side j has a length of the root of its coefficient there.
  [[nodiscard]] static Mask is_blurred(std::size_t j, const AffineForms<W>& forms,
                                       const Preconditioner<W>& preconditioner) {
    const AffinePlan& plan = forms.plan();
    const auto y = [&](std::size_t i) {
      return preconditioner.y()[i * preconditioner.stride() + j];
    };
    P coefficient(0.0), noise(0.0);
    for (std::uint32_t e = plan.starts[1 + j]; e < plan.starts[2 + j]; ++e)
      coefficient = multiply_add(y(plan.rows[e]), forms.entries()[e], coefficient);
    for (std::size_t i = 0; i < plan.equations; ++i) {
      const auto& row = forms.summary(plan.row_forms[i]);
      noise = multiply_add(abs(y(i)), row.noise / (row.size + lane::tiny), noise);
    }
    return sqrt(abs(coefficient)) * blurred_share < noise;
  }

  const Tape& tape_;
  const BernsteinPlan* bernstein_;
  std::size_t n_, inputs_;
  bool may_shave_;  // With one unknown, or a few that fix the rest, a cut does as much.
  Separator<W> separator_;
  Smear<W> smear_;
  ShavingChoice<W> shaving_;
  BernsteinChoice<W> others_;
  std::vector<std::uint32_t> poles_, angles_;  // Steps.
  P bits_before_{0.0};
  Work work_before_ = 0, latest_work_ = 0, work_of_forms_ = 0;
  bool has_shaved_ = false, is_unpropagated_ = false;
  P side_{0.0}, tail_{0.0};        // To cut, of the bounded sides and of the others; n for none.
  unsigned shrank_ = 0, far_ = 0;  // A bit for each lane.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
