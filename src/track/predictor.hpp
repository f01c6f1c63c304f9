// Cubic Hermite extrapolation of a path in projective space, one path in each lane.
#pragma once

#include <cstddef>
#include <vector>

#include "number/complex.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// The cubic x + u (d + u (a + u b)) through the last two points of a path and their tangents.
/// It lies in the chart orthogonal to x, and u counts lengths of the last step.
template <class Real>
class Predictor {
 public:
  using C = Complex<Real>;
  using R = Rough<Real>;
  struct Cubic {
    C x, d, a, b;
  };

  explicit Predictor(std::size_t size)
      : cubics_(size, Cubic{C{Real(1.0), Real(0.0)}, complex_zero<Real>(), complex_zero<Real>(),
                            complex_zero<Real>()}) {}

  Cubic& coordinate(std::size_t j) { return cubics_[j]; }
  /// How far t fell in the last step.
  [[nodiscard]] const R& unit() const { return unit_; }

  /// Writes the point expected after t falls by `step`, except in the lanes to `keep`.
  void predict(const R& step, const Mask<Real>& keep, C* point) const {
    const Real u(step / unit_);
    for (const Cubic& c : cubics_) {
      const C guess = multiply_add(u, multiply_add(u, multiply_add(u, c.b, c.a), c.d), c.x);
      *point = select(keep, *point, guess);
      ++point;
    }
  }

  [[nodiscard]] R distance_to(const C* point) const {
    R sum(0.0);
    for (const Cubic& c : cubics_) sum = sum + squared_modulus(rough(*point++ - c.x));
    return sqrt(sum);
  }

  /// Moves the `accepted` lanes to `point`, reached as t fell by `step`, and scales it so that its
  /// largest coordinate has modulus 1. The `starting` lanes have no past, and get a straight line.
  void advance(const Mask<Real>& accepted, const Mask<Real>& starting, const R& step,
               const C* point, const C* tangent) {
    R largest(0.0);
    Real squares(0.0);
    C overlap = complex_zero<Real>();
    C drift = complex_zero<Real>();
    for (std::size_t j = 0; j < cubics_.size(); ++j) {
      const Real square = squared_modulus(point[j]);
      largest = larger(largest, rough(square));
      squares = squares + square;
      overlap = multiply_add(conjugate(point[j]), cubics_[j].x, overlap);
      drift = multiply_add(conjugate(point[j]), cubics_[j].d, drift);
    }
    const Real scale(R(1.0) / sqrt(largest));
    const C inverse = reciprocal(overlap);
    const C into_chart = inverse * (squares * scale);
    const C slope_into_chart = into_chart * Real(step / unit_);
    const C slope_along = drift * inverse;
    const Real slope_scale = scale * Real(-step);
    const Real curved(select(starting, R(0.0), R(1.0)));
    for (std::size_t j = 0; j < cubics_.size(); ++j) {
      Cubic& c = cubics_[j];
      const C x = point[j] * scale;
      const C d = tangent[j] * slope_scale;
      const C value_gap = (multiply_add(c.x, into_chart, d - x)) * curved;
      const C slope_gap =
          (multiply_subtract(c.x, slope_along, c.d) * slope_into_chart - d) * curved;
      const C b = multiply_add(Real(2.0), value_gap, slope_gap);
      c.x = select(accepted, x, c.x);
      c.d = select(accepted, d, c.d);
      c.a = select(accepted, b + value_gap, c.a);
      c.b = select(accepted, b, c.b);
    }
    unit_ = select(accepted, step, unit_);
  }

  /// Forgets one lane's past, before its coordinates are set.
  template <class Scalar>
  void clear(int lane, const Scalar& zero) {
    for (Cubic& c : cubics_) {
      for (C* part : {&c.d, &c.a, &c.b}) {
        set_lane(part->re, lane, zero);
        set_lane(part->im, lane, zero);
      }
    }
    set_lane(unit_, lane, Scalar{1.0});
  }

 private:
  std::vector<Cubic> cubics_;
  R unit_ = R(1.0);
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
