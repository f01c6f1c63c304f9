#include "proof/count/symmetric_functions.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "poly/algebra.hpp"

namespace isoroot {
namespace {

// Falling exponents, one for each unknown of the set. They stand for the monomial symmetric
// function m: the sum of the distinct monomials that have them in some order.
using Partition = std::vector<std::uint32_t>;

constexpr Work work_of_a_rewritten_term = 600;

bool is_symmetric_in(const Polynomial& p, std::size_t unknowns, const UnknownSet& set) {
  for (std::size_t k = 0; k + 1 < set.size(); ++k) {
    std::vector<std::uint32_t> swapped(unknowns);
    std::iota(swapped.begin(), swapped.end(), 0);
    if (set[k] >= set[k + 1]) return false;
    std::swap(swapped.at(set[k]), swapped.at(set[k + 1]));
    if (renumbered(p, swapped) != p) return false;
  }
  return true;
}

// The permutations of the unknowns that keep a monomial with these exponents.
Integer stabiliser_of(const Partition& exponents) {
  Integer order = 1;
  for (std::size_t k = 1, run = 1; k < exponents.size(); ++k) {
    run = exponents[k] == exponents[k - 1] ? run + 1 : 1;
    order *= run;
  }
  return order;
}

// e_r m in monomial symmetric functions. Summed over all permutations, a monomial gives its own m
// times the order of its stabiliser. Empty if the budget ends.
std::map<Partition, Rational> times_elementary(const Partition& m, std::size_t r, Budget& budget) {
  std::map<Partition, Rational> product;
  Partition raised(m.size());
  std::fill_n(raised.begin(), r, 1);
  do {
    if (!budget.spend(work_of_a_rewritten_term)) return {};
    Partition sum(m.size());
    std::ranges::transform(m, raised, sum.begin(), std::plus());
    std::ranges::sort(sum, std::greater());
    product[sum] += 1;
  } while (std::prev_permutation(raised.begin(), raised.end()));
  for (auto& [sum, factor] : product)
    factor *= Rational(stabiliser_of(sum)) / Rational(stabiliser_of(m));
  return product;
}

}  // namespace

// p stays the sum of each m times its coefficient, a polynomial in the e_r and the other unknowns.
// An m with r exponents above 0 is e_r times the m with those lowered, less some that come earlier
// in the lexicographic order. So the last m can be replaced, until only m = 1 is left.
std::optional<Polynomial> in_symmetric_functions(const Polynomial& p, std::size_t unknowns,
                                                 const UnknownSet& set, Budget& budget) {
  if (!budget.spend(work_of_a_rewritten_term * set.size() * p.terms().size()) ||
      !is_symmetric_in(p, unknowns, set)) {
    return std::nullopt;
  }
  std::map<Partition, std::vector<Term>> coefficients = {{Partition(set.size()), {}}};
  for (Term term : p.terms()) {
    Partition exponents;
    for (const std::uint32_t j : set) exponents.push_back(exponent_of(term.monomial, j));
    if (!std::ranges::is_sorted(exponents, std::greater())) continue;
    std::erase_if(term.monomial,
                  [&](Power power) { return std::ranges::binary_search(set, power.variable); });
    coefficients[exponents].push_back(std::move(term));
  }
  while (!budget.exhausted()) {
    auto last = coefficients.extract(std::prev(coefficients.end()));
    const Polynomial coefficient(std::move(last.mapped()));
    if (coefficients.empty()) return coefficient;
    Partition lower = last.key();
    std::uint32_t r = 0;
    for (; r < lower.size() && lower[r] > 0; ++r) --lower[r];
    for (const auto& [m, factor] : times_elementary(lower, r, budget)) {
      if (!budget.spend(work_of_a_rewritten_term * coefficient.terms().size())) break;
      for (const auto& [monomial, c] : coefficient.terms()) {
        if (m == last.key()) {
          coefficients[lower].push_back({product(monomial, {{set[r - 1], r}}), c});
        } else {
          coefficients[m].push_back({monomial, -factor * c});
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace isoroot
