#include "proof/count/residual_count.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/random.hpp"
#include "poly/algebra.hpp"
#include "proof/count/groebner/residual.hpp"

namespace isoroot {
namespace {

// Unknown 0 fills up the degree. It is the greatest, so a linear equation removes it and not
// another.
Monomial with_unknown_zero(const Monomial& m, std::uint32_t full_degree) {
  Monomial result;
  if (degree(m) < full_degree) result.push_back({0, full_degree - degree(m)});
  for (const Power& power : m) result.push_back({power.variable + 1, power.exponent});
  return result;
}

}  // namespace

// Add a constant c_i to each equation, but for those that are linear and have no parameter. Let
// I(p, c) be the ideal of the homogenised equations in S = Q[x_0, ..., x_n], and J the ideal of
// their coefficients as polynomials in p and c. Let K contain J, and so each I(p, c) and some
// x_0^m.
//
// Multiples of x_0^m tell any r affine roots apart, so r <= dim (K / I(p, c))_d in each high degree
// d. That is dim (S/I)_d - dim (S/K)_d, and the first is at most its value at one sample for all
// (p, c) outside a hypersurface. `residual_is_at_most` bounds the difference at the sample by N.
//
// Now let an instance have N regular roots and some other root. On the space that the linear
// equations leave, its Jacobian is regular almost everywhere. So for some small c there are N + 1
// regular roots. They persist for an open set of (p, c), which no hypersurface contains.
bool residual_count_is_met(const std::vector<Polynomial>& family, std::uint64_t roots,
                           std::uint64_t seed, Budget& modular, Budget& exact) {
  constexpr std::uint64_t sample_range = 1U << 30U;
  const auto at_sample = [&](std::uint64_t stream) {
    return Integer(1 + Random(seed, stream).below(sample_range));
  };
  std::vector<Polynomial> sample;
  std::vector<Polynomial> coefficients;
  bool has_power_of_x0 = false;
  for (const Polynomial& p : family) {
    const std::map<Monomial, Polynomial> equation = coefficients_in(primitive(p), family.size());
    std::uint32_t full_degree = 0;
    for (const auto& term : equation) full_degree = std::max(full_degree, degree(term.first));
    if (full_degree == 0) return false;
    std::map<Monomial, std::vector<Term>> by_parameters;
    std::vector<Term> terms;
    bool has_parameter = false;
    for (const auto& [monomial, coefficient] : equation) {
      has_parameter = has_parameter || coefficient.degree() > 0;
      for (const auto& [in_parameters, factor] : coefficient.terms()) {
        const Monomial m = with_unknown_zero(monomial, full_degree);
        by_parameters[in_parameters].push_back({m, factor});
        Integer value = top(factor);
        for (const Power& power : in_parameters)
          value *= pow(at_sample(power.variable - family.size()), power.exponent);
        terms.push_back({m, Rational(value)});
      }
    }
    for (auto& [in_parameters, part] : by_parameters) coefficients.emplace_back(std::move(part));
    if (full_degree > 1 || has_parameter) {
      const Monomial m = with_unknown_zero({}, full_degree);
      terms.push_back({m, Rational(at_sample(UINT64_MAX - sample.size()))});
      coefficients.emplace_back(std::vector<Term>{{m, Rational(1)}});
      has_power_of_x0 = true;
    }
    sample.emplace_back(std::move(terms));
  }
  return has_power_of_x0 && roots > 0 &&
         residual_is_at_most(roots, sample, coefficients, sample.size() + 1, seed, modular, exact);
}

}  // namespace isoroot
