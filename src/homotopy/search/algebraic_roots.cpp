#include "homotopy/search/algebraic_roots.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "homotopy/schedule/prover.hpp"
#include "homotopy/track/eigenvalue_method.hpp"

namespace isoroot {
namespace {

// Beyond these, a basis over the rationals or one try takes minutes.
constexpr std::uint64_t most_algebraic_roots = 100;
constexpr int most_algebraic_bits = 1 << 15;

// Whether the point is real but for rounding, and in a box that holds just one real root.
bool is_known(std::span<const ProvedRoot> reals, const Point& z) {
  const Float noise = ldexp(norm_of(z), -z[0].re.precision() / 2);
  const auto holds = [&](const Interval<Float>& side, const Complex<Float>& c) {
    return side.lower() < c.re && c.re < side.upper() && abs(c.im) <= noise;
  };
  return std::ranges::any_of(
      reals, [&](const ProvedRoot& root) { return std::ranges::equal(root.outer(), z, holds); });
}

}  // namespace

std::optional<Work> AlgebraicRoots::cost(const CountEvidence& counts) const {
  if (!counts.degree || *counts.degree > most_algebraic_roots || precision_ > most_algebraic_bits)
    return std::nullopt;
  return work_of_eigenvalues(*counts.degree, problem_.unknowns(), precision_) +
         (*counts.degree - roots_.count()) * work_of_proof(*problem_.proof, precision_ / 2);
}

void AlgebraicRoots::search(const CountEvidence& counts, int threads, const Stop& stop) {
  constexpr Work leeway = 12;      // The cost is only an estimate.
  constexpr Work basis_share = 2;  // The basis is made once, and serves every later try.
  const Work allowance = cost(counts).value();
  const int precision = std::exchange(precision_, 2 * precision_);
  if (!basis_) basis_ = counter_.rational_basis(basis_share * allowance);
  if (!basis_) return;
  Budget budget(leeway * allowance, stop);
  const std::optional<DistinctRoots>& known = counts.distinct_roots;
  const std::size_t distinct = known ? known->simple + known->multiple : counts.degree.value();
  std::vector<Point> points;
  for (RootWithMultiplicity& root : roots_by_eigenvalues(
           *basis_, distinct, problem_.shifts, precision, Random(seed_, precision), budget)) {
    if (root.multiplicity == 1 && !is_known(roots_.reals(), root.point))
      points.push_back(std::move(root.point));
  }
  std::vector<PathResult> ends(points.size());
  parallel_for(threads, points.size(), [&](std::size_t k) {
    ends[k].proof = prove_point(*problem_.proof, points[k], precision / 2, precision / 2, stop);
  });
  roots_.add(RootSet::no_start, ends);
}

}  // namespace isoroot
