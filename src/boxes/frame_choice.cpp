#include "boxes/frame_choice.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "poly/scaling.hpp"
#include "poly/translation.hpp"
#include "proof/exclude/chebyshev_builder.hpp"

namespace isoroot {
namespace {

// Krawczyk's test in doubles fails from a loss of about 23 bits on, or less at a bad root.
constexpr std::int64_t least_bits_gained = 16;
// The contractor has a column for each divisor of a monomial anyway, so a denser system costs it
// nothing. But the proofs pay for each term, so each doubling of the terms must gain this much
// more.
constexpr std::int64_t bits_for_twice_the_terms = 2;
// A single point counts as a range of this share of its size: too wide to gain enough by itself.
constexpr int radius_of_a_point = -12;

// For each monomial in the unknowns without a size, the sum of the sizes of its terms. A wide range
// of those cannot then hide what cancels among the others.
std::map<Monomial, Float> sizes_of_terms(const Polynomial& p, const std::vector<Float>& sizes) {
  std::map<Monomial, Float> sums;
  for (const Term& term : p.terms()) {
    Float size = abs(Float::from(term.coefficient, Float::least_precision));
    Monomial rest;
    for (const Power& power : term.monomial) {
      if (sizes[power.variable].sign() == 0) {
        rest.push_back(power);
        continue;
      }
      for (std::uint32_t k = 0; k < power.exponent; ++k) size = size * sizes[power.variable];
    }
    sums[rest] += size;
  }
  return sums;
}

Frame choose_frame(const DyadicSystem& f, const std::vector<Limits>& region) {
  const std::size_t n = region.size();
  std::vector<Rational> centre(n);
  std::vector<Float> distances(n);
  std::vector<Float> radii(n);
  std::int64_t most_bits_of_a_degree = 0;
  for (std::size_t j = 0; j < n; ++j) {
    const auto& [lower, upper] = region[j];
    if (lower && upper) centre[j] = far_centre(*lower, *upper);
    if (centre[j] == 0) continue;
    distances[j] = abs(Float::from(centre[j], Float::least_precision));
    radii[j] = *lower == *upper ? ldexp(distances[j], radius_of_a_point)
                                : Float::from((*upper - *lower) / 2, Float::least_precision);
    most_bits_of_a_degree =
        std::max(most_bits_of_a_degree, (distances[j] / radii[j]).magnitude() + 1);
  }
  std::size_t terms = 0;
  std::int64_t highest = 0;
  for (const DyadicPolynomial& p : f) {
    terms += p.size();
    highest = std::max<std::int64_t>(highest, degree(p));
  }
  if (highest > most_chebyshev_degree || highest * most_bits_of_a_degree < least_bits_gained)
    return {};

  Budget budget(work_to_translate(terms));
  std::vector<Polynomial> equations;
  std::size_t new_terms = 0;
  std::int64_t gain = 0;
  for (const DyadicPolynomial& equation : f) {
    const Polynomial p = with_fractions(equation);
    const std::optional<Polynomial> q = translated(p, centre, budget);
    if (!q) return {};
    std::map<Monomial, Float> before = sizes_of_terms(p, distances);
    for (const auto& [rest, size] : sizes_of_terms(*q, radii))
      gain = std::max(gain, (before[rest] / size).magnitude() - 1);
    new_terms += q->terms().size();
    equations.push_back(primitive(*q));
  }
  const auto doublings = static_cast<std::int64_t>(std::bit_width(new_terms / (2 * terms)));
  if (gain < least_bits_gained + bits_for_twice_the_terms * doublings) return {};
  return {std::move(centre), balancing_shifts(equations, n)};
}

}  // namespace

Cover centred_cover(const DyadicSystem& f, const std::vector<Limits>& region, Budget& budget) {
  const FloatEnvironment environment;
  return {f, region, budget, choose_frame(f, region)};
}

}  // namespace isoroot
