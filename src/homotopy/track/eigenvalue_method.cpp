#include "homotopy/track/eigenvalue_method.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "homotopy/track/laguerre.hpp"
#include "number/linear_system.hpp"

namespace isoroot {
namespace {

// m / divisor, if that is a monomial.
std::optional<Monomial> cofactor_of(const Monomial& divisor, Monomial m) {
  for (const Power& power : divisor) {
    const auto place = std::ranges::find(m, power.variable, &Power::variable);
    if (place == m.end() || place->exponent < power.exponent) return std::nullopt;
    place->exponent -= power.exponent;
  }
  std::erase_if(m, [](const Power& power) { return power.exponent == 0; });
  return m;
}

// The quotient ring, as a vector space over its standard monomials. The first of those is 1.
class QuotientRing {
 public:
  using Vector = std::vector<Float>;

  QuotientRing(const DyadicSystem& basis, std::uint32_t unknowns, int precision, Random random,
               Budget& budget)
      : basis_(basis), precision_(precision), random_(random), budget_(budget) {
    for (std::size_t k = 0; k < standard.size() && budget.spend(100 * unknowns * basis.size());
         ++k) {
      for (std::uint32_t j = 0; j < unknowns; ++j) {
        const Monomial m = product(standard[k], {{j, 1}});
        if (reducer_of(m) == nullptr && std::ranges::count(standard, m) == 0) standard.push_back(m);
      }
    }
    for (std::size_t k = 0; k < standard.size(); ++k)
      known_.try_emplace(standard[k], standard.size()).first->second[k] =
          Float(1.0).with_precision(precision);
  }

  std::vector<Monomial> standard = {{}};

  // Rubbish once the budget has run out.
  const Vector& normal_form(const Monomial& m, int depth = 0) {
    constexpr int deepest = 2000;  // The stack holds this many calls with ease.
    if (const auto found = known_.find(m); found != known_.end()) return found->second;
    const DyadicPolynomial* const p = reducer_of(m);
    Vector sum(standard.size());
    if (p != nullptr && budget_.spend(depth < deepest ? 100 * basis_.size() : unlimited_work)) {
      const Monomial cofactor = cofactor_of(p->front().monomial, m).value();
      const Float scale = Float(-1.0) / p->front().coefficient.with_precision(precision_);
      for (auto term = p->rbegin(); term + 1 != p->rend() && !budget_.exhausted(); ++term) {
        // Noise in the last places makes a cancellation show as a disagreement between two runs.
        const Float factor = term->coefficient.with_precision(precision_) * scale;
        add_multiple(sum, factor + ldexp(factor * random_.uniform(), 8 - precision_),
                     normal_form(product(cofactor, term->monomial), depth + 1));
      }
    }
    return known_[m] = std::move(sum);
  }

  void add_multiple(Vector& sum, const Float& factor, const Vector& v) {
    for (std::size_t k = 0; k < v.size(); ++k) {
      if (v[k].sign() != 0 && budget_.spend(work_of_multiplication(precision_)))
        sum[k] += factor * v[k];
    }
  }

  Float dot(const Vector& a, const Vector& b) {
    Float sum = Float().with_precision(precision_);
    for (std::size_t k = 0; k < a.size() && budget_.spend(work_of_multiplication(precision_)); ++k)
      sum += a[k] * b[k];
    return sum;
  }

  // Of multiplication by each standard monomial.
  Vector traces() {
    Vector result(standard.size(), Float().with_precision(precision_));
    for (std::size_t i = 0; i < standard.size(); ++i) {
      for (std::size_t k = 0; k < standard.size(); ++k)
        result[i] += normal_form(product(standard[i], standard[k]))[k];
    }
    return result;
  }

 private:
  [[nodiscard]] const DyadicPolynomial* reducer_of(const Monomial& m) const {
    const auto found = std::ranges::find_if(
        basis_, [&](const auto& p) { return cofactor_of(p.front().monomial, m).has_value(); });
    return found == basis_.end() ? nullptr : &*found;
  }

