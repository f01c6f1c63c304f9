#include "proof/reduce/isotropic.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <set>
#include <tuple>
#include <utility>

#include "number/float.hpp"
#include "number/long_integers.hpp"

namespace isoroot {
namespace {

Gaussian operator*(const Gaussian& a, const Gaussian& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

void add_term(GaussianPolynomial& p, const Monomial& m, const Gaussian& c) {
  const auto place = p.try_emplace(m).first;
  place->second.re += c.re;
  place->second.im += c.im;
  if (place->second.re.is_zero() && place->second.im.is_zero()) p.erase(place);
}

Work work_of_term(const Integer& coefficient) {
  const auto limbs = static_cast<Work>(bit_length(coefficient) / 64 + 1);
  return 400 + 10 * limbs * limbs;
}

Monomial without(Monomial m, const Circle& circle) {
  std::erase_if(m,
                [&](const Power& p) { return p.variable == circle.x || p.variable == circle.y; });
  return m;
}

// p^a (-i q)^b, the factor that x^a y^b brings.
Gaussian factor_of(const Circle& circle, std::uint32_t a, std::uint32_t b) {
  const Integer size = pow(circle.p, a) * pow(circle.q, b) * (b % 4 == 0 || b % 4 == 3 ? 1 : -1);
  return b % 2 == 0 ? Gaussian{size, 0} : Gaussian{0, size};
}

// Only short ratios of semi-axes are looked for, since a long one is seldom meant.
std::optional<Integer> short_square_root(const Integer& n) {
  if (bit_length(n) > 52) return std::nullopt;
  const Integer root = std::llround(std::sqrt(n.convert_to<double>()));
  return root * root == n ? std::optional(root) : std::nullopt;
}

std::vector<Term> leading_form(const Polynomial& p) {
  const auto end = std::ranges::find_if(
      p.terms(), [&](const Term& term) { return degree(term.monomial) < p.degree(); });
  return {p.terms().begin(), end};
}
using LeadingForms = std::vector<std::vector<Term>>;

// The pairs of unknowns whose squares stand beside one monomial, in a ratio that is a square.
std::vector<Circle> candidate_circles(const LeadingForms& forms, Budget& budget) {
  std::set<std::tuple<std::uint32_t, std::uint32_t, Integer, Integer>> found;
  for (const std::vector<Term>& form : forms) {
    std::map<Monomial, std::map<std::uint32_t, Integer>> squares;
    for (const Term& term : form) {
      for (const auto& [j, exponent] : term.monomial) {
        if (exponent > 1) squares[lowered(lowered(term.monomial, j), j)][j] = top(term.coefficient);
      }
    }
    for (const auto& entry : squares) {
      for (const auto& [y, of_y] : entry.second) {
        for (const auto& [x, of_x] : entry.second) {
          if (x == y || !budget.spend(work_of_term(of_x))) break;
          if (of_x.sign() != of_y.sign()) continue;
          const Integer common = common_divisor(of_x, of_y);
          const std::optional<Integer> q = short_square_root(abs(of_x) / common);
          const std::optional<Integer> p = short_square_root(abs(of_y) / common);
          if (p && q) found.emplace(x, y, *p, *q);
        }
      }
    }
  }
  std::vector<Circle> circles;
  circles.reserve(found.size());
  for (const auto& [x, y, p, q] : found) circles.push_back({x, y, p, q});
  return circles;
}

// Each leading form is a sum of monomials in the other unknowns times binary forms in x and y.
// This is the share of those of degree 2 or more that the sum of squares divides.
double share_divided(const LeadingForms& forms, const Circle& circle, Budget& budget) {
  std::size_t all = 0;
  std::size_t undivided = 0;
  for (const std::vector<Term>& form : forms) {
    std::set<Monomial> cofactors;
    GaussianPolynomial at_infinity;  // The form at z = 1 and w = 0.
    if (!budget.spend(10 * form.size())) return 0;
    for (const Term& term : form) {
      const std::uint32_t a = exponent_of(term.monomial, circle.x);
      const std::uint32_t b = exponent_of(term.monomial, circle.y);
      if (a + b < 2) continue;
      const Gaussian value = factor_of(circle, a, b) * Gaussian{top(term.coefficient), 0};
      if (!budget.spend(work_of_term(value.re + value.im))) return 0;
      add_term(at_infinity, *cofactors.insert(without(term.monomial, circle)).first, value);
    }
    all += cofactors.size();
    undivided += at_infinity.size();
  }
  return static_cast<double>(all - undivided) / static_cast<double>(all);
}

std::vector<Circle> find_circles(const std::vector<Polynomial>& equations, Budget& budget) {
  LeadingForms forms;
  for (const Polynomial& p : equations) forms.push_back(leading_form(p));
  std::multimap<double, Circle, std::greater<>> by_share;
  for (Circle& circle : candidate_circles(forms, budget)) {
    const double share = share_divided(forms, circle, budget);
    if (share > 0) by_share.emplace(share, std::move(circle));
  }
  std::vector<Circle> circles;
  std::set<std::uint32_t> taken;
  for (const auto& [share, circle] : by_share) {
    if (taken.contains(circle.x) || taken.contains(circle.y)) continue;
    taken.insert({circle.x, circle.y});
    circles.push_back(circle);
  }
  return circles;
}

GaussianPolynomial changed(const GaussianPolynomial& p, const Circle& circle, Budget& budget) {
  GaussianPolynomial result;
  for (const auto& [m, c] : p) {
    const std::uint32_t a = exponent_of(m, circle.x);
    const std::uint32_t b = exponent_of(m, circle.y);
    const Gaussian factor = factor_of(circle, a, b) * c;
    const Work terms = a + b + 1;
    if (!budget.spend(terms * (work_of_term(factor.re + factor.im) + terms * (20 + terms / 32))))
      break;
    std::vector<Integer> binomials = {1};  // Of (z + w)^a (z - w)^b, by the power of w.
    for (std::uint32_t k = 0; k < a + b; ++k) {
      binomials.emplace_back();
      for (std::size_t j = k + 1; j > 0; --j) binomials[j] += binomials[j - 1] * (k < a ? 1 : -1);
    }
    const Monomial rest = without(m, circle);
    for (std::uint32_t k = 0; k <= a + b; ++k) {
      Monomial powers;
      if (k < a + b) powers.push_back({circle.x, a + b - k});
      if (k > 0) powers.push_back({circle.y, k});
      add_term(result, product(rest, powers), {factor.re * binomials[k], factor.im * binomials[k]});
    }
  }
  return result;
}

// s a - t b, without its content.
GaussianPolynomial combination(const Gaussian& s, const GaussianPolynomial& a, const Gaussian& t,
                               const GaussianPolynomial& b) {
  GaussianPolynomial result;
  for (const auto& [m, c] : a) add_term(result, m, s * c);
  for (const auto& [m, c] : b) add_term(result, m, Gaussian{-t.re, -t.im} * c);
  Integer content;
  for (const auto& [m, c] : result) {
    if (content != 1) content = common_divisor(common_divisor(content, c.re), c.im);
  }
  for (auto& [m, c] : result) c = {c.re / content, c.im / content};
  return result;
}

std::size_t varying_terms(const GaussianPolynomial& p) { return p.size() - p.count({}); }

// A monomial at which a - r b vanishes, for the non-real r that cancels the most terms; and about
// how many terms are then left.
std::pair<const Monomial*, std::size_t> best_cancellation(const GaussianPolynomial& a,
                                                          const GaussianPolynomial& b) {
  constexpr double alike = 1e-12;  // Doubles only propose the ratio.
  const auto rough_value = [](const Gaussian& c) {
    return std::complex(Float(c.re, 0).to_double(), Float(c.im, 0).to_double());
  };
  std::multimap<double, const Monomial*> ratios;  // By a generic projection.
  std::size_t terms = varying_terms(a) + varying_terms(b);
  for (const auto& [m, c] : a) {
    const auto other = m.empty() ? b.end() : b.find(m);
    if (other == b.end()) continue;
    --terms;
    const std::complex<double> r = rough_value(c) / rough_value(other->second);
    if (std::abs(r.imag()) > alike * std::abs(r)) ratios.emplace(r.real() + 0.7 * r.imag(), &m);
  }
  std::pair<const Monomial*, std::size_t> best = {nullptr, terms};
  for (auto first = ratios.begin(); first != ratios.end();) {
    const auto end = ratios.upper_bound(first->first + alike * std::abs(first->first));
    const std::size_t left = terms - std::distance(first, end);
    if (left < best.second) best = {first->second, left};
    first = end;
  }
  return best;
}

// The real and imaginary parts of one complex equation, such as a balance of complex power, each
// hold its terms and their conjugates. a - r b and a - conj(r) b hold only half of them each.
void join_conjugate_parts(std::vector<GaussianPolynomial>& equations, Budget& budget) {
  std::vector<bool> joined(equations.size());
  for (std::size_t i = 0; i < equations.size(); ++i) {
    for (std::size_t k = i + 1; k < equations.size() && !joined[i]; ++k) {
      GaussianPolynomial& a = equations[i];
      GaussianPolynomial& b = equations[k];
      if (joined[k] || !budget.spend(300 * a.size())) continue;
      const std::size_t wanted = 3 * std::max(varying_terms(a), varying_terms(b)) / 4;
      const auto [m, left] = best_cancellation(a, b);
      if (m == nullptr || left > wanted) continue;
      const Gaussian s = b.at(*m);
      const Gaussian t = a.at(*m);
      // The two combinations are independent exactly if t / s is not real.
      if (s.re * t.im == s.im * t.re) continue;
      if (!budget.spend(16 * (a.size() + b.size()) * work_of_term(abs(s.re) + abs(s.im)))) return;
      GaussianPolynomial first = combination(s, a, t, b);
      if (varying_terms(first) > wanted) continue;
      b = combination({s.re, -s.im}, a, {t.re, -t.im}, b);
      a = std::move(first);
      joined[i] = joined[k] = true;
    }
  }
}

// An equation such as z w = 1 gives the value of its monomial to the others.
void use_known_monomials(std::vector<GaussianPolynomial>& equations, Budget& budget) {
  for (const GaussianPolynomial& known : equations) {
    if (varying_terms(known) != 1) continue;
    const auto& [m, c] = *known.rbegin();
    for (GaussianPolynomial& p : equations) {
      if (&p == &known || !p.contains(m)) continue;
      if (!budget.spend(8 * p.size() * work_of_term(abs(p.at(m).re) + abs(p.at(m).im)))) return;
      p = combination(c, p, p.at(m), known);
    }
  }
}

}  // namespace

std::optional<IsotropicSystem> isotropic(const std::vector<Polynomial>& equations, Budget& budget) {
  IsotropicSystem system{find_circles(equations, budget), {}};
  if (system.circles.empty()) return std::nullopt;
  for (const Polynomial& given : equations) {
    GaussianPolynomial& p = system.equations.emplace_back();
    for (const Term& term : given.terms()) p[term.monomial].re = top(term.coefficient);
    for (const Circle& circle : system.circles) {
      const auto mentions_circle = [&](const auto& term) {
        return exponent_of(term.first, circle.x) + exponent_of(term.first, circle.y) > 0;
      };
      if (std::ranges::any_of(p, mentions_circle)) p = changed(p, circle, budget);
    }
  }
  join_conjugate_parts(system.equations, budget);
  use_known_monomials(system.equations, budget);
  if (budget.exhausted() || std::ranges::count(system.equations, 0U, varying_terms) > 0)
    return std::nullopt;
  return system;
}

}  // namespace isoroot
