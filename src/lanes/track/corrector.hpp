// Projective Newton steps and velocities of a homotopy, one path in each lane.
#pragma once

#include <cstddef>
#include <vector>

#include "lanes/track/lane_functions.hpp"
#include "lanes/track/moving_terms.hpp"
#include "lanes/track/path.hpp"
#include "lanes/track/sparse_system.hpp"
#include "poly/run_program.hpp"
#include "poly/sliced_outputs.hpp"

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

  Corrector(const Homotopy<Scalar>& homotopy, const TrackSettings& settings, bool chord_steps)
      : homotopy_(homotopy),
        size_(homotopy.inverse_degrees.size() + 1),
        threshold_(settings.care > 0 ? 0.25
                   : chord_steps     ? 1.0 / 256
                                     : 1.0 / 64),
        minds_small_(settings.precision > 53),
        noise_(settings.relative_errors ? R(0.0)
                                        : inverse_power_of_two<R>(settings.precision - 14)),
        nudge_(
            inverse_power_of_two<R>(settings.precision * (settings.relative_errors ? 16 : 5) / 2)),
        terms_(homotopy),
        nodes_(homotopy.program.nodes(), C{Real(1.0), Real(0.0)}),
        velocity_(size_, complex_zero<Real>()),
        system_(homotopy.plan, settings.stop),
        jacobian_(homotopy.program, homotopy.coefficients, size_),
        keeps_factors_(chord_steps),
        factored_at_(keeps_factors_ ? size_ : 0),
        rates_(factored_at_) {
    jacobian_.scatter(homotopy.plan.column_places);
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
    with_velocity = with_velocity || keeps_factors_;
    C* const x = point();
    evaluate_monomials();
    // Row 0 asks for orthogonality, and row i + 1 is equation i. The right-hand sides are H and
    // -t dH/dt.
    C* const first = row_of(0);
    for (std::size_t j = 0; j < size_; ++j) first[place_of(j)] = {squared_modulus(x[j]), Real(0.0)};
    first[size_] = first[size_ + 1] = complex_zero<Real>();
    for (std::size_t i = 0; i + 1 < size_; ++i) {
      C* const row = row_of(i + 1);
      const C value = value_of(i, jacobian_.write(i, x, row));
      row[size_] = value;
      row[size_ + 1] = with_velocity ? terms_.drift(i, x, value) : complex_zero<Real>();
    }
    system_.solve(with_velocity ? 2 : 1, threshold_);

    Step step{R(0.0), size_of(*solution_of(0))};
    for (std::size_t j = 0; j < size_; ++j) {
      const C* const solution = solution_of(j);
      if (with_velocity) velocity_[j] = x[j] * solution[1];
      if (keeps_factors_) {
        factored_at_[j] = x[j];
        rates_[place_of(j)] = solution[1];
      }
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

  /// A second step, with the velocity.
  Step newton_again() {
    if constexpr (Constant<Real>::is_machine_number) {
      if (keeps_factors_) return chord_step();
    }
    return newton(true);
  }

 private:
  // The factors of the first step serve again, and its velocity gets one round of iterative
  // refinement. Without that round the predictor would need a third more steps.
  Step chord_step() {
    C* const x = point();
    evaluate_monomials();
    C overlap = complex_zero<Real>();
    for (std::size_t j = 0; j < size_; ++j)
      overlap = multiply_add(-squared_modulus(x[j]), rates_[place_of(j)], overlap);
    row_of(0)[size_] = complex_zero<Real>();
    row_of(0)[size_ + 1] = overlap;
    for (std::size_t i = 0; i + 1 < size_; ++i) {
      Residual residual{rates_.data()};
      jacobian_.visit(i, x, residual);
      const C value = value_of(i, residual.total);
      C* const sides = row_of(i + 1) + size_;
      sides[0] = value;
      sides[1] = terms_.drift(i, x, value) - residual.product;
    }
    system_.solve_again();

    R squares(0.0);
    for (std::size_t j = 0; j < size_; ++j) {
      const C* const solution = solution_of(j);
      velocity_[j] = multiply_add(factored_at_[j], solution[1], x[j] * rates_[place_of(j)]);
      const C change = factored_at_[j] * solution[0];
      x[j] = x[j] - change;
      squares = squares + squared_modulus(change);
    }
    return {sqrt(squares), R(0.0)};
  }

  // The total of a row of the Jacobian, and its product with the rates.
  struct Residual {
    const C* rates;
    C total = complex_zero<Real>(), product = complex_zero<Real>();
    ISOROOT_INLINE void operator()(std::uint32_t column, const C& entry) {
      total = total + entry;
      product = multiply_add(entry, rates[column], product);
    }
  };

  C* row_of(std::size_t i) { return system_.row(homotopy_.plan.row_places[i]); }
  [[nodiscard]] std::size_t place_of(std::size_t j) const {
    return homotopy_.plan.column_places[j];
  }
  const C* solution_of(std::size_t j) { return system_.row(place_of(j)) + size_; }

  void evaluate_monomials() {
    C* const nodes = nodes_.data();
    for (std::size_t j = 0; j < size_; ++j) nodes[j].re = nodes[j].re + Real(nudge_);
    terms_.evaluate_factors(nodes);
    run_products(homotopy_.program, nodes);
  }

  // H_i, by Euler's identity.
  ISOROOT_INLINE C value_of(std::size_t i, const C& row_total) const {
    return row_total * Real(homotopy_.inverse_degrees[i]);
  }

  const Homotopy<Scalar>& homotopy_;
  std::size_t size_;
  double threshold_;  // Of a pivot. Factors that serve as a preconditioner may be rougher.
  bool minds_small_;  // Doubles have no digits to spare for that.
  R noise_, nudge_;
  R small_ = R(0.0);
  MovingTerms<Real> terms_;
  std::vector<C> nodes_;
  std::vector<C> velocity_;
  SparseSystem<Real> system_;
  SlicedOutputs<Real> jacobian_;
  bool keeps_factors_;
  std::vector<C> factored_at_;  // The point before the first step.
  std::vector<C> rates_;        // Its velocity over each coordinate, at its column's place.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
