#include "proof/stability/stability.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>
#include <vector>

#include "proof/stability/lyapunov_guess.hpp"

namespace isoroot {
namespace {

template <class T>
bool is_exactly_zero(const Interval<T>& x) {
  return x.lower() == 0.0 && x.upper() == 0.0;
}

Work work_of_interval_product(int precision) {
  constexpr Work in_doubles = 8, numbers = 4;
  return precision <= 53 ? in_doubles : numbers * work_of_multiplication(precision);
}

using Neighbours = std::vector<std::vector<std::size_t>>;

std::vector<bool> reached_from(const Neighbours& next, std::size_t start, Budget& budget) {
  std::vector<bool> is_reached(next.size());
  is_reached[start] = true;
  for (std::vector<std::size_t> open{start}; !open.empty();) {
    const std::size_t i = open.back();
    open.pop_back();
    charge(budget, next[i].size());
    for (const std::size_t j : next[i]) {
      if (!is_reached[j]) open.push_back(j);
      is_reached[j] = true;
    }
  }
  return is_reached;
}

// The strongly connected components of the entries that may not be 0, the smallest first.
template <class T>
Neighbours diagonal_blocks(const Box<T>& a, std::size_t n, Budget& budget) {
  Neighbours forwards(n), backwards(n), blocks;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (is_exactly_zero(a[k])) continue;
    forwards[k / n].push_back(k % n);
    backwards[k % n].push_back(k / n);
  }
  std::vector<bool> is_placed(n);
  for (std::size_t i = 0; i < n; ++i) {
    if (is_placed[i]) continue;
    const std::vector<bool> after = reached_from(forwards, i, budget);
    const std::vector<bool> before = reached_from(backwards, i, budget);
    std::vector<std::size_t>& block = blocks.emplace_back();
    for (std::size_t j = i; j < n; ++j) {
      if (after[j] && before[j]) block.push_back(j);
    }
    for (const std::size_t j : block) is_placed[j] = true;
  }
  std::ranges::stable_sort(blocks, {}, &std::vector<std::size_t>::size);
  return blocks;
}

// The first column in which a row of L is not 0, or else that of the diagonal.
template <class T>
std::size_t start_of_row(const std::vector<T>& l, std::size_t n, std::size_t i) {
  std::size_t k = 0;
  while (k < i && l[i * n + k] == 0.0) ++k;
  return k;
}

// Roughly Cholesky's factor, with this share taken off the diagonal. Empty if there is none.
template <class T>
std::vector<T> rough_factor(const Box<T>& m, std::size_t n, const T& share, Work product_work,
                            Budget& budget) {
  using std::sqrt;
  std::vector<T> l(n * n, T(0.0));
  for (std::size_t i = 0; i < n; ++i) {
    std::size_t first = 0;
    while (first < i && middle_of(m[i * n + first]) == 0.0) ++first;
    charge(budget, (n + (i - first) * (i - first) / 2) * product_work);
    for (std::size_t j = first; j <= i; ++j) {
      T rest = middle_of(m[i * n + j]);
      if (j == i) rest -= rest * share;
      for (std::size_t k = first; k < j; ++k) rest -= l[i * n + k] * l[j * n + k];
      if (j < i) {
        l[i * n + j] = rest / l[j * n + j];
        continue;
      }
      if (!(rest > 0.0)) return {};
      // The root of a Float has 50 bits, which each of Heron's steps doubles.
      T& root = l[i * n + i] = sqrt(rest);
      if constexpr (std::is_same_v<T, Float>) {
        for (int bits = 48; bits < rest.precision(); bits *= 2) root = (root + rest / root) * 0.5;
      }
    }
  }
  return l;
}

// For every symmetric member.
template <class T>
bool is_positive_definite(const Box<T>& m, std::size_t n, int precision, Budget& budget) {
  using std::ldexp, std::sqrt;
  constexpr double spare = 1.125;  // So that the rounding of the share itself does not matter.
  std::vector<T> weights;
  for (std::size_t i = 0; i < n; ++i) {
    if (!(m[i * n + i].lower() > 0.0)) return false;
    weights.push_back(T(1.0) / sqrt(middle_of(m[i * n + i])));
    if (!(weights[i] > 0.0)) return false;
  }
  T radius(0.0);
  for (std::size_t i = 0; i < n; ++i) {
    T row(0.0);
    for (std::size_t j = 0; j < n; ++j) row += width_of(m[i * n + j]) * weights[j];
    radius = std::max(radius, row * weights[i] * 0.5);
  }
  const T rounding = ldexp(T(static_cast<double>((n + 2) * (n + 2))), 3 - precision);
  // Its charge covers the enclosure of L L^T too.
  const std::vector<T> l =
      rough_factor(m, n, radius * spare + rounding, work_of_interval_product(precision), budget);
  if (l.empty()) return false;
  Box<T> surplus(n, Interval<T>(T(0.0)));  // Of each row's diagonal entry over its others.
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t first = start_of_row(l, n, i);
    for (std::size_t j = 0; j <= i; ++j) {
      Interval<T> rest = m[i * n + j];
      for (std::size_t k = first; k <= j; ++k) rest -= Interval<T>(l[i * n + k]) * l[j * n + k];
      if (j == i) {
        surplus[i] += rest * weights[i];
      } else {
        const Interval<T> size(magnitude_of(rest));
        surplus[i] -= size * weights[j];
        surplus[j] -= size * weights[i];
      }
    }
  }
  return std::ranges::all_of(surplus, [](const Interval<T>& x) { return x.lower() > 0.0; });
}

