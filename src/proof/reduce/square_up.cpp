#include "proof/reduce/square_up.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <span>
#include <utility>

#include "base/random.hpp"

namespace isoroot {
namespace {

std::int64_t longest_coefficient(const Polynomial& p) {
  std::int64_t bits = 0;
  for (const Term& term : p.terms()) bits = std::max(bits, bit_length(top(term.coefficient)));
  return bits;
}

}  // namespace

// Linear equations stay as they are, and then those of the highest degrees take in the rest, so
// that no degree rises (Sommese and Wampler).
std::vector<Polynomial> square_up(std::vector<Polynomial> equations, std::size_t unknowns) {
  constexpr int factor_bits = 20;
  for (Polynomial& p : equations) p = primitive(p);
  std::ranges::stable_sort(equations, std::greater(), [](const Polynomial& p) {
    return std::pair(p.degree() == 1, p.degree());
  });
  const std::span<const Polynomial> rest = std::span(equations).subspan(unknowns);
  std::vector<Polynomial> square;
  Random random(0x5ae);
  for (const Polynomial& first : std::span(equations).first(unknowns)) {
    if (first.degree() == 1 && rest[0].degree() > 1) {
      square.push_back(first);
      continue;
    }
    // All parts are brought to one size, or the longest would swamp the others.
    std::int64_t bits = longest_coefficient(first);
    for (const Polynomial& p : rest) bits = std::max(bits, longest_coefficient(p));
    std::map<Monomial, Integer> sum;
    const auto add = [&](const Polynomial& p) {
      const Integer factor = Integer(random.below(1U << factor_bits) + (1U << (factor_bits - 2)))
                             << (bits - longest_coefficient(p));
      const int sign = random.below(2) == 0 ? 1 : -1;
      for (const Term& term : p.terms())
        sum[term.monomial] += top(term.coefficient) * factor * sign;
    };
    add(first);
    std::ranges::for_each(rest, add);
    std::vector<Term> terms;
    terms.reserve(sum.size());
    for (const auto& [monomial, coefficient] : sum)
      terms.push_back({monomial, Rational(coefficient)});
    square.emplace_back(std::move(terms));
  }
  return square;
}

}  // namespace isoroot
