// How much each side is to blame for the width of the equations, for a box in each lane.
//
// It is a relative smear: each equation, and each combination of them, shares one unit among the
// columns of its affine form, and each step hands its share down to its operands.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "boxes/box_size.hpp"
#include "proof/graph/affine_forms.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class Smear {
 public:
  using P = Pack<W>;
  using I = LaneInterval<W>;

  explicit Smear(const Tape& tape)
      : tape_(tape), n_(tape.unknowns), weights_(tape.steps.size(), P(1.0)) {}

  /// Above 0.
  [[nodiscard]] const P& of_side(std::size_t j) const { return weights_[j]; }

  /// With the forms that have just contracted the boxes.
  void update(const Propagation<W>& box, const std::vector<AffineForms<W>>& all) {
    for (P& weight : weights_) weight = P(0.0);
    for (const std::uint32_t k : tape_.equations) weights_[k] = P(1.0);
    if (!all.empty()) weigh_columns(all.back());
    const I* const values = box.values();
    for (std::size_t k = tape_.steps.size(); k-- > n_;) {
      const Tape::Step& step = tape_.steps[k];
      if (step.is_fixed) continue;
      const auto share = [&](std::uint32_t operand, double factor) {
        if (tape_.steps[operand].is_fixed) return P(0.0);
        const P width = counted_width(values[operand]);
        if (step.kind == Tape::Kind::sum) return width * (factor < 0 ? -factor : factor);
        return width / (lane::min(lane::magnitude(values[operand]), P(most_counted_width)) +
                        least_counted_width);
      };
      const auto for_each = [&](auto visit) {
        if (step.kind != Tape::Kind::sum)
          return tape_.for_each_operand(step, [&](std::uint32_t operand) { visit(operand, 1.0); });
        for (std::uint32_t t = step.left; t < step.right; ++t)
          visit(tape_.terms[t].step, tape_.terms[t].factor);
      };
      P total(lane::tiny);
      for_each(
          [&](std::uint32_t operand, double factor) { total = total + share(operand, factor); });
      const P unit = weights_[k] / total;
      for_each([&](std::uint32_t operand, double factor) {
        weights_[operand] = multiply_add(share(operand, factor), unit, weights_[operand]);
      });
    }
    for (std::size_t j = 0; j < n_; ++j)
      weights_[j] = lane::max(weights_[j], P(least_counted_width));
    if (all.empty() || all[0].plan().unknowns == n_) return;
    for (std::size_t j = 0; j < all[0].plan().unknowns; ++j) {
      P& weight = weights_[all[0].plan().forms[j].step];
      weight = multiply_add(weight, P(free_weight), P(free_weight));
    }
  }

 private:
  // The weights of the equations by themselves, and of the linear terms.
  static constexpr double equation_weight = 0.5, linear_weight = 0.2;
  // An unknown that stays free when the others are torn off is cut first.
  static constexpr double free_weight = 0x1p40;

  // An equation that has no form keeps its unit.
  void weigh_columns(const AffineForms<W>& forms) {
    const AffinePlan& plan = forms.plan();
    scales_.resize(plan.equations);
    for (std::size_t i = 0; i < plan.equations; ++i) {
      const PackMask<W> has_form = P(0.0) < forms.summary(plan.row_forms[i]).size;
      scales_[i] = select(has_form, P(equation_weight) / forms.variation(i), P(0.0));
      weights_[plan.forms[plan.row_forms[i]].step] = select(has_form, P(0.0), P(1.0));
    }
    for (std::size_t k = 0; k < plan.forms.size(); ++k) {
      P mass = forms.mass(1 + k);
      for (std::uint32_t e = plan.starts[1 + k]; e < plan.starts[2 + k]; ++e)
        mass = multiply_add(abs(forms.entries()[e]), scales_[plan.rows[e]], mass);
      P& weight = weights_[plan.forms[k].step];
      weight =
          multiply_add(lane::max(mass, P(0.0)), P(k < plan.unknowns ? linear_weight : 1), weight);
    }
  }

  const Tape& tape_;
  std::size_t n_;
  std::vector<P> weights_, scales_;  // For each step, and for each row.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
