#include "proof/count/groebner/integer_rows.hpp"

#include <algorithm>
#include <utility>

#include "proof/count/groebner/charged_integers.hpp"
#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {
namespace {

/// Divides non-zero integers by their greatest common divisor.
void remove_content(std::span<Integer> row, Budget& budget) {
  if (row.empty()) return;
  // The shortest entry is the first guess. An entry that the guess does not divide lowers it, and
  // the quotients taken so far are then put right.
  Integer content = abs(*std::min_element(row.begin(), row.end(), [](const auto& a, const auto& b) {
    return bit_length(a) < bit_length(b);
  }));
  for (std::size_t k = 0; k < row.size() && content != 1; ++k) {
    Division division = divide(row[k], content, budget);
    if (division.remainder.is_zero()) {
      row[k] = std::move(division.quotient);
      continue;
    }
    const Integer lower = common_divisor(content, division.remainder, budget);
    const Integer excess = divide(content, lower, budget).quotient;
    for (Integer& done : row.first(k)) done = times(done, excess, budget);
    row[k] = divide(row[k], lower, budget).quotient;
    content = lower;
  }
}

/// One row, held densely while it is reduced. It changes only by integer row operations.
class WorkingRow {
 public:
  WorkingRow(std::size_t columns, Budget& budget) : cells_(columns), budget_(budget) {}

  /// The row must be zero.
  void load(std::span<const std::uint32_t> columns, std::span<const Integer> values) {
    for (std::size_t k = 0; k < columns.size(); ++k) {
      charge(budget_, 10 + words(values[k]));
      cells_[columns[k]] = values[k];
      grow(words(values[k]));
    }
  }

  /// row = scale * row - factor * pivot, with the least numbers that clear the pivot's first
  /// column.
  void clear(std::span<const std::uint32_t> columns, std::span<const Integer> pivot) {
    const Integer& entry = cells_[columns.front()];
    if (entry.is_zero()) return;
    auto [factor, remainder] = divide(entry, pivot.front(), budget_);
    if (!remainder.is_zero()) {
      const Integer common = common_divisor(pivot.front(), remainder, budget_);
      factor = divide(entry, common, budget_).quotient;
      scale_by(divide(pivot.front(), common, budget_).quotient);
    }
    for (std::size_t k = 0; k < columns.size(); ++k) {
      Integer& cell = cells_[columns[k]];
      words_ -= cell.is_zero() ? 0 : words(cell);
      cell -= times(factor, pivot[k], budget_);
      grow(cell.is_zero() ? 0 : words(cell));
    }
  }

  /// The row without its content. Leaves the row zero.
  SparseRow<Integer> unload() {
    charge(budget_, 100 + 2 * cells_.size());
    words_ = 0;
    SparseRow<Integer> row;
    for (std::uint32_t column = 0; column < cells_.size(); ++column) {
      if (cells_[column].is_zero()) continue;
      row.columns.push_back(column);
      row.coefficients.push_back(std::exchange(cells_[column], 0));
    }
    remove_content(row.coefficients, budget_);
    return row;
  }

 private:
  void scale_by(const Integer& scale) {
    charge(budget_, cells_.size());
    for (Integer& cell : cells_) {
      if (cell.is_zero()) continue;
      words_ -= words(cell);
      cell = times(cell, scale, budget_);
      grow(words(cell));
    }
  }

  void grow(std::size_t more) {
    words_ += more;
    give_up_unless(8 * words_ < max_bytes);
  }

  std::vector<Integer> cells_;
  std::size_t words_ = 0;  // Of the non-zero cells.
  Budget& budget_;
};

}  // namespace

std::size_t bytes(std::span<const Integer> coefficients) {
  std::size_t sum = 0;
  for (const Integer& a : coefficients) sum += 32 + 8 * words(a);
  return sum;
}

