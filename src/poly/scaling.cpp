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

// Adds one equation's share to the normal equations of: minimise the sum over its terms of
// (log2|c| + <a, s> - mean)^2.
void add_spread(const Polynomial& p, std::size_t n, std::vector<double>& matrix,
                std::vector<double>& right) {
  std::map<std::uint32_t, double> exponent_sums;
  double log_sum = 0;
  for (const Term& term : p.terms()) {
    const double size = log2_of_size(term.coefficient);
    log_sum += size;
    for (const Power& a : term.monomial) {
      exponent_sums[a.variable] += a.exponent;
      right[a.variable] -= a.exponent * size;
      for (const Power& b : term.monomial) {
        matrix[a.variable * n + b.variable] += static_cast<double>(a.exponent) * b.exponent;
      }
    }
  }
  const auto count = static_cast<double>(p.terms().size());
  for (const auto& [j, sum] : exponent_sums) {
    right[j] += sum * log_sum / count;
    for (const auto& [k, other] : exponent_sums) matrix[j * n + k] -= sum * other / count;
  }
}

}  // namespace

std::vector<std::int64_t> balancing_shifts(const std::vector<Polynomial>& equations,
                                           std::size_t unknowns) {
  const std::size_t n = unknowns;
  std::vector<double> matrix(n * n);
  std::vector<double> right(n);
  for (const Polynomial& p : equations) add_spread(p, n, matrix, right);
  // A homogeneous system leaves a direction free; the ridge keeps the shifts small along it.
  for (std::size_t j = 0; j < n; ++j) matrix[j * n + j] += 1e-6 + 1e-10 * matrix[j * n + j];
  const std::vector<double> inverse = dense_inverse(matrix, n);
  std::vector<std::int64_t> shifts;
  for (std::size_t j = 0; j < n; ++j) {
    double shift = 0;
    for (std::size_t k = 0; k < n; ++k) shift += inverse[j * n + k] * right[k];
    shifts.push_back(std::abs(shift) < 1e7 ? std::llround(shift) : 0);
  }
  return shifts;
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
