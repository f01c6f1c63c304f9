// The linear relaxation of polynomials by Chebyshev forms, for a box in each lane.
//
// With x_j = m_j + r_j t_j, each equation is exactly a sum of terms A_a T_a(t), where T_a is a
// product of Chebyshev polynomials. So |T_a(t)| <= 1, and the theorem of linear_forms.hpp applies.
//
// Rounding. Boxes lie in [-1, 1]^n and coefficients are at most 1, so the expansion cannot
// overflow. Each computed coefficient is a sum of products, and for one equation the sizes of all
// these products add up to at most S: the equation with the sizes of its coefficients, at |m| + r.
// So with k roundings on the way, the errors of all its coefficients add up to less than
// k 2^-52 S. That is twice the bound of first order, and k counts the sums of a combination too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/exclude/chebyshev_program.hpp"
#include "proof/exclude/linear_forms.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class ChebyshevForm : public LinearForms<W> {
 public:
  using P = Pack<W>;

  explicit ChebyshevForm(const ChebyshevProgram& f)
      : LinearForms<W>(f),
        f_(f),
        weights_(f.tables.back(), P(1.0)),
        monomials_(f.columns(), P(1.0)) {}

  /// Starts on the boxes with these ends, which must lie in [-1, 1], and applies the theorem to
  /// each equation by itself.
  void expand(const P* lower, const P* upper) {
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      this->set_side(j, lower[j], upper[j]);
      expand_powers(j);
    }
    P* const a = entries_.data();
    const P* const w = weights_.data();
    for (std::size_t e = 0; e < entries_.size(); ++e) a[e] = P(f_.coefficients[e]);
    bound_errors();
    for (const ChebyshevProgram::Step& step : f_.steps) {
      const P source = a[step.source];
      a[step.target] = multiply_add(w[step.moved], source, a[step.target]);
      a[step.source] = w[step.kept] * source;
    }
    this->narrow_by_equations();
  }

 private:
  using LinearForms<W>::entries_, LinearForms<W>::errors_, LinearForms<W>::sides_,
      LinearForms<W>::tiny;

  // By x T_0 = m T_0 + r T_1, and x T_i = m T_i + r (T_(i-1) + T_(i+1)) / 2.
  void expand_powers(std::size_t j) {
    const P m = sides_[j].m;
    const P r = sides_[j].r;
    const P half = r * 0.5;
    P* old = &weights_[f_.tables[j]];
    for (std::size_t k = 1; k <= f_.degrees[j]; old += k++) {
      for (std::size_t i = 0; i <= k; ++i) {
        P sum = i < k ? m * old[i] : P(0.0);
        if (i > 0) sum = multiply_add(i == 1 ? r : half, old[i - 1], sum);
        if (i + 1 < k) sum = multiply_add(half, old[i + 1], sum);
        old[k + i] = sum;
      }
    }
  }

  void bound_errors() {
    for (P& error : errors_) error = P(0.0);
    for (std::size_t c = 0; c < monomials_.size(); ++c) {
      if (c > 0)
        monomials_[c] = monomials_[f_.factors[c].column] * sides_[f_.factors[c].unknown].size;
      const P monomial = monomials_[c];
      for (std::uint32_t e = f_.starts[c]; e < f_.starts[c + 1]; ++e) {
        P& sum = errors_[f_.rows[e]];
        sum = multiply_add(abs(entries_[e]), monomial, sum);
      }
    }
    for (std::size_t i = 0; i < errors_.size(); ++i) {
      const auto roundings = static_cast<double>(f_.roundings[i] + errors_.size());
      errors_[i] = multiply_add(errors_[i], P(roundings * 0x1p-52), P(tiny));
    }
  }

  const ChebyshevProgram& f_;
  std::vector<P> weights_, monomials_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
