#include "solve/nonreal_roots.hpp"

#include <array>
#include <stdexcept>
#include <utility>

#include "base/parallel.hpp"
#include "homotopy/track/laguerre.hpp"
#include "solve/listing.hpp"

namespace isoroot {
namespace {

// To list a non-real root takes about as long as to find it, so a stop must cut the list short.
constexpr double seconds_for_nonreal_after_stop = 0.1;
constexpr int most_pair_bits = 1 << 18;

Complex<Float> value_at(const PointSet::Coefficients& p, const Complex<Float>& t, int precision) {
  Complex<Float> sum;
  for (std::size_t k = p.size(); k-- > 0;)
    sum = sum * t + Complex<Float>{Float(p[k], 0).with_precision(precision), {}};
  return sum;
}

// The points are the roots of q(t) = 0 and w(t) x_j = v_j(t). Those are regular whatever the
// multiplicity was, so Krawczyk's test applies. The unknowns are the scaled ones, and then t.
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

// For the set's defining system, and that many non-real points. Fewer come only after a stop.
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

// The pair, and its conjugate. Unknowns beyond those of the accuracy are left out.
std::array<NonrealRoot, 2> nonreal_boxes(const ProofSystem& f, ProvedPair pair,
                                         const Accuracy& accuracy, const Stop& stop) {
  const std::size_t n = accuracy.shifts.size();
  narrowing(f, pair, accuracy, stop);
  std::array<NonrealRoot, 2> roots;
  for (std::size_t j = 0; j < n; ++j) {
    const Interval<Float> imaginary = pair.side(j, 1);
    const Float margin = ldexp(pair.radius(j), -1);
    roots[0].real.push_back(side_text(round_outward(pair.side(j, 0), margin, accuracy, j)));
    roots[0].imaginary.push_back(side_text(round_outward(imaginary, margin, accuracy, j)));
    roots[1].imaginary.push_back(side_text(round_outward(-imaginary, margin, accuracy, j)));
  }
  roots[1].real = roots[0].real;
  return roots;
}

}  // namespace

std::vector<NonrealRoot> nonreal_roots(const ProofSystem& f, const RootSet& roots,
                                       const ExactRoots& exact, const Accuracy& accuracy,
                                       int threads, const Stop& stop) {
  const std::size_t n = accuracy.shifts.size();
  std::vector<std::array<NonrealRoot, 2>> conjugates;
  std::vector<Box<Float>> boxes;
  const Stop grace(nullptr, seconds_for_nonreal_after_stop);
  const auto list = [&](const ProofSystem& of, const std::vector<ProvedPair>& pairs) {
    const std::size_t first = boxes.size();
    conjugates.resize(first + pairs.size());
    boxes.resize(first + pairs.size());
    parallel_for(threads, pairs.size(), [&](std::size_t k) {
      if (stop.requested() && grace.requested()) return;
      auto& both = conjugates[first + k];
      both = nonreal_boxes(of, pairs[k], stop.requested() ? accuracy.hasty() : accuracy, stop);
      for (std::size_t j = 0; j < n; ++j) boxes[first + k].push_back(pairs[k].side(j, 0));
      std::size_t j = 0;
      while (j + 1 < n && holds_zero(pairs[k].side(j, 1))) ++j;
      if (pairs[k].side(j, 1).upper() < 0.0) std::swap(both[0], both[1]);
    });
  };
  if (!exact.replaces_pairs()) list(f, roots.pairs());
  for (const ExactRoots::Nonreal* set : exact.nonreal()) {
    const ProofSystem defining(defining_system(set->points, accuracy.shifts));
    list(defining, conjugate_pairs(defining, set->points, accuracy.shifts, set->count, stop));
  }
  std::erase_if(conjugates, [](const auto& pair) { return pair[0].real.empty(); });
  std::vector<const Box<Float>*> listed;
  for (const Box<Float>& box : boxes) {
    if (!box.empty()) listed.push_back(&box);
  }
  std::vector<NonrealRoot> all;
  for (const std::size_t k : sorted_order(listed)) {
    for (NonrealRoot& root : conjugates[k]) all.push_back(std::move(root));
  }
  return all;
}

}  // namespace isoroot
