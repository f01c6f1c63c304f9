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
// An equation is as good as linear on a region if its other terms are so many bits smaller there.
constexpr int bits_of_linearity = 8;

struct Translation {
  std::vector<Rational> centre;
  std::vector<Polynomial> equations;
};

Float rough_size(const Rational& x) { return abs(Float::from(x, Float::least_precision)); }

// With only those unknowns that have a size.
Float size_of_term(const Term& term, const std::vector<Float>& sizes) {
  Float size = rough_size(term.coefficient);
  for (const auto& [j, exponent] : term.monomial) {
    for (std::uint32_t k = 0; k < exponent && sizes[j].sign() != 0; ++k) size = size * sizes[j];
  }
  return size;
}

// For each monomial in the unknowns without a size, the sum of the sizes of its terms. A wide range
// of those cannot then hide what cancels among the others.
std::map<Monomial, Float> sizes_of_terms(const Polynomial& p, const std::vector<Float>& sizes) {
  std::map<Monomial, Float> sums;
  for (const Term& term : p.terms()) {
    Monomial rest = term.monomial;
    std::erase_if(rest, [&](const Power& power) { return sizes[power.variable].sign() != 0; });
    sums[rest] += size_of_term(term, sizes);
  }
  return sums;
}

bool is_nearly_linear(const Polynomial& p, const std::vector<Float>& radii) {
  Float linear;
  Float higher;
  for (const Term& term : p.terms()) {
    if (!term.monomial.empty())
      (degree(term.monomial) == 1 ? linear : higher) += size_of_term(term, radii);
  }
  return ldexp(higher, bits_of_linearity) <= linear;
}

// To the centres of the far ranges, if it makes the terms of some equation that many bits smaller.
std::optional<Translation> translation_that_gains(std::int64_t bits, const DyadicSystem& f,
                                                  const std::vector<Limits>& region) {
  const std::size_t n = region.size();
  Translation result{std::vector<Rational>(n), {}};
  std::vector<Float> distances(n);
  std::vector<Float> radii(n, 1.0);
  std::int64_t most_bits_of_a_degree = 0;
  for (std::size_t j = 0; j < n; ++j) {
    const auto& [lower, upper] = region[j];
    if (!lower || !upper) continue;
    result.centre[j] = far_centre(*lower, *upper);
    distances[j] = rough_size(result.centre[j]);
    radii[j] =
        *lower == *upper ? ldexp(distances[j], wide_radius) : rough_size((*upper - *lower) / 2);
    if (result.centre[j] == 0) continue;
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
  std::size_t new_terms = 0;
  for (const DyadicPolynomial& p : f) {
    std::optional<Polynomial> q = translated(with_fractions(p), result.centre, budget);
    if (!q) return std::nullopt;
    new_terms += result.equations.emplace_back(std::move(*q)).terms().size();
  }
  // A region that is only very narrow gains bits that are of no use: Krawczyk's test soon takes in
  // all of it, where a frame would have it cut far finer. So it is measured as a wide one.
  const bool is_narrow = std::ranges::all_of(
      result.equations, [&](const Polynomial& q) { return is_nearly_linear(q, radii); });
  for (std::size_t j = 0; j < n; ++j) {
    if (is_narrow) radii[j] = std::max(radii[j], ldexp(distances[j], wide_radius));
    if (result.centre[j] == 0) radii[j] = {};
  }
  bits += bits_for_twice_the_terms * static_cast<int>(std::bit_width(new_terms / (2 * terms)));
  for (std::size_t i = 0; i < f.size(); ++i) {
    std::map<Monomial, Float> before = sizes_of_terms(with_fractions(f[i]), distances);
    for (const auto& [rest, size] : sizes_of_terms(result.equations[i], radii)) {
      if (before[rest] >= ldexp(size, bits)) return result;
    }
  }
  return std::nullopt;
}

}  // namespace

Cover centred_cover(const DyadicSystem& f, const std::vector<Limits>& region, Budget& budget) {
  const FloatEnvironment environment;
  std::optional<Translation> moved = translation_that_gains(bits_worth_a_frame, f, region);
  if (!moved) return {f, region, budget};
  for (Polynomial& p : moved->equations) p = primitive(p);
  return {f, region, budget, {moved->centre, balancing_shifts(moved->equations, region.size())}};
}

bool terms_cancel(const DyadicSystem& f, const std::vector<Limits>& region) {
  return translation_that_gains(bits_that_slow_paths, f, region).has_value();
}

}  // namespace isoroot
