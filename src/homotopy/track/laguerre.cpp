#include "homotopy/track/laguerre.hpp"

#include <algorithm>
#include <array>
#include <complex>
#include <utility>

namespace isoroot {
namespace {

using BigComplex = Complex<Float>;

// To about 50 bits.
BigComplex rough_square_root(const BigComplex& z) {
  if (size_of(z).sign() == 0) return z;
  const std::int64_t half = size_of(z).magnitude() / 2;
  const std::complex<double> root = std::sqrt(
      std::complex(ldexp(z.re, -2 * half).to_double(), ldexp(z.im, -2 * half).to_double()));
  return {ldexp(Float(root.real()), half), ldexp(Float(root.imag()), half)};
}

struct Taylor {
  BigComplex at, value, slope, half_bend;
  Float noise;  // About the rounding error of the value.
};

Taylor taylor_at(const Point& p, const BigComplex& z, int precision) {
  Taylor t{z, {}, {}, {}, {}};
  const Float size = size_of(z);
  for (std::size_t k = p.size(); k-- > 0;) {
    t.half_bend = multiply_add(t.half_bend, z, t.slope);
    t.slope = multiply_add(t.slope, z, t.value);
    t.value = multiply_add(t.value, z, p[k]);
    t.noise = t.noise * size + size_of(p[k]);
  }
  t.noise = ldexp(t.noise, 8 - precision);
  return t;
}

// Laguerre's step leaves the middle of a cluster, but nears a cluster slowly. Schroeder's step,
// which is Newton's for p / p', does the opposite.
std::array<BigComplex, 2> steps_from(const Taylor& t, double degree) {
  const BigComplex g = t.slope * reciprocal(t.value);
  const BigComplex h = g * g - t.half_bend * reciprocal(t.value) * Float(2.0);
  const BigComplex root = rough_square_root((h * Float(degree) - g * g) * Float(degree - 1));
  const BigComplex below = size_of(g + root) < size_of(g - root) ? g - root : g + root;
  return {reciprocal(below) * Float(degree), g * reciprocal(h)};
}

// About the distance from z to the nearest root: the first slope of the Newton polygon there.
Float distance_to_a_root(Point p, const BigComplex& z) {
  for (std::size_t done = 0; done + 1 < p.size(); ++done) {
    for (std::size_t k = p.size() - 1; k-- > done;) p[k] = multiply_add(p[k + 1], z, p[k]);
  }
  std::int64_t least = INT64_MAX;
  for (std::size_t k = 1; k < p.size(); ++k) {
    const std::int64_t drop = size_of(p[0]).magnitude() - size_of(p[k]).magnitude();
    least = std::min(least, drop / static_cast<std::int64_t>(k));
  }
  return power_of_two(least);
}

// Descends on |p|, from 0, since deflation is stable if the small roots come first.
BigComplex one_root(const Point& p, int precision, Budget& budget) {
  constexpr int most_steps = 200;
  constexpr int most_turns = 30;
  const Work work = 12 * p.size() * work_of_multiplication(precision);
  Taylor best = taylor_at(p, {Float().with_precision(precision), {}}, precision);
  const auto descends = [&](const BigComplex& z) {
    if (!budget.spend(work)) return false;
    Taylor next = taylor_at(p, z, precision);
    if (squared_modulus(rough(next.value)) > squared_modulus(rough(best.value)) * 0.99)
      return false;
    best = std::move(next);
    return true;
  };
  for (int k = 0; k < most_steps && size_of(best.value) > best.noise; ++k) {
    const BigComplex from = best.at;
    bool moved = false;
    for (const BigComplex& step : steps_from(best, static_cast<double>(p.size() - 1)))
      moved = descends(from - step) || moved;
    if (moved) continue;
    // In the very middle of a cluster the derivatives say nothing. A spiral finds a way out.
    if (!budget.spend(work * p.size() / 6)) break;
    BigComplex step = BigComplex{2.0, 0.0} * distance_to_a_root(p, from);
    for (int turn = 0; turn < most_turns && !moved; ++turn) {
      step = step * BigComplex{0.55, 0.75};
      moved = descends(from + step);
    }
    if (!moved) break;
  }
  return best.at;
}

}  // namespace

Point polynomial_roots(Point coefficients, int precision, Budget& budget) {
  Point p = with_precision(std::move(coefficients), precision);
  Point roots;
  while (p.size() > 1) {
    const BigComplex root = one_root(p, precision, budget);
    if (budget.exhausted()) break;
    for (std::size_t k = p.size() - 1; k-- > 1;) p[k] = multiply_add(p[k + 1], root, p[k]);
    p.erase(p.begin());
    roots.push_back(root);
  }
  return roots;
}

}  // namespace isoroot
