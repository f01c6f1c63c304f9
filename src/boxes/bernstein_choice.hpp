// When Bernstein forms work alone in wide boxes. It is never trusted.
//
// The other contractors do little in a long product, but may decide a search in which the forms
// gain nothing. So they are tried on the first boxes, go on while they gain as many bits for their
// work as the forms and a cut do, and else rest for ever longer, up to a limit.
#pragma once

#include <algorithm>

#include "base/budget.hpp"
#include "boxes/box_size.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class BernsteinChoice {
 public:
  using P = Pack<W>;
  using Mask = PackMask<W>;

  /// With the work of the forms in one step.
  explicit BernsteinChoice(Work of_forms) : work_of_forms_(static_cast<double>(of_forms)) {}

  /// Whether the other contractors are on trial in this step.
  [[nodiscard]] bool is_trial() const { return is_trial_; }

  /// Before a step. Only the lanes that are wide count.
  void start(const Propagation<W>& box, Mask is_wide) {
    counted_ = both(is_wide, !box.empty());
    is_trial_ = lane::any(counted_) && rests_ == 0;
    if (lane::any(counted_) && rests_ > 0) --rests_;
    gain_of_forms_ = 0;
    if (is_trial_) bits_ = bits_of_volume(box);
  }

  void after_forms(const Propagation<W>& box) {
    if (!is_trial_) return;
    gain_of_forms_ = gain(box);
    counted_ = both(counted_, !box.empty());
    bits_ = bits_of_volume(box);
    is_trial_ = lane::any(counted_);
  }

  /// After a trial, with the work of the other contractors.
  [[nodiscard]] bool has_paid(const Propagation<W>& box, Work of_others) const {
    return gain(box) * work_of_forms_ >
           (gain_of_forms_ + bits_of_a_cut) * static_cast<double>(of_others);
  }
  /// A trial that empties every box needs no end, and is followed by another.
  void end_trial(bool goes_on) {
    rests_ = last_rest_ = goes_on ? 0 : std::min(2 * last_rest_ + 1, longest_rest);
  }

 private:
  // What a cut and the emptying of a box count for.
  static constexpr double bits_of_a_cut = 1, bits_of_emptying = 4;
  // Trials that gain nothing then take a small share of the work.
  static constexpr int longest_rest = 31;

  [[nodiscard]] double gain(const Propagation<W>& box) const {
    const P most(bits_of_emptying);
    return mean_of(select(box.empty(), most, lane::min(bits_ - bits_of_volume(box), most)),
                   counted_);
  }

  double work_of_forms_;
  Mask counted_ = P(1.0) < P(0.0);
  P bits_{0.0};  // Of the volume, before the part that is measured.
  double gain_of_forms_ = 0;
  int rests_ = 0, last_rest_ = 0;
  bool is_trial_ = false;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
