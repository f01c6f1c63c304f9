// The choice of a combination of Bernstein forms. It is never trusted.
//
// A box has no root if a plane parts 0 from the rows' values v at all vertices. Newton's method
// seeks the y with the least sum of max(0, 1 - y v)^2, as for a support vector machine: each step
// is a least-squares fit to the vertices that the last one left below 1.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "proof/graph/bernstein_forms.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class Separator {
 public:
  using P = Pack<W>;

  /// A factor for each row.
  [[nodiscard]] const P* choose(const BernsteinForms<W>& forms) {
    const BernsteinPlan& plan = forms.plan();
    m_ = plan.rows.size();
    count_ = (plan.products() / (block * spacing) + 1) * block;
    sample_.resize((m_ + 1) * count_);
    gram_.resize(m_ * (m_ + 1));
    y_.assign(m_, P(0.0));
    for (std::size_t step = 0; step < newton_steps; ++step) {
      take_sample(forms, step);
      for (std::size_t i = 0; i < m_; ++i) {
        for (std::size_t k = i; k <= m_; ++k) gram_[i * (m_ + 1) + k] = product_of_rows(i, k);
      }
      solve(plan.equations);
    }
    return y_.data();
  }

 private:
  // Each step sees one vertex in so many, which is no multiple of 3. More steps or vertices spare
  // fewer boxes than they cost.
  static constexpr std::size_t spacing = 5, newton_steps = 3;
  static constexpr std::size_t block = 4;
  // Keeps the pivots positive where rows are dependent.
  static constexpr double ridge = 0x1p-40;

  // Its last row is the right side.
  void take_sample(const BernsteinForms<W>& forms, std::size_t first) {
    const std::size_t size = forms.plan().products(), m = m_, count = count_;
    const P* const values = forms.row(0);
    const P* const y = y_.data();
    P* const sample = sample_.data();
    for (std::size_t k = 0, at = first; k < count; ++k, at += spacing) {
      if (at >= size) at -= size;
      P value(0.0);
      for (std::size_t i = 0; i < m; ++i) value = multiply_add(y[i], values[i * size + at], value);
      const P weight = sample[m * count + k] = select(value < P(1.0), P(1.0), P(0.0));
      for (std::size_t i = 0; i < m; ++i) sample[i * count + k] = weight * values[i * size + at];
    }
  }

  [[nodiscard]] P product_of_rows(std::size_t i, std::size_t k) const {
    const P* const a = &sample_[i * count_];
    const P* const b = &sample_[k * count_];
    std::array<P, block> sum{P(0.0), P(0.0), P(0.0), P(0.0)};
    for (std::size_t first = 0; first < count_; first += block) {
      ISOROOT_PRAGMA(GCC unroll 4)
      for (std::size_t s = 0; s < block; ++s)
        sum[s] = multiply_add(a[first + s], b[first + s], sum[s]);
    }
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
  }

  // The inequalities come last, so the others make up for one whose factor must be 0.
  void solve(std::size_t equations) {
    const auto row = [&](std::size_t i) { return &gram_[i * (m_ + 1)]; };
    for (std::size_t i = 0; i < m_; ++i)
      row(i)[i] = multiply_add(row(i)[i], P(1 + ridge), P(lane::tiny));
    for (std::size_t i = 0; i < m_; ++i) {
      row(i)[i] = P(1.0) / row(i)[i];
      for (std::size_t k = i + 1; k < m_; ++k) {
        const P ratio = row(i)[k] * row(i)[i];
        for (std::size_t c = k; c <= m_; ++c)
          row(k)[c] = multiply_subtract(ratio, row(i)[c], row(k)[c]);
      }
    }
    for (std::size_t i = m_; i-- > 0;) {
      P rest = row(i)[m_];
      for (std::size_t k = i + 1; k < m_; ++k) rest = multiply_subtract(row(i)[k], y_[k], rest);
      y_[i] = rest * row(i)[i];
      if (i >= equations) y_[i] = lane::min(y_[i], P(0.0));
    }
  }

  std::size_t m_ = 0, count_ = 0;  // Of the rows, and of the vertices in a sample.
  std::vector<P> sample_, gram_, y_;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