  const DyadicSystem& basis_;
  int precision_;
  Random random_;
  Budget& budget_;
  std::map<Monomial, Vector> known_;
};

// Entry [j][k] is the trace of the form's k-th power times unknown j, and times 1 for the last j.
// It is the sum of that function over the roots, with their multiplicities.
std::vector<std::vector<Float>> power_sums(QuotientRing& ring, std::size_t count,
                                           const std::vector<std::int64_t>& shifts,
                                           Random& random) {
  using Vector = QuotientRing::Vector;
  const std::size_t size = ring.standard.size();
  std::vector<Vector> times_form(size, Vector(size));
  std::vector<Vector> functionals(shifts.size());
  functionals.push_back(ring.traces());
  for (std::uint32_t j = 0; j < shifts.size(); ++j) {
    const Float weight = ldexp(Float(1 + random.uniform()), -shifts[j]) * ring.normal_form({})[0];
    for (std::size_t k = 0; k < size; ++k) {
      const Vector& image = ring.normal_form(product(ring.standard[k], {{j, 1}}));
      ring.add_multiple(times_form[k], weight, image);
      functionals[j].push_back(ldexp(ring.dot(functionals.back(), image), -shifts[j]));
    }
  }
  std::vector<Vector> sums(functionals.size());
  for (Vector power = ring.normal_form({}); sums[0].size() < count;) {
    for (std::size_t j = 0; j < sums.size(); ++j)
      sums[j].push_back(ring.dot(functionals[j], power));
    Vector next(size);
    for (std::size_t k = 0; k < size; ++k) ring.add_multiple(next, power[k], times_form[k]);
    power = std::move(next);
  }
  return sums;
}

// Prony's method: the monic polynomial whose recurrence the sums follow, by rising power.
Point recurrence_of(const std::vector<Float>& sums, std::size_t order, const Stop& stop) {
  LinearSystem<Float> hankel(order, 1, stop);
  for (std::size_t i = 0; i < order; ++i) {
    for (std::size_t k = 0; k <= order; ++k) hankel.row(i)[k].re = sums[i + k];
  }
  hankel.solve(1, 0.5);
  Point p;
  for (std::size_t k = 0; k < order; ++k) p.push_back({-hankel.row(k)[order].re, {}});
  p.push_back({1.0, {}});
  return p;
}

// p / (T - value) vanishes at the other roots, so its trace picks out this one.
std::optional<RootWithMultiplicity> root_at(const Complex<Float>& value, const Point& p,
                                            const std::vector<std::vector<Float>>& sums) {
  constexpr double tolerance = 0x1p-40;  // Of a multiplicity.
  Point picked(sums.size());
  Complex<Float> quotient;
  Complex<Float> slope;
  for (std::size_t k = p.size() - 1; k-- > 0;) {
    quotient = multiply_add(quotient, value, p[k + 1]);
    slope = multiply_add(slope, value, quotient);
    for (std::size_t j = 0; j < sums.size(); ++j)
      picked[j] = multiply_add(sums[j][k], quotient, picked[j]);
  }
  const Complex<Float> multiplicity = picked.back() * reciprocal(slope);
  const double whole = std::round(multiplicity.re.to_double());
  if (whole < 1 || whole > 1e6 || size_of(multiplicity - Complex<Float>{whole, {}}) > tolerance)
    return std::nullopt;
  const Complex<Float> scale = reciprocal(picked.back());
  picked.pop_back();
  for (Complex<Float>& coordinate : picked) coordinate = coordinate * scale;
  return RootWithMultiplicity{std::move(picked), static_cast<std::int64_t>(whole)};
}

}  // namespace

Work work_of_eigenvalues(std::uint64_t roots, std::size_t unknowns, int precision) {
  // The normal forms grow with the cube. Each root takes a few steps of Laguerre's method.
  constexpr Work for_each_pair_of_roots = 40;
  return roots * roots * (6 * roots + 4 * unknowns + for_each_pair_of_roots) *
         work_of_multiplication(precision);
}

std::vector<RootWithMultiplicity> roots_by_eigenvalues(const DyadicSystem& basis,
                                                       std::size_t distinct,
                                                       const std::vector<std::int64_t>& shifts,
                                                       int precision, Random random,
                                                       Budget& budget) {
  QuotientRing ring(basis, static_cast<std::uint32_t>(shifts.size()), precision,
                    Random(random.next()), budget);
  if (budget.exhausted()) return {};
  const std::vector<std::vector<Float>> sums = power_sums(ring, 2 * distinct, shifts, random);
  if (!budget.spend(distinct * distinct * distinct * work_of_multiplication(precision) / 2))
    return {};
  const Point p = recurrence_of(sums.back(), distinct, budget.stop());
  if (budget.stop().requested()) return {};
  std::vector<RootWithMultiplicity> roots;
  std::size_t total = 0;
  for (const Complex<Float>& value : polynomial_roots(p, precision, budget)) {
    std::optional<RootWithMultiplicity> root = root_at(value, p, sums);
    if (!root || budget.exhausted()) return {};
    total += root->multiplicity;
    roots.push_back(std::move(*root));
  }
  if (total != ring.standard.size()) roots.clear();
  return roots;
}

}  // namespace isoroot
