// The linear relaxation of a tape by affine forms, one box in each lane.
//
// Invariant. For every root in the box there are numbers e_k in [-1, 1], one for each form, such
// that the step of each form has the value a_0 + a_1 e_1 + ... + a_k e_k. For a free unknown, e_k
// is its t of linear_forms.hpp. Any other step is a combination of its sources plus a rest with
// known bounds, and its own e_k stands for that rest and for all rounding errors. The equations'
// forms then meet the theorem of linear_forms.hpp.
//
// For a call, the rest comes from Taylor's theorem or the mean value theorem over the interval of
// its argument. So a step needs to be smooth only there, whatever its operands do in the box. Where
// it is not, or where that gives wider bounds, its form is just its interval.
//
// Rounding. With t sources, each coefficient is a sum of t + 1 products, whose factors are off by
// 2^-52 at most. So their errors add up to less than (t + 3) 2^-52 times the sizes of the products.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/exclude/linear_forms.hpp"
#include "proof/graph/affine_plan.hpp"
#include "proof/graph/propagation.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class AffineForms : public LinearForms<W> {
 public:
  using P = Pack<W>;
  using I = LaneInterval<W>;

  struct Summary {
    P radius, size;  ///< The sums of the sizes of the coefficients, without and with a_0.
    P noise;         ///< About how much of the radius is rounding errors. It proves nothing.
  };

  AffineForms(const Tape& tape, const AffinePlan& plan)
      : LinearForms<W>(plan),
        tape_(tape),
        plan_(plan),
        steps_(tape),
        coefficients_(plan.column_of_entry.size()),
        sums_(plan.columns()),
        factors_(plan.sources.size()),
        summaries_(plan.forms.size()),
        lower_(plan.unknowns),
        upper_(plan.unknowns) {
    for (std::size_t s = 0; s < factors_.size(); ++s) factors_[s] = P(plan.sources[s].factor);
  }

  /// Narrows the steps by their forms, and the free unknowns by the equations.
  template <class Preconditioner>
  void contract(Propagation<W>& box, Preconditioner& preconditioner) {
    for (std::size_t j = 0; j < plan_.unknowns; ++j)
      start_free(j, box.values()[plan_.forms[j].step]);
    for (std::size_t k = plan_.unknowns; k < plan_.forms.size(); ++k) work_out(k, box);
    fill_rows();
    this->narrow_by_equations();
    box.drop(this->empty());
    if (!box.is_alive()) return;
    this->narrow_by_combinations(preconditioner);
    box.drop(this->empty());
    this->draw_in(lower_.data(), upper_.data());
    for (std::size_t j = 0; j < plan_.unknowns; ++j) {
      const PackMask<W> is_sound = summaries_[j].size < P(largest);
      box.narrow(plan_.forms[j].step,
                 lane::choose(is_sound, {lower_[j], upper_[j]}, lane::entire<W>()));
    }
  }

  [[nodiscard]] const AffinePlan& plan() const { return plan_; }
  [[nodiscard]] const Summary& summary(std::size_t form) const { return summaries_[form]; }

 private:
  // Forms of this size or more are of no use. Below it, nothing overflows when a row is scaled.
  static constexpr double largest = 0x1p900;

  // A step is factors[0] u + factors[1] v + something in `rest`, and lies in `image`.
  struct Line {
    std::array<P, 2> factors;
    I rest, image;
    P noise;
  };

  static I point(P x) { return {x, x}; }
  // A member, for a bounded x. Otherwise it is infinite, and so is the size of any form with it.
  static P middle(const I& x) {
    return lane::min(lane::max(multiply_add(x.lower, P(0.5), x.upper * 0.5), x.lower), x.upper);
  }
  static P radius_about(P centre, const I& x) {
    return lane::sum_up(lane::max(x.upper - centre, centre - x.lower));
  }

  void start_free(std::size_t j, const I& side) {
    this->set_side(j, lower_[j] = side.lower, upper_[j] = side.upper);
    const auto& range = this->sides_[j];
    coefficients_[plan_.forms[j].first] = range.m;
    coefficients_[plan_.forms[j].first + 1] = range.r;
    summaries_[j] = {range.r, range.size, range.size * lane::unit};
  }

  Line line_for(std::uint32_t k, const I* values) {
    const Tape::Step& step = tape_.steps[k];
    const I u = values[step.left];
    const I v = step.is_binary() ? values[step.right] : steps_.exactly(0);
    const I cu = point(middle(u)), cv = point(middle(v));
    const I du = u - cu, dv = v - cv;
    if (step.kind == Tape::Kind::product)
      return {{cv.lower, cu.lower}, du * dv - cu * cv, u * v, P(0.0)};
    const I z = apply_step(steps_, tape_, k, u, v);
    const std::array<I, 2> slopes = slopes_of_step(steps_, tape_, k, u, v, z);
    const I at_centre = apply_step(steps_, tape_, k, cu, cv);
    Line line{
        {middle(slopes[0]), middle(slopes[1])}, at_centre, z, at_centre.upper - at_centre.lower};
    if (step.is_binary()) {
      const I a = point(line.factors[0]), b = point(line.factors[1]);
      line.rest = line.rest - a * cu - b * cv + ((slopes[0] - a) * du + (slopes[1] - b) * dv);
    } else {
      const I tangent = slopes_of_step(steps_, tape_, k, cu, cv, at_centre)[0];
      const I a = point(line.factors[0] = middle(tangent));
      const I bend = steps_.curvature(k, u, z, slopes[0]);
      const I by_taylor = (tangent - a) * du + lane::scaled(bend * lane::whole_power(du, 2), 0.5);
      const I by_slopes = (slopes[0] - a) * du;
      line.rest = line.rest - a * cu +
                  lane::choose(lane::is_bounded(bend), lane::meet(by_taylor, by_slopes), by_slopes);
    }
    const PackMask<W> has_slopes =
        both(both(both(lane::is_bounded(u), lane::is_bounded(v)), lane::is_bounded(z)),
             both(lane::is_bounded(slopes[0]), lane::is_bounded(slopes[1])));
    line.rest = lane::choose(has_slopes, line.rest, lane::entire<W>());
    return line;
  }

  void work_out(std::size_t k, Propagation<W>& box) {
    const AffinePlan::Form& form = plan_.forms[k];
    const std::uint32_t* const columns = plan_.column_of_entry.data();
    P* const a = coefficients_.data();
    Line line{{},
              lane::between<W>(form.offset.lower, form.offset.upper),
              box.values()[form.step],
              P(form.offset.upper - form.offset.lower)};
    if (!form.is_sum) {
      line = line_for(form.step, box.values());
      for (std::uint32_t s = form.first_source; s < form.last_source; ++s)
        factors_[s] = line.factors[s - form.first_source];
    }
    for (std::uint32_t e = form.first; e < form.last; ++e) sums_[columns[e]] = P(0.0);
    sums_[0] = middle(line.rest);
    const P rest = radius_about(sums_[0], line.rest);
    P size = abs(sums_[0]), noise = line.noise, variation = rest;
    for (std::uint32_t s = form.first_source; s < form.last_source; ++s) {
      const std::uint32_t source = plan_.sources[s].form;
      const P factor = factors_[s];
      for (std::uint32_t e = plan_.forms[source].first, last = plan_.forms[source].last; e < last;
           ++e)
        sums_[columns[e]] = multiply_add(factor, a[e], sums_[columns[e]]);
      size = multiply_add(abs(factor), summaries_[source].size, size);
      noise = multiply_add(abs(factor), summaries_[source].noise, noise);
      variation = multiply_add(abs(factor), summaries_[source].radius, variation);
    }
    const P rounding = multiply_add(
        size, P((form.last_source - form.first_source + 3) * lane::unit), P(lane::tiny));
    sums_[1 + k] = lane::sum_up(rest + rounding);

    const I& range = line.image;
    const P centre = middle(range);
    const P spread =
        select(lane::is_bounded(range), radius_about(centre, range), P(lane::infinity));
    PackMask<W> is_useful = both(size + sums_[1 + k] < P(largest), lane::is_bounded(line.rest));
    // An interval that users have cut down may be far narrower than the sources' forms.
    if (!form.is_sum)
      is_useful = both(is_useful, sums_[1 + k] < lane::max(variation - rest, spread));
    P radius(0.0);
    for (std::uint32_t e = form.first + 1; e + 1 < form.last; ++e)
      radius = radius + abs(a[e] = select(is_useful, sums_[columns[e]], P(0.0)));
    const P a0 = a[form.first] = select(is_useful, sums_[0], centre);
    radius = radius + (a[form.last - 1] = select(is_useful, sums_[1 + k], spread));
    radius = radius * (1 + (form.last - form.first + 1) * lane::unit);
    const P noisy_share = lane::max((noise + rounding) / (variation + rounding), P(0.0));
    summaries_[k] = {radius, abs(a0) + radius, lane::min(noisy_share, P(1.0)) * radius};
    const I by_form{lane::sum_down(a0 - radius), lane::sum_up(a0 + radius)};
    box.narrow(form.step, lane::choose(is_useful, by_form, lane::entire<W>()));
  }

  // Each is scaled to a size of about 1, which rounds once more. One of no use becomes 0 = 0.
  void fill_rows() {
    const std::uint32_t* place = plan_.places.data();
    for (std::size_t i = 0; i < plan_.equations; ++i) {
      const AffinePlan::Form& form = plan_.forms[plan_.row_forms[i]];
      const P size = summaries_[plan_.row_forms[i]].size;
      const PackMask<W> is_useful = both(P(0.0) < size, size < P(largest));
      const P scale = P(1.0) / lane::max(size, P(lane::tiny));
      for (std::uint32_t e = form.first; e < form.last; ++e)
        this->entries_[*place++] = select(is_useful, coefficients_[e] * scale, P(0.0));
      this->errors_[i] = select(is_useful, P((plan_.equations + 2) * lane::unit), P(0.0));
    }
  }

  const Tape& tape_;
  const AffinePlan& plan_;
  LaneSteps<W> steps_;
  std::vector<P> coefficients_, sums_, factors_;
  std::vector<Summary> summaries_;
  std::vector<P> lower_, upper_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
