#include "boxes/frame_choice.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>
#include <utility>

#include "poly/scaling.hpp"
#include "poly/translation.hpp"
#include "proof/exclude/chebyshev_builder.hpp"

namespace isoroot {
namespace {

// Krawczyk's test in doubles fails from a loss of about 23 bits on, or less at a bad root.
constexpr std::int64_t bits_worth_a_frame = 16;
// Paths begin to climb the ladder of precision.
constexpr std::int64_t bits_that_slow_paths = 24;
// The contractor has a column for each divisor of a monomial anyway, so a denser system costs it
// nothing. But the proofs pay for each term, so each doubling of the terms must gain this much
// more.
constexpr std::int64_t bits_for_twice_the_terms = 2;
// A range of this share of its size is too wide to gain enough unless terms of higher degree
// cancel. A single point counts as that wide.
constexpr int wide_radius = -12;

struct Translation {
  std::vector<Rational> centre;
  std::vector<Polynomial> equations;
};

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

// To the centres of the far ranges, if it gains that many bits in them, or in wide ones around
// them.
std::optional<Translation> translation_that_gains(std::int64_t bits, bool wide,
                                                  const DyadicSystem& f,
                                                  const std::vector<Limits>& region) {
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
    radii[j] = Float::from((*upper - *lower) / 2, Float::least_precision);
    if (wide || *lower == *upper) radii[j] = std::max(radii[j], ldexp(distances[j], wide_radius));
    most_bits_of_a_degree =
        std::max(most_bits_of_a_degree, (distances[j] / radii[j]).magnitude() + 1);
  }
  std::size_t terms = 0;
  std::int64_t highest = 0;
  for (const DyadicPolynomial& p : f) {
    terms += p.size();
    highest = std::max<std::int64_t>(highest, degree(p));
  }
  if (highest > most_chebyshev_degree || highest * most_bits_of_a_degree < bits)
    return std::nullopt;

  Budget budget(work_to_translate(terms));
  std::vector<Polynomial> equations;
  std::size_t new_terms = 0;
  std::int64_t gain = 0;
  for (const DyadicPolynomial& equation : f) {
    const Polynomial p = with_fractions(equation);
    const std::optional<Polynomial> q = translated(p, centre, budget);
    if (!q) return std::nullopt;
    std::map<Monomial, Float> before = sizes_of_terms(p, distances);
    for (const auto& [rest, size] : sizes_of_terms(*q, radii))
      gain = std::max(gain, (before[rest] / size).magnitude() - 1);
    new_terms += q->terms().size();
    equations.push_back(primitive(*q));
  }
  const auto doublings = static_cast<std::int64_t>(std::bit_width(new_terms / (2 * terms)));
  if (gain < bits + bits_for_twice_the_terms * doublings) return std::nullopt;
  return Translation{std::move(centre), std::move(equations)};
}

}  // namespace

Cover centred_cover(const DyadicSystem& f, const std::vector<Limits>& region, Budget& budget) {
  const FloatEnvironment environment;
  const std::optional<Translation> moved =
      translation_that_gains(bits_worth_a_frame, false, f, region);
  if (!moved) return {f, region, budget};
  return {f, region, budget, {moved->centre, balancing_shifts(moved->equations, region.size())}};
}

bool terms_cancel(const DyadicSystem& f, const std::vector<Limits>& region) {
  return translation_that_gains(bits_that_slow_paths, true, f, region).has_value();
}

}  // namespace isoroot
