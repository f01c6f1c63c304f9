#include "poly/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "number/dense.hpp"

namespace isoroot {
namespace {

double log2_of_size(const Rational& integral) {
  const Float x(top(integral), 0);
  return static_cast<double>(x.magnitude()) +
         std::log2(std::abs(ldexp(x, -x.magnitude()).to_double()));
}

// A term's exponents, the log2 of its size, and its weight in the fit.
struct Sample {
  const Monomial* monomial;
  double size, weight;
};
using Samples = std::vector<std::vector<Sample>>;  // By equation.

double size_with(const Sample& term, const std::vector<double>& shifts) {
  double size = term.size;
  for (const Power& power : *term.monomial) size += power.exponent * shifts[power.variable];
  return size;
}

// Minimises the weighted squares of the terms' deviations from their equation's mean size.
std::vector<double> fit_shifts(const Samples& samples, std::size_t n) {
  std::vector<double> matrix(n * n);
  std::vector<double> right(n);
  for (const std::vector<Sample>& terms : samples) {
    std::map<std::uint32_t, double> exponent_sums;
    double size_sum = 0;
    double total = 0;
    for (const Sample& term : terms) {
      size_sum += term.weight * term.size;
      total += term.weight;
      for (const Power& a : *term.monomial) {
        const double weighted = term.weight * a.exponent;
        exponent_sums[a.variable] += weighted;
        right[a.variable] -= weighted * term.size;
        for (const Power& b : *term.monomial)
          matrix[a.variable * n + b.variable] += weighted * b.exponent;
      }
    }
    for (const auto& [j, sum] : exponent_sums) {
      right[j] += sum * size_sum / total;
      for (const auto& [k, other] : exponent_sums) matrix[j * n + k] -= sum * other / total;
    }
  }
  // A homogeneous system leaves a direction free; the ridge keeps the shifts small along it.
  for (std::size_t j = 0; j < n; ++j) matrix[j * n + j] += 1e-9 + 1e-10 * matrix[j * n + j];
  return dense_solve(matrix, right);
}

// At a root, each equation's two largest terms are of about one size. This adds up their gaps.
double total_gap(const Samples& samples, const std::vector<double>& shifts) {
  double sum = 0;
  for (const std::vector<Sample>& terms : samples) {
    std::vector<double> sizes;
    sizes.reserve(terms.size());
    for (const Sample& term : terms) sizes.push_back(size_with(term, shifts));
    if (sizes.size() < 2) continue;
    std::ranges::partial_sort(sizes, sizes.begin() + 2, std::greater());
    sum += sizes[0] - sizes[1];
  }
  return sum;
}

// Terms far below their equation's two largest count for less.
void discount_small_terms(Samples& samples, const std::vector<double>& shifts) {
  for (std::vector<Sample>& terms : samples) {
    std::ranges::stable_sort(terms, std::greater(),
                             [&](const Sample& term) { return size_with(term, shifts); });
    for (std::size_t k = 0; k < terms.size(); ++k) {
      const double below =
          k < 2 ? 0 : (size_with(terms[1], shifts) - size_with(terms[k], shifts)) / 16;
      terms[k].weight = 1 / (1 + below * below);
    }
  }
}

// Terms far below their equation's largest count for next to nothing. Returns about how many.
double discount_negligible_terms(Samples& samples, const std::vector<double>& shifts) {
  constexpr double negligible_bits = 20;
  double count = 0;
  for (std::vector<Sample>& terms : samples) {
    double largest = -HUGE_VAL;
    for (const Sample& term : terms) largest = std::max(largest, size_with(term, shifts));
    for (Sample& term : terms) {
      term.weight = 1 / (1 + std::pow((largest - size_with(term, shifts)) / negligible_bits, 8));
      count += 1 - term.weight;
    }
  }
  return count;
}

Samples samples_of(const std::vector<Polynomial>& equations) {
  Samples samples;
  for (const Polynomial& p : equations) {
    std::vector<Sample>& terms = samples.emplace_back();
    for (const Term& term : p.terms())
      terms.push_back({&term.monomial, log2_of_size(term.coefficient), 1});
  }
  return samples;
}

std::vector<std::int64_t> rounded_shifts(const std::vector<double>& shifts) {
  std::vector<std::int64_t> whole;
  whole.reserve(shifts.size());
  for (const double shift : shifts)
    whole.push_back(std::abs(shift) < 1e7 ? std::llround(shift) : 0);
  return whole;
}

}  // namespace

std::vector<std::int64_t> balancing_shifts(const std::vector<Polynomial>& equations,
                                           std::size_t unknowns) {
  constexpr double harmless_gap = 200;
  Samples samples = samples_of(equations);
  // The plain fit lies between the roots' sizes, which is best unless a negligible term drags it
  // far from all of them. Then the fit is repeated without such terms, from there and from no
  // scaling.
  std::vector<double> best = fit_shifts(samples, unknowns);
  for (std::vector<double> shifts : {std::vector<double>(unknowns), best}) {
    for (int turn = 0; turn < 4 && total_gap(samples, best) > harmless_gap; ++turn) {
      discount_small_terms(samples, shifts);
      shifts = fit_shifts(samples, unknowns);
      if (total_gap(samples, shifts) < total_gap(samples, best) / 2) best = shifts;
    }
  }
  return rounded_shifts(best);
}

std::vector<std::int64_t> robust_shifts(const std::vector<Polynomial>& equations,
                                        const std::vector<std::int64_t>& balancing) {
  // One or two negligible terms more are the price of lying between roots of unlike sizes.
  constexpr double least_gain = 4;
  constexpr int turns = 4;
  Samples samples = samples_of(equations);
  const double plain = discount_negligible_terms(samples, {balancing.begin(), balancing.end()});
  if (plain < least_gain) return balancing;
  std::vector<double> shifts(balancing.size());
  for (int turn = 0; turn < turns; ++turn) {
    discount_negligible_terms(samples, shifts);
    shifts = fit_shifts(samples, shifts.size());
  }
  const double robust = discount_negligible_terms(samples, shifts);
  return robust + least_gain < plain ? rounded_shifts(shifts) : balancing;
}

DyadicSystem scaled(const std::vector<Polynomial>& equations,
                    const std::vector<std::int64_t>& shifts) {
  DyadicSystem f;
  for (const Polynomial& p : equations) {
    DyadicPolynomial& q = f.emplace_back();
    Float squares;
    for (const Term& term : p.terms()) {
      std::int64_t shift = 0;
      for (const Power& power : term.monomial) shift += power.exponent * shifts[power.variable];
      q.push_back({term.monomial, Float(top(term.coefficient), shift)});
      const Float size = q.back().coefficient.with_precision(Float::least_precision);
      squares += size * size;
    }
    const std::int64_t norm = sqrt(squares).magnitude();
    for (DyadicTerm& term : q) term.coefficient = ldexp(term.coefficient, 1 - norm);
  }
  return f;
}

bool has_dependent_leading_forms(const DyadicSystem& f) {
  constexpr double most_operations = 2e7;
  std::map<std::uint32_t, std::vector<const DyadicPolynomial*>> by_degree;
  for (const DyadicPolynomial& p : f) by_degree[degree(p)].push_back(&p);
  for (const auto& [d, rows] : by_degree) {
    if (rows.size() < 2) continue;
    std::map<Monomial, std::size_t> columns;
    for (const DyadicPolynomial* p : rows) {
      for (const DyadicTerm& term : *p) {
        if (degree(term.monomial) == d) columns.try_emplace(term.monomial, columns.size());
      }
    }
    if (columns.size() < rows.size()) return true;
    if (std::pow(rows.size(), 2) * static_cast<double>(columns.size()) > most_operations) continue;
    std::vector<std::complex<double>> matrix(rows.size() * columns.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const DyadicTerm& term : *rows[i]) {
        if (degree(term.monomial) != d) continue;
        matrix[i * columns.size() + columns[term.monomial]] = term.coefficient.to_double();
      }
    }
    if (dense_pivots(matrix, rows.size(), columns.size(), 1e-7).rows.size() < rows.size())
      return true;
  }
  return false;
}

}  // namespace isoroot
