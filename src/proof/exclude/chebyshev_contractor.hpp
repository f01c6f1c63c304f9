// The contractor that applies the theorem of linear_forms.hpp to Chebyshev forms, for a box in each
// lane.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "proof/exclude/chebyshev_form.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// The preconditioner chooses combinations of the equations, and the bisector gives advice. Neither
/// can change a box or its form, so a bad one costs time and loses no root.
template <int W, class Preconditioner, class Bisector>
class ChebyshevContractor {
 public:
  static void run(const ChebyshevProgram& f, const TrialExchange& exchange) {
    ChebyshevContractor contractor(f);
    for_each_batch<W>(exchange,
                      [&](BoxTrial* trials, int count) { contractor.contract(trials, count); });
  }

 private:
  using P = Pack<W>;

  explicit ChebyshevContractor(const ChebyshevProgram& f)
      : n_(f.unknowns), form_(f), preconditioner_(f), bisector_(f), lower_(n_), upper_(n_) {}

  void contract(BoxTrial* trials, int count) {
    for (int lane = 0; lane < W; ++lane) {
      const Ends* const sides = trials[lane < count ? lane : 0].box.sides.data();
      for (std::size_t j = 0; j < n_; ++j) {
        set_lane(lower_[j], lane, {sides[j].lower, 0});
        set_lane(upper_[j], lane, {sides[j].upper, 0});
      }
    }
    const P* const lower = lower_.data();
    const P* const upper = upper_.data();
    bisector_.start(lower, upper);
    form_.expand(lower, upper);
    if (lanes_of(!form_.empty()) != 0) {
      form_.narrow_by_combinations(preconditioner_);
      form_.draw_in(lower_.data(), upper_.data());
    }
    const unsigned alive = lanes_of(!form_.empty());
    if (alive != 0) bisector_.choose(std::as_const(form_), lower, upper);
    for (int lane = 0; lane < count; ++lane) {
      BoxTrial& trial = trials[lane];
      trial.empty = ((alive >> lane) & 1U) == 0;
      for (std::size_t j = 0; j < n_ && !trial.empty; ++j) {
        trial.box.sides[j] = {get_lane(lower[j], lane).high, get_lane(upper[j], lane).high};
        trial.empty = trial.box.sides[j].upper < trial.box.sides[j].lower;
      }
      if (!trial.empty) trial.advice = bisector_.advice(lane, std::as_const(trial.box));
    }
  }

  std::size_t n_;
  ChebyshevForm<W> form_;
  Preconditioner preconditioner_;
  Bisector bisector_;
  std::vector<P> lower_, upper_;
};

}  // namespace ISOROOT_ISA

template <int W, class Preconditioner, class Bisector>
Contractor Contractor::chebyshev() {
  return Contractor(ChebyshevContractor<W, Preconditioner, Bisector>::run);
}

}  // namespace isoroot
