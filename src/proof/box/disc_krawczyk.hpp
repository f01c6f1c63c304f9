// Krawczyk's test on complex polydiscs, in midpoint-radius form, one root in each lane.
//
// Theorem. Let D be the polydisc of centre m and radii r > 0, and Y any matrix. Suppose that
// |Y F(m)| <= e, and |I - Y J| <= C for every J whose entries lie in the convex hulls of the
// Jacobian's entries over D. If e + C r < r, then D holds exactly one root of F, and it is regular:
// z - Y F(z) maps D into itself, and C has a spectral radius below 1. The root is within e + C r of
// m.
//
// Rounding. Midpoints are computed at the working precision p, where one operation errs by at
// most u = 2^(1-p) times |a b| or |a| + |b|, and their errors are bounded a priori. The bounds are
// sums and products of non-negative numbers of at least 53 bits, fewer than 2^26 operations deep,
// so the final factor `slack` covers their own rounding and all terms of second order in u. `tiny`
// covers underflow. Overflow gives infinity or NaN, and then the final comparison is false.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "number/linear_system.hpp"
#include "poly/run_program.hpp"
#include "poly/sliced_outputs.hpp"
#include "proof/box/disc.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// Says of a computed midpoint z that |z| <= size, and of the exact value that it is within
/// `radius` of z.
template <class R>
struct Spread {
  R size, radius;
};

template <class Real>
class DiscKrawczyk {
 public:
  using C = Complex<Real>;
  using R = Rough<Real>;
  using Scalar = typename Lanes<Real>::Scalar;

  /// `unit` is u. `tiny` is 0 for a type without underflow, and 2^-960 for doubles.
  DiscKrawczyk(const RoundedSystem<Scalar>& f, const R& unit, const R& tiny)
      : f_(f),
        n_(f.program.inputs),
        unit_(unit),
        tiny_(tiny),
        nodes_(f.program.nodes(), C{Real(1.0), Real(0.0)}),
        spreads_(f.program.nodes(), {R(1.0), R(0.0)}),
        values_(f.program.outputs()),
        errors_(n_),
        radii_(n_),
        images_(n_),
        scratch_(n_),
        residues_(n_ * n_),
        row_(n_),
        inverse_(n_, n_),
        outputs_(f.program, f.coefficients, n_) {}

  /// Fills in the radii of each trial whose centre is near enough to a regular root, once it has
  /// been moved by so many Newton steps.
  void run(std::vector<DiscTrial<Scalar>>& trials, int newton_steps = 0) {
    for (std::size_t first = 0; first < trials.size(); first += width) {
      const std::size_t count = trials.size() - first < width ? trials.size() - first : width;
      for (std::size_t lane = 0; lane < width; ++lane) {
        const DiscTrial<Scalar>& trial = trials[first + lane % count];
        set_centre(static_cast<int>(lane), trial.centre);
        set_lane(room_, static_cast<int>(lane), Scalar{trial.room});
      }
      for (int step = 0; step < newton_steps; ++step) move_centre();
      const unsigned proved = lanes_of(prove());
      for (std::size_t lane = 0; lane < count; ++lane) {
        DiscTrial<Scalar>& trial = trials[first + lane];
        trial.radius.clear();
        trial.error.clear();
        if (((proved >> lane) & 1U) != 0) read_lane(static_cast<int>(lane), trial);
      }
    }
  }

  void set_centre(int lane, const std::vector<Scalar>& centre) {
    for (std::size_t j = 0; j < n_; ++j) {
      set_lane(nodes_[j].re, lane, centre[2 * j]);
      set_lane(nodes_[j].im, lane, centre[2 * j + 1]);
    }
  }

  /// The midpoints of F and its Jacobian at the centre.
  const std::vector<C>& evaluate() {
    run_products(f_.program, nodes_.data());
    for (std::size_t i = 0; i <= n_; ++i) outputs_.write(i, nodes_.data(), &values_[i * n_]);
    return values_;
  }

  /// Prepares `output_radius` for the polydisc with these radii.
  void spread(const std::vector<R>& radii) {
    for (std::size_t j = 0; j < n_; ++j) {
      const Complex<R> z = rough(nodes_[j]);
      // A square that underflows is lost from the modulus, but not from the second bound.
      spreads_[j] = {smaller(sqrt(squared_modulus(z) + tiny_), size_of(z)), radii[j]};
    }
    Spread<R>* next = &spreads_[n_] + 1;
    const R product_error = unit_ * 4.0;
    for (const auto& factors : f_.program.products) {
      const Spread<R>& a = spreads_[factors[0]];
      const Spread<R>& b = spreads_[factors[1]];
      const R size = multiply_add(a.size, b.size, tiny_);
      R radius = multiply_add(size, product_error, tiny_);
      radius = multiply_add(a.size, b.radius, multiply_add(a.radius, b.size + b.radius, radius));
      *next++ = {size, radius};
    }
  }

  /// Over the polydisc, output k is within `slack` times this of its midpoint.
  [[nodiscard]] R output_radius(std::size_t k) const {
    const std::uint32_t begin = f_.program.starts[k];
    const std::uint32_t end = f_.program.starts[k + 1];
    const R sum_error = unit_ * static_cast<double>(end - begin + 2);
    R radius = tiny_;
    for (std::uint32_t s = begin; s < end; ++s) {
      const Spread<R>& node = spreads_[f_.program.summands[s]];
      radius = multiply_add(abs(rough(Real(f_.coefficients[s]))),
                            multiply_add(node.size, sum_error, node.radius + tiny_), radius);
    }
    return radius;
  }

  static constexpr double slack = 1 + 0x1p-20;

 private:
  static constexpr std::size_t width = Lanes<Real>::width;
  static constexpr int most_inflations = 3;
  static constexpr double pivot_threshold = 0.125;