// What the theorem gives. Only the lower triangle of the guess is read, so P is symmetric.
template <class T>
std::optional<bool> side_by_lyapunov(Box<T> a, std::size_t n, const LyapunovGuess<T>& guess,
                                     int precision, Budget& budget) {
  const Interval<T> zero(T(0.0));
  Box<T> p;
  p.reserve(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    a[i * n + i] -= guess.shift;
    for (std::size_t j = 0; j < n; ++j)
      p.emplace_back(guess.matrix[std::max(i, j) * n + std::min(i, j)]);
  }
  Box<T> product(n * n, zero);  // A^T P
  for (std::size_t k = 0; k < n * n; ++k) {
    if (is_exactly_zero(a[k])) continue;
    charge(budget, n * work_of_interval_product(precision));
    for (std::size_t j = 0; j < n; ++j) product[k % n * n + j] += a[k] * p[k / n * n + j];
  }
  Box<T> decay;
  decay.reserve(n * n);
  for (std::size_t k = 0; k < n * n; ++k)
    decay.push_back(-(product[k] + product[k % n * n + k / n]));
  if (!is_positive_definite(decay, n, precision, budget)) return std::nullopt;
  const std::vector<T>& v = guess.direction;
  if (v.empty()) {
    if (guess.shift == 0.0 && is_positive_definite(p, n, precision, budget)) return true;
    return std::nullopt;
  }
  Interval<T> form = zero;
  for (std::size_t k = 0; k < n * n; ++k) form += p[k] * v[k / n] * v[k % n];
  return guess.shift >= 0.0 && form.upper() < 0.0 ? std::optional(false) : std::nullopt;
}

template <class T>
std::optional<bool> side_of_block(const Box<T>& a, std::size_t n, int precision, Budget& budget) {
  Interval<T> trace = a[0];  // It is the sum of the eigenvalues.
  for (std::size_t i = 1; i < n; ++i) trace += a[i * n + i];
  if (trace.lower() > 0.0) return false;
  if (n == 1) return trace.upper() < 0.0 ? std::optional(true) : std::nullopt;
  // P = I costs least, and serves for diffusion and for any descent along a gradient.
  LyapunovGuess<T> identity{T(0.0), std::vector<T>(n * n, T(0.0)), {}};
  for (std::size_t i = 0; i < n; ++i) identity.matrix[i * n + i] = 1.0;
  if (side_by_lyapunov(a, n, identity, precision, budget).has_value()) return true;
  std::vector<T> middle;
  middle.reserve(a.size());
  for (const Interval<T>& entry : a) middle.push_back(middle_of(entry));
  for (const bool shifts : {false, true}) {
    const auto guess = guess_lyapunov(middle, n, shifts, precision, budget);
    const auto side = guess ? side_by_lyapunov(a, n, *guess, precision, budget) : std::nullopt;
    if (side.has_value()) return side;
  }
  return std::nullopt;
}

}  // namespace

template <class T>
std::optional<Stability> Stability::check(const Box<T>& matrix, std::size_t n, int precision,
                                          Budget& budget) {
  if (n == 0 || matrix.size() != n * n) return std::nullopt;
  bool are_all_stable = true;
  try {
    for (const std::vector<std::size_t>& block : diagonal_blocks(matrix, n, budget)) {
      Box<T> part;
      part.reserve(block.size() * block.size());
      for (const std::size_t i : block) {
        for (const std::size_t j : block) part.push_back(matrix[i * n + j]);
      }
      if constexpr (std::is_same_v<T, Float>) {
        for (Interval<Float>& entry : part) entry = with_precision(entry, precision);
      }
      const std::optional<bool> side = side_of_block(part, block.size(), precision, budget);
      if (side.has_value() && !*side) return Stability(false);
      are_all_stable = are_all_stable && side.has_value();
    }
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
  return are_all_stable ? std::optional(Stability(true)) : std::nullopt;
}

template std::optional<Stability> Stability::check(const Box<double>&, std::size_t, int, Budget&);
template std::optional<Stability> Stability::check(const Box<Float>&, std::size_t, int, Budget&);

}  // namespace isoroot
