#include "proof/tolerance/linear_enclosure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "number/dense_matrix.hpp"

namespace isoroot {
namespace {

constexpr double spare_in_bound = 0x1p-16;  // By this share, u is to exceed |Y b| + |C| u.
constexpr int tries_for_bound = 6;

Interval<double> reciprocal_of_positive(const Interval<double>& x) {
  return {Outward<double>::down(1 / x.upper()), Outward<double>::up(1 / x.lower())};
}
Interval<Float> reciprocal_of_positive(const Interval<Float>& x) {
  return {divide(1.0, x.upper(), Round::down), divide(1.0, x.lower(), Round::up)};
}

template <class T>
std::vector<T> inverse_of_middle(const Box<T>& a, std::size_t n, const Stop& stop) {
  std::vector<T> middle;
  middle.reserve(a.size());
  for (const Interval<T>& entry : a) middle.push_back(middle_of(entry));
  return matrix_inverse(middle, n, stop);
}

template <class T>
Box<T> preconditioned(const std::vector<T>& y, const Box<T>& b, std::size_t n) {
  const std::size_t columns = b.size() / n;
  Box<T> product(b.size(), Interval<T>(T(0.0)));
  for (std::size_t k = 0; k < b.size(); ++k) {
    if (b[k].lower() == 0.0 && b[k].upper() == 0.0) continue;
    for (std::size_t i = 0; i < n; ++i)
      product[i * columns + k % columns] += b[k] * y[i * n + k / columns];
  }
  return product;
}

// At least m v, for entries that are not negative.
template <class T>
std::vector<T> product_above(const std::vector<T>& m, const std::vector<T>& v) {
  std::vector<T> product(v.size(), T(0.0));
  for (std::size_t k = 0; k < m.size(); ++k) {
    T& sum = product[k / v.size()];
    sum = Outward<T>::add_up(sum, Outward<T>::mul_up(m[k], v[k % v.size()]));
  }
  return product;
}

// The u of the theorem, or nothing. `growth` is about the inverse of I - |C|.
template <class T>
std::vector<T> bound_on_solution(const std::vector<T>& size_of_c, const std::vector<T>& growth,
                                 const std::vector<T>& size_of_b, const T& least) {
  std::vector<T> u = product_above(growth, size_of_b);
  for (std::size_t i = 0; i < u.size(); ++i) u[i] = size_of_b[i] + u[i] * spare_in_bound + least;
  u = product_above(growth, u);
  for (int tries = 0; tries < tries_for_bound; ++tries) {
    const std::vector<T> image = product_above(size_of_c, u);
    bool holds = true;
    for (std::size_t i = 0; i < u.size(); ++i) {
      const T sum = Outward<T>::add_up(image[i], size_of_b[i]);
      if (sum < u[i] && u[i] < u[i] * 2.0) continue;  // So it is positive and finite.
      holds = false;
      u[i] = sum + sum * spare_in_bound + least;
    }
    if (holds) return u;
  }
  return {};
}

template <class T>
Box<T> solutions_in(const Box<T>& a, const Box<T>& b, std::size_t n, const T& least,
                    const Stop& stop) {
  using std::abs;
  const std::vector<T> y = inverse_of_middle(a, n, stop);
  const Box<T> near_identity = preconditioned(y, a, n);
  std::vector<T> size_of_c, growth;
  for (std::size_t k = 0; k < n * n; ++k) {
    const T one(k / n == k % n ? 1.0 : 0.0);
    size_of_c.push_back(magnitude_of(near_identity[k] - one));
    growth.push_back(one - size_of_c[k]);
  }
  growth = matrix_inverse(growth, n, stop);
  for (T& entry : growth) entry = abs(entry);
  Box<T> x = preconditioned(y, b, n);
  const std::size_t columns = b.size() / n;
  for (std::size_t k = 0; k < columns; ++k) {
    std::vector<T> size_of_b;
    size_of_b.reserve(n);
    for (std::size_t i = 0; i < n; ++i) size_of_b.push_back(magnitude_of(x[i * columns + k]));
    const std::vector<T> u = bound_on_solution(size_of_c, growth, size_of_b, least);
    if (u.empty()) return {};
    for (std::size_t i = 0; i < n; ++i) {
      T others(0.0);
      for (std::size_t j = 0; j < n; ++j) {
        if (j != i)
          others = Outward<T>::add_up(others, Outward<T>::mul_up(size_of_c[i * n + j], u[j]));
      }
      const Interval<T>& diagonal = near_identity[i * n + i];
      if (!(diagonal.lower() > 0.0)) return {};
      Interval<T>& entry = x[i * columns + k];
      entry = (entry + Interval<T>(-others, others)) * reciprocal_of_positive(diagonal);
    }
  }
  return x;
}

Box<Float> box_at_precision(Box<Float> x, int precision) {
  for (Interval<Float>& entry : x) entry = with_precision(entry, precision);
  return x;
}

}  // namespace

Box<double> box_of_doubles(const Box<Float>& x) {
  Box<double> box;
  box.reserve(x.size());
  std::ranges::transform(x, std::back_inserter(box), to_doubles);
  return box;
}

Box<Float> box_of_floats(std::span<const Interval<double>> x) {
  Box<Float> box;
  box.reserve(x.size());
  for (const Interval<double>& side : x) {
    if (!std::isfinite(side.lower()) || !std::isfinite(side.upper())) return {};
    box.emplace_back(Float(side.lower()), Float(side.upper()));
  }
  return box;
}

Box<Float> enclose_solutions(const Box<Float>& a, const Box<Float>& b, std::size_t n, int precision,
                             Budget& budget) {
  constexpr Work in_doubles = 20, numbers = 6;
  if (a.empty() || b.empty()) return {};
  charge(budget, n * (a.size() + b.size()) *
                     (precision <= 53 ? in_doubles : numbers * work_of_multiplication(precision)));
  const Float least = negligible_at(precision);
  if (precision > 53)
    return solutions_in(box_at_precision(a, precision), b, n, least, budget.stop());
  return box_of_floats(
      solutions_in(box_of_doubles(a), box_of_doubles(b), n, least.to_double(), budget.stop()));
}

std::vector<Float> rough_inverse(const Box<Float>& a, std::size_t n, int precision,
                                 Budget& budget) {
  charge(budget, work_of_matrix_product(n, precision));
  if (precision > 53) return inverse_of_middle(box_at_precision(a, precision), n, budget.stop());
  const std::vector<double> inverse = inverse_of_middle(box_of_doubles(a), n, budget.stop());
  return {inverse.begin(), inverse.end()};
}

}  // namespace isoroot
