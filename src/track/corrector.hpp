// Projective Newton steps and velocities of a homotopy, one path in each lane.
#pragma once

#include <cstddef>
#include <vector>

#include "number/linear_system.hpp"
#include "poly/run_program.hpp"
#include "track/lane_functions.hpp"
#include "track/moving_terms.hpp"
#include "track/path.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <class Real>
class Corrector {
 public:
  using C = Complex<Real>;
  using R = Rough<Real>;
  using Scalar = typename Lanes<Real>::Scalar;

  /// What a Newton step showed.
  struct Step {
    R length;    ///< In the largest coordinate's units.
    R relative;  ///< The greatest change of x_0, or of a small coordinate, against itself.
  };

  Corrector(const Homotopy<Scalar>& homotopy, const TrackSettings& settings)
      : homotopy_(homotopy),
        size_(homotopy.inverse_degrees.size() + 1),
        threshold_(settings.care > 0 ? 0.25 : 1.0 / 64),
        minds_small_(settings.precision > 53),
        noise_(settings.relative_errors ? R(0.0)
                                        : inverse_power_of_two<R>(settings.precision - 14)),
        nudge_(
            inverse_power_of_two<R>(settings.precision * (settings.relative_errors ? 16 : 5) / 2)),
        terms_(homotopy),
        nodes_(homotopy.program.nodes(), C{Real(1.0), Real(0.0)}),
        velocity_(size_, complex_zero<Real>()),
        system_(size_, 2, settings.stop) {
    nodes_[homotopy.program.inputs - 1] = {Real(0.0), Real(1.0)};
  }

  /// The point that `newton` improves.
  C* point() { return nodes_.data(); }
  /// t dx/dt, orthogonal to the point, after `newton(true)`.
  const C* velocity() const { return velocity_.data(); }

  MovingTerms<Real>& terms() { return terms_; }

  void set_time(const R& t) {
    // Rounding errors grow about as 1 / t. At t = 0 coordinates may vanish, and are not minded.
    if (minds_small_) small_ = select(R(0.0) < t, noise_ / t, R(1e200));
    terms_.set_time(t, nodes_.data() + size_);
  }

  /// One Newton step, orthogonal to the point. The unknowns of the linear system are the
  /// relative changes of the coordinates, so a coordinate is kept from being exactly zero.
  Step newton(bool with_velocity) {
    C* const x = point();
    for (std::size_t j = 0; j < size_; ++j) x[j].re = x[j].re + Real(nudge_);
    run_products(homotopy_.program, nodes_.data());
    fill_matrix();
    for (std::size_t i = 1; with_velocity && i < size_; ++i) {
      C* const sides = system_.row(i) + size_;
      sides[1] = terms_.drift(i - 1, nodes_.data(), sides[0]);
    }
    system_.solve(with_velocity ? 2 : 1, threshold_);

    Step step{R(0.0), size_of(system_.row(0)[size_])};
    for (std::size_t j = 0; j < size_; ++j) {
      const C* const solution = system_.row(j) + size_;
      if (with_velocity) velocity_[j] = x[j] * solution[1];
      const C change = x[j] * solution[0];
      if (minds_small_)
        step.relative = larger(
            step.relative, size_of(change) / multiply_add(size_of(x[0]), small_, size_of(x[j])));
      x[j] = x[j] - change;
      step.length = step.length + squared_modulus(rough(change));
    }
    step.length = sqrt(step.length);
    return step;
  }

 private:
  // Row 0 asks for orthogonality, and row i + 1 is equation i.
  void fill_matrix() {
    const std::size_t size = size_;
    const C* const nodes = nodes_.data();
    const Scalar* const coefficients = homotopy_.coefficients.data();
    C* const first = system_.row(0);
    for (std::size_t j = 0; j < size; ++j) first[j] = {squared_modulus(nodes[j]), Real(0.0)};
    first[size] = first[size + 1] = complex_zero<Real>();
    std::size_t output = 0;
    for (std::size_t i = 1; i < size; ++i) {
      C* const row = system_.row(i);
      C total = complex_zero<Real>();
      for (std::size_t j = 0; j < size; ++j) {
        const C entry = run_output<Real>(homotopy_.program, output++, coefficients, nodes,
                                         complex_zero<Real>());
        row[j] = entry;
        total = total + entry;
      }
      row[size] = total * Real(homotopy_.inverse_degrees[i - 1]);
    }
  }

  const Homotopy<Scalar>& homotopy_;
  std::size_t size_;
  double threshold_;
  bool minds_small_;  // Doubles have no digits to spare for that.
  R noise_, nudge_;
  R small_ = R(0.0);
  MovingTerms<Real> terms_;
  std::vector<C> nodes_;
  std::vector<C> velocity_;
  LinearSystem<Real> system_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