  const C& jacobian(std::size_t i, std::size_t j) const { return values_[n_ + i * n_ + j]; }
  const C* y(std::size_t i) const { return inverse_.row(i) + n_; }
  // A complex dot product of length n, added to 0 or 1, errs by this times the sum of its sizes.
  [[nodiscard]] R dot_error() const { return unit_ * (4.0 * static_cast<double>(n_) + 4); }

  void read_lane(int lane, DiscTrial<Scalar>& trial) const {
    trial.radius.reserve(n_);
    if (trial.room > 1) trial.error.reserve(n_);
    for (std::size_t j = 0; j < n_; ++j) {
      trial.centre[2 * j] = get_lane(nodes_[j].re, lane);
      trial.centre[2 * j + 1] = get_lane(nodes_[j].im, lane);
      trial.radius.push_back(get_lane(radii_[j], lane));
      if (trial.room > 1)
        trial.error.push_back(get_lane(R((errors_[j] + images_[j]) * slack), lane));
    }
  }

  // One Newton step, which no proof relies on.
  void move_centre() {
    evaluate();
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) inverse_.row(i)[j] = jacobian(i, j);
      inverse_.row(i)[n_] = values_[i];
    }
    inverse_.solve(1, pivot_threshold);
    for (std::size_t j = 0; j < n_; ++j) nodes_[j] = nodes_[j] - y(j)[0];
  }

  Mask<Real> prove() {
    evaluate();
    invert_jacobian();
    bound_newton_step();
    R largest(0.0);
    for (const R& e : errors_) largest = larger(largest, e);
    for (std::size_t j = 0; j < n_; ++j) {
      radii_[j] = (errors_[j] * 2.0 + largest * sqrt(unit_) + size_of(nodes_[j]) * unit_) * room_;
    }
    Mask<Real> proved = contracts();
    // Where the coordinates differ much in size, the error of a large one swamps a small one. The
    // lanes that failed start again from their own errors, and inflate by what the test lacked.
    for (int turn = 0; turn < most_inflations && lanes_of(!proved) != 0; ++turn) {
      for (std::size_t j = 0; j < n_; ++j) {
        const R own = (errors_[j] * 2.0 + size_of(nodes_[j]) * unit_) * room_;
        radii_[j] = select(proved, radii_[j], turn == 0 ? own : own + images_[j] * 32.0 * room_);
      }
      proved = contracts();
    }
    return proved;
  }

  // Y, and residues_ = |I - Y J| as computed for the midpoint J.
  void invert_jacobian() {
    for (std::size_t i = 0; i < n_; ++i) {
      C* const row = inverse_.row(i);
      for (std::size_t j = 0; j < n_; ++j) {
        row[j] = jacobian(i, j);
        row[n_ + j] = {Real(i == j ? 1.0 : 0.0), Real(0.0)};
      }
    }
    inverse_.solve(n_, pivot_threshold);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) row_[j] = {Real(i == j ? 1.0 : 0.0), Real(0.0)};
      subtract_dots(n_, row_.data(), 1, y(i), 1, &jacobian(0, 0), n_, n_);
      for (std::size_t j = 0; j < n_; ++j) residues_[i * n_ + j] = size_of(row_[j]);
    }
  }

  // errors_ = e.
  void bound_newton_step() {
    for (R& r : radii_) r = R(0.0);
    spread(radii_);
    for (std::size_t k = 0; k < n_; ++k) {
      scratch_[k] = multiply_add(size_of(values_[k]), dot_error(), output_radius(k));
    }
    for (std::size_t i = 0; i < n_; ++i) {
      C step = complex_zero<Real>();
      R error = tiny_;
      for (std::size_t k = 0; k < n_; ++k) {
        step = multiply_add(y(i)[k], values_[k], step);
        error = multiply_add(size_of(y(i)[k]), scratch_[k], error);
      }
      errors_[i] = error + size_of(step);
    }
  }

  // Tests e + 4 C r < r, with images_ = C r. The factor 4 is more than the theorem needs: it keeps
  // other roots far enough away that two polydiscs which meet are, in practice, around the same
  // root.
  Mask<Real> contracts() {
    spread(radii_);
    R radius_sum(0.0);
    for (const R& r : radii_) radius_sum = radius_sum + r;
    for (std::size_t k = 0; k < n_; ++k) {
      R sum = tiny_;
      for (std::size_t j = 0; j < n_; ++j) {
        const R entry =
            multiply_add(size_of(jacobian(k, j)), dot_error(), output_radius(n_ + k * n_ + j));
        sum = multiply_add(entry, radii_[j], sum);
      }
      scratch_[k] = sum;
    }
    Mask<Real> holds = R(0.0) < radius_sum;
    for (std::size_t i = 0; i < n_; ++i) {
      R image = multiply_add(radii_[i], dot_error(), multiply_add(radius_sum, tiny_, tiny_));
      for (std::size_t j = 0; j < n_; ++j) {
        image = multiply_add(residues_[i * n_ + j], radii_[j], image);
        image = multiply_add(size_of(y(i)[j]), scratch_[j], image);
      }
      images_[i] = image;
      holds = both(holds, Mask<Real>(multiply_add(image, R(4.0), errors_[i]) * slack < radii_[i]));
    }
    return holds;
  }

  const RoundedSystem<Scalar>& f_;
  std::size_t n_;
  R unit_, tiny_;
  std::vector<C> nodes_;
  std::vector<Spread<R>> spreads_;
  std::vector<C> values_;
  std::vector<R> errors_, radii_, images_, scratch_, residues_;
  std::vector<C> row_;
  LinearSystem<Real> inverse_;
  SlicedOutputs<Real> outputs_;
  R room_ = R(1.0);
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
