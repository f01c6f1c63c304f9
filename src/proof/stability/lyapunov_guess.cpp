#include "proof/stability/lyapunov_guess.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "number/dense_matrix.hpp"

namespace isoroot {
namespace {

using std::abs, std::ldexp, std::sqrt;

constexpr int balancing_sweeps = 20;
// The iteration takes about a step for each bit by which an eigenvalue is near the axis, and these.
constexpr int steps_to_converge = 16;
// The shift is 2^(-precision/8) of the matrix. So a Jordan block on the axis leaves bits to spare.
constexpr int shift_bits_divisor = 8;

// The power of two that is nearest to the root of a/b. Scaling by it rounds nothing.
double root_of_ratio(double a, double b) {
  const double root = sqrt(a) / sqrt(b / 2);
  return std::isnormal(root) ? ldexp(1.0, std::ilogb(root)) : 0;
}
Float root_of_ratio(const Float& a, const Float& b) {
  if (a.sign() == 0 || b.sign() == 0) return {};
  return power_of_two(sqrt(a / b * 2.0).magnitude() - 1);
}

template <class T>
T greatest_entry(const std::vector<T>& a) {
  T greatest(0.0);
  for (const T& entry : a) greatest = abs(entry) <= greatest ? greatest : abs(entry);
  return greatest;
}

template <class T>
std::vector<T> transposed(const std::vector<T>& a, std::size_t n) {
  std::vector<T> b;
  b.reserve(a.size());
  for (std::size_t k = 0; k < a.size(); ++k) b.push_back(a[k % n * n + k / n]);
  return b;
}

// Osborne's iteration, which undoes unlike units. It turns A into D^-1 A D, and gives D.
template <class T>
std::vector<T> balance(std::vector<T>& a, std::size_t n) {
  std::vector<T> units(n, T(1.0));
  bool has_changed = true;
  for (int sweep = 0; sweep < balancing_sweeps && std::exchange(has_changed, false); ++sweep) {
    for (std::size_t i = 0; i < n; ++i) {
      T row(0.0), column(0.0);
      for (std::size_t j = 0; j < n; ++j) {
        if (j == i) continue;
        row += abs(a[i * n + j]);
        column += abs(a[j * n + i]);
      }
      const T factor = root_of_ratio(row, column);
      if (factor == 0.0 || (row < column * 4.0 && column < row * 4.0)) continue;
      for (std::size_t j = 0; j < n; ++j) {
        a[i * n + j] /= factor;
        a[j * n + i] *= factor;
      }
      units[i] *= factor;
      has_changed = true;
    }
  }
  return units;
}

// Turns a into S, and q into Z. False if it does not converge.
template <class T>
bool iterate_to_sign(std::vector<T>& a, std::vector<T>& q, std::size_t n, int precision,
                     Budget& budget) {
  const Stop& stop = budget.stop();
  for (int step = 0; step < precision / 4 + steps_to_converge; ++step) {
    charge(budget, 3 * work_of_matrix_product(n, precision));
    const std::vector<T> inverse = matrix_inverse(a, n, stop);
    const T size = greatest_entry(a);
    const T scale = root_of_ratio(greatest_entry(inverse), size);
    if (scale == 0.0) return false;
    std::vector<T> image = matrix_product(q, inverse, n, stop);
    if (!image.empty()) image = matrix_product(transposed(inverse, n), image, n, stop);
    give_up_unless(!image.empty());
    const T half = scale * 0.5, other_half = T(0.5) / scale;
    std::vector<T> change(a.size());
    for (std::size_t k = 0; k < a.size(); ++k) {
      q[k] = q[k] * half + image[k] * other_half;
      change[k] = a[k] * half - inverse[k] * other_half;
      a[k] = a[k] * half + inverse[k] * other_half;
    }
    if (greatest_entry(change) <= ldexp(size * scale, -precision / 2)) return true;
  }
  return false;
}

// The longest column of I + S; empty if its trace shows that it is 0.
template <class T>
std::vector<T> growing_direction(std::vector<T> sign, std::size_t n) {
  T trace(0.0);
  for (std::size_t i = 0; i < n; ++i) trace += sign[i * n + i] += T(1.0);
  if (trace < 1.0) return {};
  const auto longest = std::ranges::max_element(sign, {}, [](const T& x) { return abs(x); });
  std::vector<T> direction;
  direction.reserve(n);
  for (std::size_t i = 0; i < n; ++i)
    direction.push_back(sign[i * n + (longest - sign.begin()) % n]);
  return direction;
}

}  // namespace

template <class T>
std::optional<LyapunovGuess<T>> guess_lyapunov(std::vector<T> a, std::size_t n, bool shifts,
                                               int precision, Budget& budget) {
  const std::vector<T> units = balance(a, n);
  LyapunovGuess<T> guess{T(0.0), {}, {}};
  if (shifts) guess.shift = ldexp(greatest_entry(a), -precision / shift_bits_divisor);
  std::vector<T> q(n * n, T(0.0));
  for (std::size_t i = 0; i < n; ++i) {
    a[i * n + i] -= guess.shift;
    q[i * n + i] = 1.0;
  }
  if (!iterate_to_sign(a, q, n, precision, budget)) return std::nullopt;
  const std::vector<T> product = matrix_product(q, a, n, budget.stop());
  give_up_unless(!product.empty());
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j)
      guess.matrix.push_back(-(product[i * n + j] + product[j * n + i]) / units[i] / units[j]);
  }
  guess.direction = growing_direction(std::move(a), n);
  for (std::size_t i = 0; i < guess.direction.size(); ++i) guess.direction[i] *= units[i];
  return guess;
}

template std::optional<LyapunovGuess<double>> guess_lyapunov(std::vector<double>, std::size_t, bool,
                                                             int, Budget&);
template std::optional<LyapunovGuess<Float>> guess_lyapunov(std::vector<Float>, std::size_t, bool,
                                                            int, Budget&);

}  // namespace isoroot