SparseRow<Integer> integer_row(const Polynomial& p, Monomials& monomials, Budget& budget) {
  std::vector<std::pair<Id, const Rational*>> terms;
  std::vector<std::uint32_t> exponents(monomials.unknowns());
  Integer scale = 1;  // The least common multiple of the denominators.
  for (const Term& term : p.terms()) {
    charge(budget, 80 + 3 * exponents.size());
    for (const Power& power : term.monomial) exponents.at(power.variable) = power.exponent;
    terms.emplace_back(monomials.make(exponents), &term.coefficient);
    for (const Power& power : term.monomial) exponents[power.variable] = 0;
    const Integer below = bottom(term.coefficient);
    if (below == 1) continue;
    const Integer missing = divide(below, common_divisor(scale, below, budget), budget).quotient;
    scale = times(scale, missing, budget);
  }
  std::sort(terms.begin(), terms.end(),
            [&](const auto& a, const auto& b) { return monomials.greater(a.first, b.first); });
  SparseRow<Integer> row;
  give_up_unless(8 * words(scale) * terms.size() < max_bytes);
  for (const auto& [monomial, q] : terms) {
    row.columns.push_back(monomial);
    row.coefficients.push_back(
        scale == 1 ? top(*q) : times(top(*q), divide(scale, bottom(*q), budget).quotient, budget));
  }
  remove_content(row.coefficients, budget);
  return row;
}

// Gauss-Jordan elimination. Keeping the rows reduced and free of content keeps their entries near
// the size of the result's, which is far below that of the matrix's minors.
std::vector<SparseRow<Integer>> echelon(const Matrix& matrix, const Integers& coefficients,
                                        Budget& budget, double ahead) {
  const Work before = budget.spent();
  std::vector<SparseRow<Integer>> rows;
  std::size_t stored = 0;
  WorkingRow work(matrix.monomials.size(), budget);
  for (const Matrix::Row& source : matrix.rows) {
    charge(budget, 2 * matrix.reducers.size() + 10 * rows.size());
    work.load(matrix.columns(source), coefficients[source.polynomial]);
    for (const Matrix::Row& reducer : matrix.reducers) {
      if (reducer.size != 0) work.clear(matrix.columns(reducer), coefficients[reducer.polynomial]);
    }
    for (const SparseRow<Integer>& other : rows) work.clear(other.columns, other.coefficients);
    SparseRow<Integer> row = work.unload();
    if (row.columns.empty()) continue;
    stored += bytes(row.coefficients);
    give_up_unless(stored < max_bytes);
    for (SparseRow<Integer>& other : rows) {
      if (!std::binary_search(other.columns.begin(), other.columns.end(), row.columns.front())) {
        continue;
      }
      work.load(other.columns, other.coefficients);
      work.clear(row.columns, row.coefficients);
      stored -= bytes(other.coefficients);
      other = work.unload();
      stored += bytes(other.coefficients);
      give_up_unless(stored < max_bytes);
    }
    rows.push_back(std::move(row));
    const auto done = static_cast<double>(&source - matrix.rows.data() + 1);
    const double to_come = (1 + ahead) * static_cast<double>(matrix.rows.size()) - done;
    expect_work(budget, static_cast<double>(budget.spent() - before) / done * to_come);
  }
  std::sort(rows.begin(), rows.end(),
            [](const auto& a, const auto& b) { return a.columns.front() < b.columns.front(); });
  return rows;
}

RationalBasis::RationalBasis(Monomials table, const std::vector<Polynomial>& equations,
                             Budget& budget)
    : basis(std::move(table)) {
  for (const Polynomial& p : equations) {
    if (p.is_zero()) continue;
    SparseRow<Integer> row = integer_row(p, basis.monomials, budget);
    basis.add(std::move(row.columns));
    coefficients.push_back(std::move(row.coefficients));
  }
}

std::uint32_t RationalBasis::add(const Matrix& matrix, SparseRow<Integer> row) {
  stored += bytes(row.coefficients);
  give_up_unless(stored < max_bytes);
  coefficients.push_back(std::move(row.coefficients));
  return basis.add(matrix, std::move(row.columns));
}

}  // namespace isoroot::groebner
