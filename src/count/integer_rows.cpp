#include "count/integer_rows.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "count/groebner_limits.hpp"

namespace isoroot::groebner {
namespace {

Work words(const Integer& a) { return static_cast<Work>(bit_length(a)) / 64 + 1; }

/// Charges an operation before it is made, and refuses one too long to be interrupted in time.
void charge_operation(Budget& budget, Work work) {
  give_up_unless(work < 150'000'000);
  charge(budget, work);
}

Integer times(const Integer& a, const Integer& b, Budget& budget) {
  charge_operation(budget, 30 + words(a) * words(b));
  return a * b;
}
Integer over(const Integer& a, const Integer& b, Budget& budget) {
  charge_operation(budget, 30 + 4 * words(a) * words(b));
  return a / b;
}
Integer common(const Integer& a, const Integer& b, Budget& budget) {
  charge_operation(budget, 30 + 8 * words(a) * words(b));
  return gcd(a, b);
}

void remove_content(std::span<Integer> row, Budget& budget) {
  Integer content = 0;
  for (const Integer& a : row) {
    if (a.is_zero()) continue;
    content = content.is_zero() ? abs(a) : common(a, content, budget);
    if (content == 1) return;
  }
  for (Integer& a : row) {
    if (!a.is_zero()) a = over(a, content, budget);
  }
}

void clear(std::vector<Integer>& row, std::span<const std::uint32_t> columns,
           std::span<const Integer> pivot, Budget& budget) {
  if (row[columns[0]].is_zero()) return;
  const Integer g = common(row[columns[0]], pivot[0], budget);
  const Integer scale = over(pivot[0], g, budget);
  const Integer factor = over(std::exchange(row[columns[0]], 0), g, budget);
  if (scale != 1) {
    for (Integer& a : row) {
      if (!a.is_zero()) a = times(a, scale, budget);
    }
  }
  for (std::size_t k = 1; k < columns.size(); ++k)
    row[columns[k]] -= times(factor, pivot[k], budget);
}

SparseRow<Integer> gather(std::vector<Integer>& dense, Budget& budget) {
  SparseRow<Integer> row;
  charge(budget, dense.size());
  for (std::uint32_t c = 0; c < dense.size(); ++c) {
    if (dense[c].is_zero()) continue;
    row.columns.push_back(c);
    row.coefficients.push_back(std::exchange(dense[c], 0));
  }
  remove_content(row.coefficients, budget);
  return row;
}

}  // namespace

SparseRow<Integer> integer_row(const Polynomial& p, Monomials& monomials, Budget& budget) {
  std::vector<std::pair<Id, const Rational*>> terms;
  std::vector<std::uint32_t> exponents(monomials.unknowns());
  Integer scale = 1;
  for (const Term& term : p.terms()) {
    charge(budget, 150 + 3 * exponents.size());
    for (const Power& power : term.monomial) exponents.at(power.variable) = power.exponent;
    terms.emplace_back(monomials.make(exponents), &term.coefficient);
    for (const Power& power : term.monomial) exponents[power.variable] = 0;
    const Integer below = bottom(term.coefficient);
    if (below != 1) scale = times(scale, over(below, common(scale, below, budget), budget), budget);
  }
  std::sort(terms.begin(), terms.end(),
            [&](const auto& a, const auto& b) { return monomials.greater(a.first, b.first); });
  SparseRow<Integer> row;
  for (const auto& [monomial, q] : terms) {
    row.columns.push_back(monomial);
    row.coefficients.push_back(times(top(*q), over(scale, bottom(*q), budget), budget));
  }
  remove_content(row.coefficients, budget);
  return row;
}

std::vector<SparseRow<Integer>> echelon(const Matrix& matrix, const Integers& coefficients,
                                        Budget& budget) {
  std::vector<SparseRow<Integer>> rows;
  std::vector<Integer> dense(matrix.monomials.size());
  const auto scatter = [&](std::span<const std::uint32_t> columns, std::span<const Integer> v) {
    for (std::size_t k = 0; k < columns.size(); ++k) dense[columns[k]] = v[k];
  };
  for (const Matrix::Row& source : matrix.rows) {
    scatter(matrix.columns(source), coefficients[source.polynomial]);
    for (const Matrix::Row& r : matrix.reducers) {
      if (r.size != 0) clear(dense, matrix.columns(r), coefficients[r.polynomial], budget);
    }
    for (const auto& r : rows) clear(dense, r.columns, r.coefficients, budget);
    SparseRow<Integer> row = gather(dense, budget);
    if (row.columns.empty()) continue;
    for (auto& r : rows) {
      if (!std::binary_search(r.columns.begin(), r.columns.end(), row.columns[0])) continue;
      scatter(r.columns, r.coefficients);
      clear(dense, row.columns, row.coefficients, budget);
      r = gather(dense, budget);
    }
    rows.push_back(std::move(row));
  }
  std::sort(rows.begin(), rows.end(),
            [](const auto& a, const auto& b) { return a.columns.front() < b.columns.front(); });
  return rows;
}

}  // namespace isoroot::groebner
