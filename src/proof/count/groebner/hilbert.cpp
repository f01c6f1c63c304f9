#include "proof/count/groebner/hilbert.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {
namespace {

using ExponentRow = std::vector<std::uint32_t>;
using Series = std::vector<Integer>;

// sum += sign t^shift addend.
void add_shifted(Series& sum, const Series& addend, std::size_t shift, int sign) {
  sum.resize(std::max(sum.size(), addend.size() + shift));
  for (std::size_t k = 0; k < addend.size(); ++k) sum[k + shift] += addend[k] * sign;
}

std::size_t row_degree(const ExponentRow& m) {
  return std::accumulate(m.begin(), m.end(), std::size_t{0});
}

std::vector<ExponentRow> minimal_generators(std::vector<ExponentRow> generators, Budget& budget) {
  std::ranges::stable_sort(generators, {}, row_degree);
  std::vector<ExponentRow> minimal;
  for (ExponentRow& m : generators) {
    charge(budget, 30 + (3 + minimal.size()) * m.size() / 2);
    const auto divides = [&](const ExponentRow& a) {
      return std::ranges::equal(a, m, std::less_equal());
    };
    if (std::ranges::none_of(minimal, divides)) minimal.push_back(std::move(m));
  }
  return minimal;
}

// A standard monomial is either no multiple of the pivot x^e, and so standard for I + (x^e), or x^e
// times one that is standard for I : x^e. Without a shared unknown, K is the product of 1 - t^d.
Series numerator_of(std::vector<ExponentRow> generators, std::size_t unknowns, int depth,
                    Budget& budget) {
  constexpr int deepest = 1000;
  give_up_unless(depth < deepest);
  generators = minimal_generators(std::move(generators), budget);
  std::vector<std::size_t> uses(unknowns);
  for (const ExponentRow& m : generators) {
    for (std::size_t v = 0; v < unknowns; ++v) uses[v] += m[v] > 0 ? 1 : 0;
  }
  const std::size_t pivot = std::ranges::max_element(uses) - uses.begin();
  if (uses[pivot] < 2) {
    Series product = {1};
    for (const ExponentRow& m : generators) {
      charge(budget, 20 * (product.size() + row_degree(m)));
      add_shifted(product, Series(product), row_degree(m), -1);
    }
    return product;
  }
  ExponentRow power(unknowns);
  power[pivot] = UINT32_MAX;
  for (const ExponentRow& m : generators) {
    if (m[pivot] > 0) power[pivot] = std::min(power[pivot], m[pivot]);
  }
  std::vector<ExponentRow> quotient = generators;
  for (ExponentRow& m : quotient) m[pivot] -= std::min(m[pivot], power[pivot]);
  generators.push_back(power);
  Series sum = numerator_of(std::move(generators), unknowns, depth + 1, budget);
  add_shifted(sum, numerator_of(std::move(quotient), unknowns, depth + 1, budget), power[pivot], 1);
  return sum;
}

}  // namespace

std::vector<Integer> hilbert_numerator(const Monomials& monomials, std::span<const Id> leads,
                                       Budget& budget) {
  std::vector<ExponentRow> generators;
  for (const Id lead : leads) {
    ExponentRow& m = generators.emplace_back();
    for (std::size_t v = 0; v < monomials.unknowns(); ++v) m.push_back(monomials.exponent(lead, v));
  }
  return numerator_of(std::move(generators), monomials.unknowns(), 0, budget);
}

// Each division by 1 - t takes partial sums, of which the last goes on for ever.
std::optional<Integer> eventual_excess(std::vector<Integer> first,
                                       const std::vector<Integer>& second, std::size_t unknowns) {
  add_shifted(first, second, 0, -1);
  for (std::size_t k = 0; k < unknowns; ++k) {
    if (k > 0 && first.back() != 0) return std::nullopt;
    std::partial_sum(first.begin(), first.end(), first.begin());
  }
  return first.back();
}

}  // namespace isoroot::groebner
