#include "proof/exact/substitution.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "proof/count/groebner/univariate.hpp"
#include "proof/exact/coefficients.hpp"

namespace isoroot::algebraic {
namespace {

// Monomials in the numerators, and in the denominator as one more variable. None is made twice.
class MonomialValues {
 public:
  MonomialValues(const PointSet& points, Budget& budget) : points_(points), budget_(budget) {}

  const Coefficients& at(const Monomial& m) {
    if (const auto known = values_.find(m); known != values_.end()) return known->second;
    Coefficients value{1};
    if (m.size() > 1) {
      value = product(at({m.begin(), m.end() - 1}), at({m.back()}), budget_);
    } else if (!m.empty()) {
      const auto [j, exponent] = m[0];
      if (exponent > 1) {
        value = product(at({{j, exponent / 2}}), at({{j, exponent - exponent / 2}}), budget_);
      } else {
        value = j < points_.numerators.size() ? points_.numerators[j] : points_.denominator;
      }
    }
    for (const Integer& c : value) bytes_ += 32 + 8 * groebner::words(c);
    give_up_unless(bytes_ < groebner::max_bytes);
    return values_[m] = std::move(value);
  }

 private:
  const PointSet& points_;
  Budget& budget_;
  std::map<Monomial, Coefficients> values_;
  std::size_t bytes_ = 0;
};

// A repeated or common factor over the rationals would remain one modulo the prime, since that
// divides no leading coefficient of the sets' polynomials.
bool are_coprime_modulo(const std::vector<PointSet>& sets, const groebner::UnivariateRing& ring) {
  groebner::Univariate all{1};
  for (const PointSet& points : sets) {
    const groebner::Univariate f = ring.image(points.polynomial);
    if (f.size() != points.polynomial.size() || f.empty()) return false;
    if (ring.gcd(f, ring.image(points.denominator)).size() > 1) return false;
    all = ring.product(all, f);
  }
  return ring.gcd(all, ring.derivative(all)).size() == 1;
}

// By Gauss's lemma, this divides over the integers whatever p divides over the rationals.
Coefficients primitive_part(Coefficients p, Budget& budget) {
  Coefficients none;
  remove_content(p, none, budget);
  return p;
}

}  // namespace

// The equation times the denominator to its degree is a polynomial in t.
bool are_roots(const std::vector<Polynomial>& equations, const PointSet& points, Budget& budget) {
  const auto denominator = static_cast<std::uint32_t>(points.numerators.size());
  try {
    MonomialValues values(points, budget);
    const Coefficients divisor = primitive_part(points.polynomial, budget);
    return !divisor.empty() && std::ranges::all_of(equations, [&](const Polynomial& equation) {
      const Polynomial p = primitive(equation);
      Coefficients sum;
      for (const Term& term : p.terms()) {
        Monomial m = term.monomial;
        if (degree(m) < p.degree()) m.push_back({denominator, p.degree() - degree(m)});
        add_multiple(sum, top(term.coefficient), values.at(m), budget);
      }
      return exact_quotient(std::move(sum), divisor, budget).has_value();
    });
  } catch (const OutOfWork&) {
    return false;
  }
}

bool are_distinct(const PointSets& points, Budget& budget) {
  constexpr int primes_to_try = 8;
  try {
    for (const PointSet& set : points.sets) {
      Coefficients sum;
      add_multiple(sum, -1, set.denominator, budget, 1);
      for (std::size_t j = 0; j < set.numerators.size(); ++j)
        add_multiple(sum, points.form.at(j), set.numerators[j], budget);
      if (set.polynomial.empty() ||
          !exact_quotient(std::move(sum), primitive_part(set.polynomial, budget), budget))
        return false;
    }
    // Not near a power of two or of ten, as a user's coefficients may be.
    std::uint32_t candidate = 1'987'654'321;
    for (int k = 0; k < primes_to_try; ++k) {
      while (!groebner::is_prime(candidate += 2)) continue;
      if (are_coprime_modulo(points.sets, {{candidate}, budget})) return true;
    }
    return false;
  } catch (const OutOfWork&) {
    return false;
  }
}

bool are_distinct_roots(const std::vector<Polynomial>& equations, const PointSets& points,
                        Budget& budget) {
  const auto holds = [&](const PointSet& set) { return are_roots(equations, set, budget); };
  return are_distinct(points, budget) && std::ranges::all_of(points.sets, holds);
}

}  // namespace isoroot::algebraic
