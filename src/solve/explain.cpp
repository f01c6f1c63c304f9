#include "solve/explain.hpp"

#include <algorithm>
#include <atomic>

#include "base/parallel.hpp"
#include "homotopy/certify/kantorovich.hpp"
#include "number/decimal.hpp"

namespace isoroot {
namespace {

DyadicSystem unscaled_system(const Problem& problem) {
  const bool as_written =
      problem.written.equations.size() == problem.unknowns() && problem.square_free_parts.empty();
  DyadicSystem f;
  for (const Polynomial& p : as_written ? problem.written.equations : problem.forms[0].equations) {
    DyadicPolynomial& q = f.emplace_back();
    for (const Term& term : p.terms()) {
      q.push_back({term.monomial,
                   Float::from(term.coefficient, static_cast<int>(problem.forms[0].bits) + 128)});
    }
  }
  return f;
}

RootExplanation explanation_at(const ProofSystem& f, const std::vector<Side>& box) {
  std::vector<Float> x;
  Point z;
  for (const Side& side : box) {
    const Rational middle =
        (Decimal::parse(side.lower).to_rational() + Decimal::parse(side.upper).to_rational()) / 2;
    x.push_back(Float::from(middle, 64 + 4 * static_cast<int>(side.lower.size())));
    z.push_back({x.back(), {}});
  }
  const KantorovichBound bound = init_width(f, x);
  const auto text = [](const std::optional<Float>& value) {
    return value ? to_text(*value, 7) : "none";
  };
  return {text(bound.inverse_norm), text(bound.lipschitz),
          text(bound.newton_step),  text(bound.h),
          text(bound.radius),       text(empirical_radius(f, z))};
}

}  // namespace

std::uint64_t explain_roots(const Problem& problem, std::vector<RealRoot>& reals,
                            const std::vector<ProvedPair>& pairs, int threads, const Stop& stop) {
  constexpr std::size_t batch = 256;
  if (problem.unknowns() > most_unknowns_for_hessians) return 0;
  const ProofSystem unscaled(unscaled_system(problem));
  parallel_for(threads, reals.size(), [&](std::size_t k) {
    if (!stop.requested() && !reals[k].certificate)
      reals[k].explanation = explanation_at(unscaled, reals[k].box);
  });
  std::atomic<std::uint64_t> detected = 0;
  parallel_for(threads, (pairs.size() + batch - 1) / batch, [&](std::size_t k) {
    if (stop.requested()) return;
    std::vector<Point> points;
    for (std::size_t i = k * batch; i < std::min(pairs.size(), (k + 1) * batch); ++i)
      points.push_back(pairs[i].centre());
    detected += 2 * count_complex(*problem.proof, points);
  });
  return detected;
}

}  // namespace isoroot
