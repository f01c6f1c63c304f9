#include "search/algebraic_roots.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "schedule/prover.hpp"
#include "track/eigenvalue_method.hpp"

namespace isoroot {
namespace {

// Beyond these, a basis over the rationals or one try takes minutes.
constexpr std::uint64_t most_algebraic_roots = 100;
constexpr int most_algebraic_bits = 1 << 15;

// A multiple root has no Newton step to show its error, so a second form has to agree. That
// one has more bits, and other rounding errors.
std::optional<Cluster> confirmed(const RootWithMultiplicity& root,
                                 const std::vector<RootWithMultiplicity>& again, int precision) {
  constexpr int margin = 32;  // Bits between the disagreement, the error, and the next root.
  const auto distance_to = [&](const RootWithMultiplicity& other) {
    return distance(other.point, root.point);
  };
  if (again.empty()) return std::nullopt;
  const RootWithMultiplicity& twin = *std::ranges::min_element(again, {}, distance_to);
  const Float error =
      ldexp(distance_to(twin) + ldexp(norm_of(root.point) + 1.0, -precision), margin);
  const auto is_near = [&](const auto& other) { return distance_to(other) < ldexp(error, margin); };
  if (twin.multiplicity != root.multiplicity || std::ranges::count_if(again, is_near) != 1 ||
      error > ldexp(norm_of(root.point) + 1.0, -precision / 4)) {
    return std::nullopt;
  }
  return Cluster{root.point, error, error, std::vector<std::size_t>(root.multiplicity)};
}

// Whether each equation's value is within what the cluster's error can account for.
bool fits_equations(const Problem& problem, const Cluster& cluster) {
  const ExactProgram& f = problem.proof->exact();
  const Point values = outputs_at(f.program, f.coefficients, cluster.centre);
  for (std::size_t i = 0; i < problem.unknowns(); ++i) {
    const DyadicPolynomial& p = problem.forms[0].scaled[i];
    const Float slope =
        ldexp(scale_at(p, cluster.centre), 2 * degree(p)) * static_cast<double>(p.size());
    if (size_of(values[i]) > slope * cluster.error) return false;
  }
  return true;
}

// Whether the point is real but for rounding, and in a box that holds just one real root.
bool is_known(const std::vector<ProvedRoot>& reals, const Point& z) {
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
  constexpr Work leeway = 12;      // The cost is only an estimate, and is for one form.
  constexpr Work basis_share = 2;  // The basis is made once, and serves every later try.
  const Work allowance = cost(counts).value();
  const int precision = std::exchange(precision_, 2 * precision_);
  if (!basis_) basis_ = counter_.rational_basis(basis_share * allowance);
  if (!basis_) return;
  Budget budget(leeway * allowance, stop);
  const std::optional<DistinctRoots>& known = counts.distinct_roots;
  const std::size_t distinct = known ? known->simple + known->multiple : counts.degree.value();
  const auto approximate = [&](int bits) {
    return roots_by_eigenvalues(*basis_, distinct, problem_.shifts, bits, Random(seed_, bits),
                                budget);
  };
  std::vector<Point> points;
  std::optional<std::vector<RootWithMultiplicity>> again;
  clusters_.clear();
  for (RootWithMultiplicity& root : approximate(precision)) {
    if (root.multiplicity == 1) {
      if (!is_known(roots_.reals(), root.point)) points.push_back(std::move(root.point));
      continue;
    }
    if (!again) again = approximate(precision + precision / 4);
    std::optional<Cluster> cluster = confirmed(root, *again, precision);
    if (cluster && fits_equations(problem_, *cluster)) clusters_.push_back(std::move(*cluster));
  }
  std::vector<PathResult> ends(points.size());
  parallel_for(threads, points.size(), [&](std::size_t k) {
    ends[k].proof = prove_point(*problem_.proof, points[k], precision / 2, precision / 2, stop);
  });
  roots_.add(RootSet::no_start, ends);
}

}  // namespace isoroot
