// Narrowing a box by the Bernstein coefficients of a `BernsteinPlan`, one box in each lane.
//
// An arc lies in the triangle of its chord and its tangents. For an angle u in [a, b], with middle
// m and half width h in (0, pi), let p = sin((b - u) / 2) and q = sin((u - a) / 2). Then
//   sin(h)^2 (1, cos u, sin u)
//       = p^2 (1, cos a, sin a) + 2 p q (cos h, cos m, sin m) + q^2 (1, cos b, sin b).
// For a length, p = b - u and q = u - a give a multiple of (1, u, 0) from (1, a, 0), (1, m, 0) and
// (1, b, 0). In both, p and q are not negative nor both 0, and q / p rises with u. A row is linear
// in each unknown's triple. So at any point of the box, the rows are one mean, with weights that
// are not negative, of their values at the 3^n choices of one vertex for each unknown.
//
// Theorem. Take any combination of the rows, with no positive factor for an inequality. For one
// unknown, let l_k be at most its values at all choices with vertex k. Then at every root
//   l_0 p^2 + 2 l_1 p q + l_2 q^2 <= 0.
// So if l_0 > 0, p / q is at most the greater root of l_0 s^2 + 2 l_1 s + l_2, which bounds u from
// below. The same holds from the other end.
//
// Rounding. Let s_j >= 1 bound the entries of unknown j's vertices, and e_j their errors. Then a
// product of n of them is off by at most (e_1 + ... + e_n) s_1 ... s_n. Each term of a combination
// of r rows is rounded at most 3 n + r + 1 times. Doubling the bound covers its own rounding. The
// sizes of the rows, of the factors and of s_1 ... s_n are limited, so nothing overflows, and the
// least error of a row covers underflow.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "proof/graph/bernstein_plan.hpp"
#include "proof/graph/propagation.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class BernsteinForms {
 public:
  using P = Pack<W>;
  using I = LaneInterval<W>;

  explicit BernsteinForms(const BernsteinPlan& plan)
      : plan_(plan),
        size_(plan.products()),
        axes_(plan.axes.size()),
        values_(plan.rows.size() * size_),
        combined_(size_) {}

  /// Takes the boxes. Whether there is a lane for `expand` and `narrow` to work on.
  [[nodiscard]] bool start(const Propagation<W>& box) {
    is_fit_ = !box.empty();
    entries_ = P(1.0);
    entry_errors_ = P(0.0);
    for (std::size_t j = 0; j < axes_.size(); ++j) set_axis(j, box.values()[j]);
    is_fit_ = both(is_fit_, entries_ < P(BernsteinPlan::largest));
    return lane::any(is_fit_);
  }

  /// Works out each row at each choice of vertices.
  void expand() {
    for (std::size_t i = 0; i < plan_.rows.size(); ++i) {
      P* const row = &values_[i * size_];
      const double* const coefficients = plan_.rows[i].coefficients.data();
      for (std::size_t k = 0; k < size_; ++k) row[k] = P(coefficients[k]);
      for (std::size_t j = 0, stride = 1; j < axes_.size(); ++j, stride *= 3)
        put_vertices(axes_[j], stride, row);
    }
  }

  [[nodiscard]] const BernsteinPlan& plan() const { return plan_; }
  [[nodiscard]] const P* row(std::size_t i) const { return &values_[i * size_]; }

  /// Applies the theorem to the combination with these factors, which need not be trusted.
  void narrow(Propagation<W>& box, const P* factors) {
    const P error = combine(factors);
    // The last unknown has the thirds of the list, whose least entries are the list of the others.
    for (std::size_t j = axes_.size(), third = size_ / 3; j-- > 0; third /= 3) {
      P* const x = combined_.data();
      std::array<P, 3> least{x[0], x[third], x[2 * third]};
      for (std::size_t k = 0; k < third; ++k) {
        const P first = x[k], second = x[third + k], last = x[2 * third + k];
        least = {lane::min(least[0], first), lane::min(least[1], second),
                 lane::min(least[2], last)};
        x[k] = lane::min(lane::min(first, second), last);
      }
      for (P& bound : least) bound = select(is_fit_, lane::sum_down(bound - error), P(0.0));
      if (!lane::any(P(0.0) < lane::max(least[0], least[2]))) continue;
      const I& u = axes_[j].side;
      const I left{lane::sum_down(u.lower + margin(j, least[0], least[1], least[2])),
                   lane::sum_up(u.upper - margin(j, least[2], least[1], least[0]))};
      box.drop(both(is_fit_, lane::is_empty(left)));
      const I side = left * lane::reciprocal(scale_of(j));
      box.narrow(static_cast<std::uint32_t>(j), lane::choose(is_fit_, side, lane::entire<W>()));
    }
  }

 private:
  struct Axis {
    I side, cos_half, sin_half;  // Of u, and of h.
    // The first entries of the outer vertices are 1.
    P middle_weight;
    std::array<P, 3> second, third;
  };

  // Below 2 pi. The middle vertex of a longer arc is of little use.
  static constexpr double longest_arc = 4;

  static I point(P x) { return {x, x}; }
  [[nodiscard]] I scale_of(std::size_t j) const {
    return lane::between<W>(plan_.axes[j].scale.lower, plan_.axes[j].scale.upper);
  }

  void set_axis(std::size_t j, const I& x) {
    const bool is_angle = plan_.axes[j].is_angle;
    Axis& axis = axes_[j];
    const I u = x * scale_of(j);
    is_fit_ =
        both(is_fit_, both(u.lower < u.upper, lane::magnitude(u) < P(BernsteinPlan::largest)));
    if (is_angle) is_fit_ = both(is_fit_, u.upper - u.lower < P(longest_arc));
    axis.side = lane::choose(is_fit_, u, lane::between<W>(0, 1));
    const I a = point(axis.side.lower), b = point(axis.side.upper);
    const std::array<I, 3> places{a, lane::scaled(a + b, 0.5), b};
    P size(1.0), error(0.0);
    const auto entry = [&](const I& value) {
      size = lane::max(size, lane::magnitude(value));
      error = lane::max(error, value.upper - value.lower);
      return value.lower;
    };
    for (std::size_t k = 0; k < 3; ++k) {
      axis.second[k] = entry(is_angle ? lane::cos(places[k]) : places[k]);
      axis.third[k] = is_angle ? entry(lane::sin(places[k])) : P(0.0);
    }
    axis.middle_weight = P(1.0);
    if (is_angle) {
      const I half = lane::scaled(b - a, 0.5);
      axis.middle_weight = entry(axis.cos_half = lane::cos(half));
      axis.sin_half = lane::sin(half);
    }
    entries_ = entries_ * size;
    entry_errors_ = entry_errors_ + error;
  }

  // The axis is a copy, which no store can change.
  void put_vertices(const Axis axis, std::size_t stride, P* row) const {
    for (P* const end = row + size_; row != end; row += 2 * stride) {
      for (P* const last = row + stride; row != last; ++row) {
        const P one = row[0], second = row[stride], third = row[2 * stride];
        const auto at = [&](std::size_t k, P first) {
          return multiply_add(axis.third[k], third, multiply_add(axis.second[k], second, first));
        };
        row[0] = at(0, one);
        row[stride] = at(1, axis.middle_weight * one);
        row[2 * stride] = at(2, one);
      }
    }
  }

  // Returns a bound on the error of each value.
  P combine(const P* factors) {
    const auto roundings = static_cast<double>(3 * axes_.size() + plan_.rows.size() + 1);
    const P share = entry_errors_ + roundings * lane::unit;
    P error(lane::tiny);
    P* const sum = combined_.data();
    for (std::size_t k = 0; k < size_; ++k) sum[k] = P(0.0);
    for (std::size_t i = 0; i < plan_.rows.size(); ++i) {
      // This replaces NaN too.
      const P factor = lane::min(lane::max(factors[i], P(-BernsteinPlan::largest)),
                                 P(i < plan_.equations ? BernsteinPlan::largest : 0));
      const P* const values = row(i);
      for (std::size_t k = 0, size = size_; k < size; ++k)
        sum[k] = multiply_add(factor, values[k], sum[k]);
      error = error + abs(factor) * (share * plan_.rows[i].size + plan_.rows[i].error);
    }
    return error * entries_ * 2.0;
  }

  // No root is nearer to one end of u, where the l_k are counted from that end.
  [[nodiscard]] P margin(std::size_t j, P near, P middle, P far) const {
    const Axis& axis = axes_[j];
    const PackMask<W> is_clear = P(0.0) < near;
    const I q = point(select(is_clear, near, P(1.0)));
    const I discriminant = point(middle) * point(middle) - q * point(far);
    const P root = (lane::square_root(discriminant) - point(middle)).upper;
    const PackMask<W> has_root = both(!(discriminant.upper < P(0.0)), P(0.0) < root);
    const I p = point(select(has_root, lane::min(root, P(lane::greatest)), P(0.0)));
    const I width = point(axis.side.upper) - point(axis.side.lower);
    const I distance = plan_.axes[j].is_angle
                           ? lane::scaled(lane::atan2(q * axis.sin_half, p + q * axis.cos_half), 2)
                           : width * q * lane::reciprocal(p + q);
    return select(both(is_clear, root < P(lane::infinity)), lane::max(distance.lower, P(0.0)),
                  P(0.0));
  }

  const BernsteinPlan& plan_;
  std::size_t size_;
  std::vector<Axis> axes_;
  std::vector<P> values_, combined_;
  PackMask<W> is_fit_;
  P entries_, entry_errors_;  // The product of the s_j, and the sum of the e_j.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
