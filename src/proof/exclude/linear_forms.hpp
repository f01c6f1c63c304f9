// Narrowing a real box by a linear relaxation of its equations, one box in each lane.
//
// Theorem. Let the box be x_j = m_j + r_j t_j with |t_j| <= 1. At every root in it, let each
// equation say that a constant, plus multiples of the t_j, plus multiples of other numbers of size
// at most 1, is 0. Take any linear combination of the equations. Let c be its constant term, b_j
// its coefficient of t_j, and R the sum of the sizes of its other coefficients. Then at every root
//   |c + b_1 t_1 + ... + b_n t_n| <= R.
// This bounds each t_j by the ranges of the others, and shows that there is no root if no t fits.
//
// Rounding. A derived class gives the coefficients, and for each equation a bound on the sum of
// their errors, those of its share in a combination included. The rest are sums of fewer than 2^21
// terms, whose errors `slack` covers. `tiny` covers underflow. If a combination overflows, its R is
// infinite or NaN, and no comparison succeeds.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "number/complex.hpp"
#include "number/pack.hpp"
#include "proof/exclude/sparse_pattern.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class LinearForms {
 public:
  using P = Pack<W>;
  /// `combine` makes this many combinations at once.
  static constexpr std::size_t block = 4;

  /// The coefficients, in the order of the pattern's entries.
  [[nodiscard]] const P* entries() const { return entries_.data(); }
  /// Bounds the sum of the errors of equation i's coefficients.
  [[nodiscard]] const P& error(std::size_t i) const { return errors_[i]; }
  /// How far equation i can get from its constant term.
  [[nodiscard]] const P& variation(std::size_t i) const { return equations_[i].radius; }

  /// Applies the theorem to the combinations that a preconditioner chooses, which need not be
  /// trusted. Combination j < n narrows unknown j, and combination n narrows all.
  template <class Preconditioner>
  void narrow_by_combinations(Preconditioner& preconditioner) {
    preconditioner.choose(static_cast<const LinearForms&>(*this));
    for (std::size_t first = 0; first <= n_; first += block) {
      combine(preconditioner.y() + first, preconditioner.stride());
      for (std::size_t j = first; j < first + block && j < n_; ++j) narrow(j - first, j, j + 1);
    }
    narrow(n_ % block, 0, n_);
  }

  /// Makes `block` combinations: number k has y[i * stride + k] times equation i.
  void combine(const P* y, std::size_t stride) {
    std::array<P, block> rest;
    rest.fill(P(tiny));
    for (std::size_t i = 0; i < errors_.size(); ++i) {
      ISOROOT_PRAGMA(GCC unroll 4)
      for (std::size_t k = 0; k < block; ++k) {
        rest[k] = multiply_add(abs(y[i * stride + k]), errors_[i], rest[k]);
      }
    }
    const std::uint32_t* const rows = f_.rows.data();
    const std::uint32_t* const starts = f_.starts.data();
    const P* const a = entries_.data();
    for (std::size_t c = 0, columns = f_.columns(); c < columns; ++c) {
      std::array<P, block> sum{P(0.0), P(0.0), P(0.0), P(0.0)};
      for (std::uint32_t e = starts[c]; e < starts[c + 1]; ++e) {
        const P* const factors = y + rows[e] * stride;
        ISOROOT_PRAGMA(GCC unroll 4)
        for (std::size_t k = 0; k < block; ++k) sum[k] = multiply_add(factors[k], a[e], sum[k]);
      }
      P mass = masses_[c];
      ISOROOT_PRAGMA(GCC unroll 4)
      for (std::size_t k = 0; k < block; ++k) {
        if (c <= n_) combined_[k * (n_ + 1) + c] = sum[k];
        if (c > n_) rest[k] = rest[k] + abs(sum[k]);
        mass = mass + abs(sum[k]);
      }
      masses_[c] = mass;
    }
    ISOROOT_PRAGMA(GCC unroll 4)
    for (std::size_t k = 0; k < block; ++k) combined_rests_[k] = rest[k];
  }

  /// Applies the theorem to combination k, for the unknowns in [first, last).
  void narrow(std::size_t k, std::size_t first, std::size_t last) {
    const P* const row = &combined_[k * (n_ + 1)];
    Ball value{row[0], combined_rests_[k]};
    P size = abs(value.middle) + value.radius;
    for (std::size_t j = 0; j < n_; ++j) {
      value.middle = multiply_add(row[1 + j], sides_[j].t.middle, value.middle);
      value.radius = multiply_add(abs(row[1 + j]), sides_[j].t.radius, value.radius);
      size = size + abs(row[1 + j]);
    }
    test(value, size);
    for (std::size_t j = first; j < last; ++j) {
      solve_for(sides_[j], row[1 + j], value);
      recentre(sides_[j]);
    }
  }

  /// The lanes whose box is proved to hold no root.
  [[nodiscard]] PackMask<W> empty() const { return empty_; }

  /// Draws in the ends that were given to `set_side`. No root is lost, even if they then cross.
  void draw_in(P* lower, P* upper) const {
    for (std::size_t j = 0; j < n_; ++j) {
      const Range& s = sides_[j];
      const P error = multiply_add(s.size, P(0x1p-50), P(tiny));
      lower[j] = larger(lower[j], multiply_add(s.r, s.low, s.m) - error);
      upper[j] = smaller(upper[j], multiply_add(s.r, s.high, s.m) + error);
    }
  }

  /// For each column, the sum of its sizes in all combinations so far. No claim rests on it.
  [[nodiscard]] const P& mass(std::size_t c) const { return masses_[c]; }

 protected:
  static constexpr double slack = 0x1p-30;
  static constexpr double tiny = 0x1p-900;

  struct Ball {
    P middle, radius;
  };
  // x = m + r t, and |x| is about `size` at most. At every root, t is in [low, high], and so
  // within 2^-52 of the ball.
  struct Range {
    P m, r, size, low, high;
    Ball t;
  };

  explicit LinearForms(const SparsePattern& f)
      : n_(f.unknowns),
        sides_(n_),
        entries_(f.rows.size()),
        errors_(f.equations),
        f_(f),
        equations_(f.equations),
        combined_(block * (n_ + 1)),
        masses_(f.columns()) {}

  void set_side(std::size_t j, P lower, P upper) {
    const P m = (lower + upper) * 0.5;
    const P r = larger(upper - m, m - lower) * (1 + 0x1p-51);
    sides_[j] = {m, r, abs(m) + r, P(-1.0), P(1.0), {P(0.0), P(1.0)}};
  }

  /// Once the sides, the entries and the errors are set: applies the theorem to each equation.
  void narrow_by_equations() {
    for (std::size_t i = 0; i < errors_.size(); ++i) equations_[i] = {P(0.0), errors_[i]};
    for (std::size_t e = 0; e < f_.starts[1]; ++e) equations_[f_.rows[e]].middle = entries_[e];
    for (std::size_t e = f_.starts[1]; e < entries_.size(); ++e) {
      P& radius = equations_[f_.rows[e]].radius;
      radius = radius + abs(entries_[e]);
    }
    empty_ = P(1.0) < P(0.0);
    for (Ball& value : equations_) test(value, abs(value.middle) + value.radius);
    for (std::size_t j = 0; j < n_; ++j) {
      for (std::size_t e = f_.starts[j + 1]; e < f_.starts[j + 2]; ++e) {
        solve_for(sides_[j], entries_[e], equations_[f_.rows[e]]);
      }
      recentre(sides_[j]);
    }
    for (P& mass : masses_) mass = P(0.0);
  }

  std::size_t n_;
  std::vector<Range> sides_;
  std::vector<P> entries_, errors_;

 private:
  // Adds the slack to the value of a combination whose coefficients' sizes add up to `size`.
  ISOROOT_INLINE void test(Ball& value, P size) {
    value.radius = multiply_add(size, P(slack), value.radius);
    empty_ = either(empty_, value.radius < abs(value.middle));
  }

  // `value` holds a combination, and was computed with the term b s.t. With b = 0, the new ends
  // are NaN or infinitely far out.
  ISOROOT_INLINE static void solve_for(Range& s, P b, const Ball& value) {
    const P inverse = P(1.0) / b;
    const P middle = multiply_subtract(value.middle, inverse, s.t.middle);
    const P radius = multiply_subtract(abs(b), s.t.radius, value.radius) * abs(inverse);
    s.low = larger(s.low, middle - radius);
    s.high = smaller(s.high, middle + radius);
  }

  ISOROOT_INLINE void recentre(Range& s) {
    empty_ = either(empty_, s.high < s.low);
    s.t = {(s.low + s.high) * 0.5, (s.high - s.low) * 0.5};
  }

  const SparsePattern& f_;
  std::vector<Ball> equations_;
  std::vector<P> combined_, masses_;
  std::array<P, block> combined_rests_;
  PackMask<W> empty_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
