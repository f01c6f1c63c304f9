#include "solve/nonreal_points.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "homotopy/track/laguerre.hpp"
#include "proof/box/disjoint.hpp"

namespace isoroot {
namespace {

constexpr int most_pair_bits = 1 << 18;

Complex<Float> value_at(const PointSet::Coefficients& p, const Complex<Float>& t, int precision) {
  Complex<Float> sum;
  for (std::size_t k = p.size(); k-- > 0;)
    sum = sum * t + Complex<Float>{Float(p[k], 0).with_precision(precision), {}};
  return sum;
}

}  // namespace

DyadicSystem defining_system(const PointSet& points, const std::vector<std::int64_t>& shifts) {
  const auto t = static_cast<std::uint32_t>(shifts.size());
  const auto add = [&](DyadicPolynomial& sum, const PointSet::Coefficients& p,
                       const Monomial& factor, int sign, std::int64_t shift) {
    for (std::uint32_t k = 0; k < p.size(); ++k) {
      if (p[k].is_zero()) continue;
      sum.push_back({k == 0 ? factor : product(factor, {{t, k}}), Float(p[k] * sign, shift)});
    }
  };
  DyadicSystem f(t + 1);
  for (std::uint32_t j = 0; j < t; ++j) {
    add(f[j], points.denominator, {{j, 1}}, 1, shifts[j]);
    add(f[j], points.numerators[j], {}, -1, 0);
  }
  add(f[t], points.polynomial, {}, 1, 0);
  return f;
}

std::vector<ProvedPair> conjugate_pairs(const ProofSystem& f, const PointSet& points,
                                        const std::vector<std::int64_t>& shifts,
                                        std::uint64_t count, const Stop& stop) {
  Budget budget(unlimited_work, stop);
  for (int precision = 128; precision <= most_pair_bits && !stop.requested(); precision *= 2) {
    Point coefficients;
    for (const Integer& c : points.polynomial)
      coefficients.push_back({Float(c, 0).with_precision(precision), {}});
    std::vector<ProvedPair> pairs;
    for (const Complex<Float>& t : polynomial_roots(coefficients, precision, budget)) {
      if (t.im <= 0.0 || stop.requested()) continue;
      const Complex<Float> scale = reciprocal(value_at(points.denominator, t, precision));
      Point z;
      for (std::size_t j = 0; j < shifts.size(); ++j)
        z.push_back(value_at(points.numerators[j], t, precision) * scale *
                    power_of_two(-shifts[j]));
      z.push_back(t);
      refine(f.exact(), z, precision, stop);
      if (auto pair = ProvedPair::prove(f, z, precision)) pairs.push_back(std::move(*pair));
    }
    DisjointRoots distinct(f);
    distinct.add(std::move(pairs));
    if (distinct.count() == count) return distinct.pairs();
  }
  if (!stop.requested()) throw std::runtime_error("non-real roots could not be told apart");
  return {};
}

}  // namespace isoroot
