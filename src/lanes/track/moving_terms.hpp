// The part of a homotopy that changes with t, one path in each lane.
#pragma once

#include <cstddef>
#include <vector>

#include "lanes/track/lane_functions.hpp"
#include "lanes/track/path.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <class Real>
class MovingTerms {
 public:
  using C = Complex<Real>;
  using R = Rough<Real>;
  using Scalar = typename Lanes<Real>::Scalar;

  explicit MovingTerms(const Homotopy<Scalar>& homotopy)
      : moving_(homotopy.moving),
        factors_(homotopy.factors),
        motion_(homotopy.motion),
        length_(homotopy.degree_in_t + 1),
        one_(Real(homotopy.inverse_degrees[0]) * Real(0.0) + Real(1.0)),
        firsts_(homotopy.inverse_degrees.size() + 1),
        decay_(motion_ == Motion::toric ? moving_.size() : 0, R(0.0)),
        slopes_(motion_ == Motion::polynomial ? moving_.size() : 0, complex_zero<Real>()),
        polynomials_(slopes_.size() * length_, complex_zero<R>()) {
    for (const MovingTerm& term : moving_) ++firsts_[term.equation + 1];
    for (std::size_t i = 1; i < firsts_.size(); ++i) firsts_[i] += firsts_[i - 1];
  }

  /// Takes what the path brings along.
  void load(int lane, const Path<Scalar>& path) {
    for (std::size_t a = 0; a < decay_.size(); ++a)
      set_lane(decay_[a], lane, Scalar{path.decay[a]});
    for (std::size_t k = 0; k < polynomials_.size(); ++k) {
      set_lane(polynomials_[k].re, lane, Scalar{path.polynomials[k].real()});
      set_lane(polynomials_[k].im, lane, Scalar{path.polynomials[k].imag()});
    }
  }

  /// Writes each term's coefficient at t. They are formed at the working precision: rounding here
  /// would shake the path, by more than it moves where it is slow.
  void set_time(const R& t, C* coefficients) {
    t_ = t;
    if (motion_ == Motion::polynomial) return set_polynomials(one_ * Real(t), coefficients);
    R phi(0.0);
    if (motion_ == Motion::linear) {
      inverse_rest_ = R(1.0) / (R(1.0) - t);
      phi = t * inverse_rest_;
    }
    for (std::size_t a = 0; a < moving_.size(); ++a) {
      if (motion_ == Motion::toric) phi = decay_of(decay_[a] * t);
      const std::complex<double> r = moving_[a].coefficient;
      const Real factor = one_ * Real(phi);
      coefficients[a] = {factor * Real(r.real()), factor * Real(r.imag())};
    }
  }

  /// Writes the inputs that belong to the linear factors, given the coordinates.
  void evaluate_factors(C* nodes) const {
    C* next = nodes + firsts_.size() + moving_.size();
    for (const LinearFactor& factor : factors_) {
      C sum = complex_zero<Real>();
      for (const auto& [j, c] : factor) {
        *next = nodes[j] * C{Real(c.real()), Real(c.imag())};
        sum = sum + *next++;
      }
      *next++ = sum;
    }
  }

  /// -t dH_i/dt, given the nodes and H_i. A linear homotopy takes the derivative of (1 - t) H,
  /// which is the same on the path and far less sensitive beside it when t is near 1.
  ISOROOT_INLINE C drift(std::size_t i, const C* nodes, const C& value) const {
    C sum = complex_zero<Real>();
    const std::size_t end = firsts_[i + 1];
    if (motion_ == Motion::linear) {
      for (std::size_t a = firsts_[i]; a < end; ++a) sum = sum + nodes[moving_[a].node];
      return (value * Real(t_) - sum) * Real(inverse_rest_);
    }
    if (motion_ == Motion::toric) {
      for (std::size_t a = firsts_[i]; a < end; ++a)
        sum = multiply_add(Real(decay_[a]), nodes[moving_[a].node], sum);
    } else {
      for (std::size_t a = firsts_[i]; a < end; ++a)
        sum = multiply_subtract(slopes_[a], nodes[moving_[a].monomial], sum);
    }
    return sum * Real(t_);
  }

 private:
  void set_polynomials(const Real& t, C* coefficients) {
    for (std::size_t a = 0; a < moving_.size(); ++a) {
      C value = complex_zero<Real>();
      C slope = value;
      for (std::size_t k = length_; k-- > 0;) {
        const Complex<R>& c = polynomials_[a * length_ + k];
        slope = multiply_add(t, slope, value);
        value = multiply_add(t, value, C{Real(c.re), Real(c.im)});
      }
      coefficients[a] = value;
      slopes_[a] = slope;
    }
  }

  const std::vector<MovingTerm>& moving_;
  const std::vector<LinearFactor>& factors_;
  Motion motion_;
  std::size_t length_;  // Of a polynomial in t.
  Real one_;            // At the working precision.
  R t_ = R(0.0);
  R inverse_rest_ = R(0.0);          // 1 / (1 - t)
  std::vector<std::size_t> firsts_;  // Each equation's first term.
  std::vector<R> decay_;
  std::vector<C> slopes_;
  std::vector<Complex<R>> polynomials_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
