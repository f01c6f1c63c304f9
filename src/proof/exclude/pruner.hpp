// One step of branch and prune for a box in each lane: narrow it, and advise where to cut it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/exclude/box_trial.hpp"
#include "proof/exclude/chebyshev_form.hpp"
#include "proof/exclude/preconditioner.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class Pruner {
 public:
  using P = Pack<W>;

  explicit Pruner(const ChebyshevProgram& f)
      : f_(f),
        n_(f.unknowns),
        form_(f),
        preconditioner_(f),
        lower_(n_),
        upper_(n_),
        widths_(n_),
        scores_(n_),
        scales_(f.equations()),
        masses_(f.columns()) {}

  void run(const TrialExchange& exchange) {
    std::vector<BoxTrial> trials;
    for (exchange(trials); !trials.empty(); exchange(trials)) {
      for (std::size_t first = 0; first < trials.size(); first += W) {
        run(&trials[first], trials.size() - first < W ? trials.size() - first : W);
      }
    }
  }

 private:
  static constexpr std::size_t block = ChebyshevForm<W>::block;
  // Trying a box again is better than cutting it if it kept less than this share of its volume.
  static constexpr double repeat_below = 0.5;
  // Narrower sides are not cut: doubles blur a double root over more than that.
  static constexpr double least_relative_cut = 0x1p-32, least_cut = 0x1p-56;
  // Narrower sides no longer count as shrinking.
  static constexpr double least_width = 0x1p-80;
  // In the choice of a cut, the weights of the equations by themselves and of the linear terms.
  // Without the first, an unknown that no combination solves for would never be cut.
  static constexpr double equation_weight = 0.5, linear_weight = 0.2;

  void run(BoxTrial* trials, std::size_t count) {
    for (std::size_t lane = 0; lane < W; ++lane) {
      const Ends* const sides = trials[lane < count ? lane : 0].box.sides.data();
      for (std::size_t j = 0; j < n_; ++j) {
        set_lane(lower_[j], static_cast<int>(lane), {sides[j].lower, 0});
        set_lane(upper_[j], static_cast<int>(lane), {sides[j].upper, 0});
      }
    }
    for (std::size_t j = 0; j < n_; ++j) widths_[j] = upper_[j] - lower_[j];
    if (!narrow()) {
      for (std::size_t lane = 0; lane < count; ++lane) trials[lane].next = BoxTrial::Next::drop;
      return;
    }
    const unsigned empty = lanes_of(form_.empty());
    const unsigned shrank = lanes_of(kept_volume() < P(repeat_below));
    const P side = side_to_cut();
    for (std::size_t lane = 0; lane < count; ++lane) {
      BoxTrial& trial = trials[lane];
      const int k = static_cast<int>(lane);
      trial.next = BoxTrial::Next::drop;
      if (((empty >> lane) & 1U) != 0) continue;
      bool crossed = false;
      for (std::size_t j = 0; j < n_; ++j) {
        trial.box.sides[j] = {get_lane(lower_[j], k).high, get_lane(upper_[j], k).high};
        crossed = crossed || trial.box.sides[j].upper < trial.box.sides[j].lower;
      }
      if (crossed) continue;
      trial.side = static_cast<std::uint32_t>(get_lane(side, k).high);
      trial.next = trial.side < n_ ? BoxTrial::Next::cut : BoxTrial::Next::settle;
      if (((shrank >> lane) & 1U) != 0) trial.next = BoxTrial::Next::repeat;
    }
  }

  // False if every lane is empty.
  bool narrow() {
    form_.expand(lower_.data(), upper_.data());
    if (lanes_of(!form_.empty()) == 0) return false;
    preconditioner_.choose(form_);
    for (std::size_t first = 0; first <= n_; first += block) {
      form_.combine(preconditioner_.y() + first, preconditioner_.stride());
      for (std::size_t j = first; j < first + block && j < n_; ++j)
        form_.narrow(j - first, j, j + 1);
    }
    form_.narrow(n_ % block, 0, n_);
    form_.draw_in(lower_.data(), upper_.data());
    return lanes_of(!form_.empty()) != 0;
  }

  // Turns `widths_` into the share that each side kept, and returns their product.
  P kept_volume() {
    P volume(1.0);
    for (std::size_t j = 0; j < n_; ++j) {
      widths_[j] = (upper_[j] - lower_[j] + least_width) / (widths_[j] + least_width);
      volume = volume * widths_[j];
    }
    return volume;
  }

  // An unknown's score is the size of the nonlinear terms that hold it, times its power there.
  // Its linear terms count for less, and the less the narrower it is.
  void score_sides() {
    for (std::size_t i = 0; i < scales_.size(); ++i) {
      scales_[i] = P(equation_weight) / form_.variation(i);
    }
    for (std::size_t c = 1; c < masses_.size(); ++c) {
      P mass = form_.mass(c);
      for (std::uint32_t e = f_.starts[c]; e < f_.starts[c + 1]; ++e) {
        mass = multiply_add(abs(form_.entries()[e]), scales_[f_.rows[e]], mass);
      }
      masses_[c] = mass;
    }
    for (std::size_t j = 0; j < n_; ++j) {
      scores_[j] = masses_[1 + j] * (upper_[j] - lower_[j] + linear_weight);
      masses_[1 + j] = P(0.0);
    }
    for (std::size_t c = masses_.size(); c-- > 1;) {
      const auto [divisor, j] = f_.factors[c];
      scores_[j] = scores_[j] + masses_[c];
      if (divisor > 0) masses_[divisor] = masses_[divisor] + masses_[c];
    }
  }

  // n where no side can be cut.
  P side_to_cut() {
    score_sides();
    P best(-1.0);
    P side(static_cast<double>(n_));
    for (std::size_t j = 0; j < n_; ++j) {
      const P narrowest = multiply_add(abs(lower_[j]), P(least_relative_cut), P(least_cut));
      const P score = larger(P(0.0), scores_[j] * widths_[j]);
      const PackMask<W> better = both(narrowest < upper_[j] - lower_[j], best < score);
      best = select(better, score, best);
      side = select(better, P(static_cast<double>(j)), side);
    }
    return side;
  }

  const ChebyshevProgram& f_;
  std::size_t n_;
  ChebyshevForm<W> form_;
  Preconditioner<W> preconditioner_;
  std::vector<P> lower_, upper_, widths_, scores_, scales_, masses_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
