#include "poly/translation.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "number/float.hpp"

namespace isoroot {
namespace {

// Of one term of a binomial expansion, and again for each so many bits of its coefficient.
constexpr Work binomial_term_work = 1'000, bits_for_each_term_work = 2'048;

}  // namespace

Rational far_centre(const Rational& lower, const Rational& upper) {
  // Of its own widths between a range and 0. Nearer than that, a degree costs under three bits.
  constexpr int least_distance = 2;
  const Rational width = upper - lower;
  if (width < 0 || std::max(lower, -upper) < least_distance * width) return 0;
  if (width == 0) return lower;
  const Rational unit =
      power_of_two(Float::from(width, Float::least_precision).magnitude() - 2).to_rational();
  const Rational units = (lower + upper) / (2 * unit);
  return unit * Rational((2 * top(units) + units.sign() * bottom(units)) / (2 * bottom(units)));
}

std::optional<Polynomial> translated(const Polynomial& p, std::span<const Rational> centre,
                                     Budget& budget) {
  std::map<Monomial, Rational> sum;
  for (const Term& term : p.terms()) sum.emplace(term.monomial, term.coefficient);
  for (std::uint32_t j = 0; j < centre.size(); ++j) {
    if (centre[j] == 0) continue;
    std::vector<Term> moving;
    for (const auto& [monomial, coefficient] : sum) {
      if (coefficient != 0 && exponent_of(monomial, j) > 0)
        moving.push_back({monomial, coefficient});
    }
    for (auto& [monomial, coefficient] : moving) {
      const std::uint32_t e = exponent_of(monomial, j);
      for (std::uint32_t k = 1; k <= e; ++k) {
        const Work bits = bit_length(top(coefficient)) + bit_length(bottom(coefficient));
        if (!budget.spend(binomial_term_work * (1 + bits / bits_for_each_term_work)))
          return std::nullopt;
        coefficient *= centre[j] * (e + 1 - k) / k;
        monomial = lowered(std::move(monomial), j);
        sum[monomial] += coefficient;
      }
    }
  }
  std::vector<Term> terms;
  terms.reserve(sum.size());
  for (auto& [monomial, coefficient] : sum) terms.push_back({monomial, std::move(coefficient)});
  return Polynomial(std::move(terms));
}

Work work_to_translate(std::size_t terms) {
  constexpr Work for_each_term = 64, floor = 4'096;
  return binomial_term_work * (floor + for_each_term * terms);
}

}  // namespace isoroot
