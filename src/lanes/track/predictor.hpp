// Cubic Hermite extrapolation of a path in projective space, one path in each lane.
#pragma once

#include <cstddef>
#include <vector>

#include "lanes/track/lane_functions.hpp"
#include "number/linear_system.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// The cubic through the last two points of a path and their velocities, in the chart orthogonal
/// to the last point. Its variable is not t but u = t^power. Near t = 0 a path is a series in a
/// root of t, and with the power that its speed shows, long steps stay accurate there.
///
/// A step from t to t' has the `length` log(t / t') and the `share` 1 - u' / u.
template <class Real>
class Predictor {
 public:
  using C = Complex<Real>;
  using R = Rough<Real>;
  /// x + r (d + r (a + r b)), where r is 0 at the last point and -1 at the one before.
  struct Cubic {
    C x, d, a, b;
  };

  explicit Predictor(std::size_t size)
      : cubics_(size, Cubic{C{Real(1.0), Real(0.0)}, complex_zero<Real>(), complex_zero<Real>(),
                            complex_zero<Real>()}) {}

  Cubic& coordinate(std::size_t j) { return cubics_[j]; }
  [[nodiscard]] const R& power() const { return power_; }
  /// The last step, as a share of the present u.
  [[nodiscard]] const R& last_share() const { return last_share_; }
  /// The squared norm of the last velocity.
  [[nodiscard]] const R& squared_speed() const { return squared_speed_; }
  /// A coordinate's d times this is its t dx/dt.
  [[nodiscard]] R to_velocity() const { return -power_ / last_share_; }

  /// Writes the point expected after a step, except in the lanes to `keep`.
  void predict(const R& share, const Mask<Real>& keep, C* point) const {
    const Real r(share / last_share_);
    const auto of_b = factor_of_b(r);
    for (const Cubic& c : cubics_) {
      const C guess = multiply_add(r, multiply_add(r, multiply_add(of_b, c.b, c.a), c.d), c.x);
      *point = select(keep, *point, guess);
      ++point;
    }
  }

  [[nodiscard]] R distance_to(const C* point) const {
    R sum(0.0);
    for (const Cubic& c : cubics_) sum = sum + squared_modulus(rough(*point++ - c.x));
    return sqrt(sum);
  }

  struct Arrival {
    const C* point;
    const C* velocity;
    R squared_speed, length;
    Mask<Real> accepted;
    Mask<Real> starting;  ///< These lanes have no past, and get a straight line.
    Mask<Real> late;      ///< These may take a power below 1.
  };

  /// Moves the accepted lanes to the point, scaled so that its largest coordinate has modulus 1.
  void advance(const Arrival& arrival) {
    const C* const point = arrival.point;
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
    const R inverse_largest = R(1.0) / largest;
    const R squared_speed = arrival.squared_speed * inverse_largest;
    const R observed = logarithm_of(squared_speed_ / squared_speed) / (arrival.length * 2.0);
    R power = larger(R(least_power), smaller(R(1.0), observed));
    // A short step shows the power poorly.
    power = power_ + (power - power_) * smaller(R(1.0), arrival.length);
    power = select(arrival.starting, power_, select(arrival.late, power, R(1.0)));
    const R share = growth_of(power * arrival.length);
    const R from_velocity = -share / power;

    const Real scale(sqrt(inverse_largest));
    const C inverse = reciprocal(overlap);
    const C into_chart = inverse * (squares * scale);
    const C slope_into_chart = into_chart * Real(to_velocity() * from_velocity / (share + 1.0));
    const C slope_along = drift * inverse;
    const Real curved(select(arrival.starting, R(0.0), R(1.0)));
    const Mask<Real>& accepted = arrival.accepted;
    for (std::size_t j = 0; j < cubics_.size(); ++j) {
      Cubic& c = cubics_[j];
      const C x = point[j] * scale;
      const C d =
          arrival.velocity[j] * scale * Real(from_velocity);  // In this order, for precision.
      const C value_gap = multiply_add(c.x, into_chart, d - x) * curved;
      const C slope_gap =
          (multiply_subtract(c.x, slope_along, c.d) * slope_into_chart - d) * curved;
      const C b = multiply_add(Real(2.0), value_gap, slope_gap);
      c.x = select(accepted, x, c.x);
      c.d = select(accepted, d, c.d);
      c.a = select(accepted, b + value_gap, c.a);
      c.b = select(accepted, b, c.b);
    }
    power_ = select(accepted, power, power_);
    last_share_ = select(accepted, share, last_share_);
    squared_speed_ = select(accepted, squared_speed, squared_speed_);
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
    for (R* value : {&power_, &last_share_, &squared_speed_}) set_lane(*value, lane, Scalar{1.0});
  }

 private:
  // The cubic is x + d r + (a - b) r^2 + b r^2 (r + 1). Singles, which only take the regular part
  // of a path, sum the further terms as a geometric series with the ratio of the last two. That is
  // a Pade approximant, whose pole stands for the nearest branch point.
  [[nodiscard]] auto factor_of_b(const Real& r) const {
    if constexpr (is_single<Real>) {
      constexpr double greatest_ratio = 0.7;
      constexpr double tiny = 1e-30;
      C overlap = complex_zero<Real>();
      Real squares(tiny);
      for (const Cubic& c : cubics_) {
        overlap = multiply_add(conjugate(c.a - c.b), c.b, overlap);
        squares = squares + squared_modulus(c.a - c.b);
      }
      C ratio = overlap * ((r + 1.0) / squares);
      ratio = ratio * (Real(greatest_ratio) /
                       sqrt(larger(squared_modulus(ratio), Real(greatest_ratio * greatest_ratio))));
      const C sum = reciprocal(C{Real(1.0) - ratio.re, -ratio.im}) * (r + 1.0);
      return C{sum.re - 1.0, sum.im};
    } else {
      return r;
    }
  }

  static constexpr double least_power = 1.0 / 32;
  std::vector<Cubic> cubics_;
  R power_ = R(1.0), last_share_ = R(1.0), squared_speed_ = R(1.0);
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
