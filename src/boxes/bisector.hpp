// Whether to cut a contracted box, and where, for a box in each lane. It is never trusted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "boxes/cut_point.hpp"
#include "proof/exclude/chebyshev_form.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class Bisector {
 public:
  using P = Pack<W>;
  using Form = ChebyshevForm<W>;

  explicit Bisector(const ChebyshevProgram& f)
      : f_(f),
        n_(f.unknowns),
        widths_(n_),
        scores_(n_),
        scales_(f.equations),
        masses_(f.columns()) {}

  /// With the ends of the boxes before they are contracted.
  void start(const P* lower, const P* upper) {
    for (std::size_t j = 0; j < n_; ++j) widths_[j] = upper[j] - lower[j];
  }

  /// With their ends afterwards, and the form that contracted them.
  void choose(const Form& form, const P* lower, const P* upper) {
    // `widths_` becomes the share that each side kept.
    P volume(1.0);
    for (std::size_t j = 0; j < n_; ++j) {
      widths_[j] = (upper[j] - lower[j] + least_width) / (widths_[j] + least_width);
      volume = volume * widths_[j];
    }
    shrank_ = lanes_of(volume < P(repeat_below));
    side_ = side_to_cut(form, lower, upper);
  }

  [[nodiscard]] Advice advice(int lane, const SearchBox& box) const {
    if (((shrank_ >> lane) & 1U) != 0) return {Advice::Next::repeat};
    const auto side = static_cast<std::uint32_t>(get_lane(side_, lane).high);
    if (side == n_) return {Advice::Next::tiny};
    const auto [lower, upper] = box.sides[side];
    return {Advice::Next::cut, side, lower + (upper - lower) * cut_position};
  }

 private:
  // Trying a box again is better than cutting it if it kept less than this share of its volume.
  static constexpr double repeat_below = 0.5;
  // Narrower sides are not cut: doubles blur a double root over more than that.
  static constexpr double least_relative_cut = 0x1p-32, least_cut = 0x1p-56;
  // Narrower sides no longer count as shrinking.
  static constexpr double least_width = 0x1p-80;
  // In the choice of a cut, the weights of the equations by themselves and of the linear terms.
  // Without the first, an unknown that no combination solves for would never be cut.
  static constexpr double equation_weight = 0.5, linear_weight = 0.2;

  // An unknown's score is the size of the nonlinear terms that hold it, times its power there.
  // Its linear terms count for less, and the less the narrower it is.
  void score_sides(const Form& form, const P* lower, const P* upper) {
    for (std::size_t i = 0; i < scales_.size(); ++i) {
      scales_[i] = P(equation_weight) / form.variation(i);
    }
    for (std::size_t c = 1; c < masses_.size(); ++c) {
      P mass = form.mass(c);
      for (std::uint32_t e = f_.starts[c]; e < f_.starts[c + 1]; ++e) {
        mass = multiply_add(abs(form.entries()[e]), scales_[f_.rows[e]], mass);
      }
      masses_[c] = mass;
    }
    for (std::size_t j = 0; j < n_; ++j) {
      scores_[j] = masses_[1 + j] * (upper[j] - lower[j] + linear_weight);
      masses_[1 + j] = P(0.0);
    }
    for (std::size_t c = masses_.size(); c-- > 1;) {
      const auto [divisor, j] = f_.factors[c];
      scores_[j] = scores_[j] + masses_[c];
      if (divisor > 0) masses_[divisor] = masses_[divisor] + masses_[c];
    }
  }

  // n where no side can be cut.
  P side_to_cut(const Form& form, const P* lower, const P* upper) {
    score_sides(form, lower, upper);
    P best(-1.0);
    P side(static_cast<double>(n_));
    for (std::size_t j = 0; j < n_; ++j) {
      const P narrowest = multiply_add(abs(lower[j]), P(least_relative_cut), P(least_cut));
      const P score = larger(P(0.0), scores_[j] * widths_[j]);
      const PackMask<W> better = both(narrowest < upper[j] - lower[j], best < score);
      best = select(better, score, best);
      side = select(better, P(static_cast<double>(j)), side);
    }
    return side;
  }

  const ChebyshevProgram& f_;
  std::size_t n_;
  std::vector<P> widths_, scores_, scales_, masses_;
  P side_{0.0};
  unsigned shrank_ = 0;  // A bit for each lane.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
