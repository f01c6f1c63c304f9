#include "proof/count/groebner/modular_rows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <utility>

#include "base/random.hpp"
#include "number/target.hpp"
#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {

Residue Field::inverse(Residue a) const {
  Residue b = prime;
  std::int64_t u = 1;
  std::int64_t v = 0;
  while (b != 0) {
    u = std::exchange(v, u - a / b * v);
    a = std::exchange(b, a % b);
  }
  return static_cast<Residue>(u < 0 ? u + prime : u);
}

// The strong probable prime test to the bases 2, 7 and 61 has no exception below 2^32 (Jaeschke).
bool is_prime(std::uint32_t n) {
  if (n < 2) return false;
  for (const std::uint32_t small : {2U, 3U, 5U, 7U, 11U, 13U, 61U}) {
    if (n % small == 0) return n == small;
  }
  const int twos = std::countr_zero(n - 1);
  for (std::uint64_t base : {2U, 7U, 61U}) {
    std::uint64_t x = 1;
    for (std::uint32_t e = (n - 1) >> twos; e != 0; e /= 2, base = base * base % n) {
      if (e % 2 == 1) x = x * base % n;
    }
    if (x == 1) continue;
    for (int k = 1; k < twos && x != n - 1; ++k) x = x * x % n;
    if (x != n - 1) return false;
  }
  return true;
}

namespace {

/// Reduces a few dense rows side by side, so that one pass over a sparse reducer serves them all
/// and the innermost loop is vectorised.
class RowBlock {
 public:
  static constexpr std::size_t lanes = 8;

  RowBlock(const Matrix& matrix, const Residues& coefficients, Field field, Budget& budget)
      : matrix_(matrix),
        coefficients_(coefficients),
        field_(field),
        budget_(budget),
        cells_(matrix.monomials.size()),
        pivots_(matrix.monomials.size()) {
    charge(budget, 300 + 20 * cells_.size());
    for (std::uint32_t column = 0; column < pivots_.size(); ++column) {
      const Matrix::Row& row = matrix.reducers[column];
      if (row.size == 0) {
        free_.push_back(column);
      } else {
        pivots_[column] = {matrix.columns(row), coefficients[row.polynomial].data()};
      }
    }
  }

  /// Loads and reduces rows of the matrix from `first` on; returns how many.
  std::size_t reduce_from(std::size_t first) {
    const std::size_t count = std::min(lanes, matrix_.rows.size() - first);
    for (std::size_t lane = 0; lane < count; ++lane) load(lane, matrix_.rows[first + lane]);
    reduce();
    return count;
  }

  /// Draws a random linear form that vanishes on all pivots so far.
  void draw_form() {
    form_.resize(cells_.size());
    for (std::size_t column = form_.size(); column-- > 0;) {
      const Pivot pivot = pivots_[column];
      form_[column] = 0;
      form_[column] = pivot.columns.empty() ? field_.reduce(random_.next())
                                            : field_.minus_product(0, 1, form_at(pivot));
    }
  }

  /// True for a row in the span of the pivots that the form was drawn for, and for another with a
  /// chance of one in the prime.
  [[nodiscard]] bool seems_spanned(const Matrix::Row& row) {
    return !form_.empty() &&
           form_at({matrix_.columns(row), coefficients_[row.polynomial].data()}) == 0;
  }

  void load(std::size_t lane, const Matrix::Row& row) {
    load(lane, matrix_.columns(row), coefficients_[row.polynomial]);
  }

  void load(std::size_t lane, std::span<const std::uint32_t> columns,
            std::span<const Residue> values) {
    charge(budget_, columns.size());
    for (std::size_t k = 0; k < columns.size(); ++k) cells_[columns[k]][lane] = values[k];
    if (!columns.empty()) start_ = std::min<std::size_t>(start_, columns.front());
  }

  /// Clears every column that has a pivot.
  void reduce() {
    for (; start_ < cells_.size(); ++start_) {
      if (!pivots_[start_].columns.empty()) clear(start_);
    }
  }

  /// Appends a reduced lane to `row`, and leaves the lane zero.
  /// Returns the products that the lane took.
  Work unload(std::size_t lane, SparseRow<Residue>& row) {
    const std::size_t before = row.columns.size();
    for (const std::uint32_t column : free_) {
      const std::uint64_t cell = std::exchange(cells_[column][lane], 0);
      const Residue value = cell == 0 ? 0 : field_.reduce(cell);
      if (value == 0) continue;
      row.columns.push_back(column);
      row.coefficients.push_back(value);
    }
    const std::size_t added = row.columns.size() - before;
    unloaded_ += added;
    give_up_unless(unloaded_ * 2 * sizeof(Residue) < max_bytes);
    charge(budget_, 100 + 2 * free_.size() + 6 * added);
    return std::exchange(operations_[lane], 0) + cells_.size() + 8 * added;
  }

  /// Adds a monic pivot, whose storage must outlive its use, and reduces the lanes by it.
  void add_pivot(const SparseRow<Residue>& row) {
    const std::uint32_t column = row.columns.front();
    pivots_[column] = {row.columns, row.coefficients.data()};
    clear(column);
  }

 private:
  using Cell = std::array<std::uint64_t, lanes>;  // Each in [0, prime^2).
  struct Pivot {
    std::span<const std::uint32_t> columns;
    const Residue* values = nullptr;
  };

  Residue form_at(Pivot row) {
    charge(budget_, 20 + row.columns.size() / 2);
    std::uint64_t low = 0, high = 0;
    for (std::size_t k = 0; k < row.columns.size(); ++k) {
      const std::uint64_t product = std::uint64_t{row.values[k]} * form_[row.columns[k]];
      low += product & 0xffff'ffffU;
      high += product >> 32U;
    }
    return field_.reduce((std::uint64_t{field_.reduce(high)} << 32U) + low);
  }

  void clear(std::size_t column) {
    std::uint64_t any = 0;
    for (const std::uint64_t cell : cells_[column]) any |= cell;
    const Pivot pivot = pivots_[column];
    charge(budget_, any == 0 ? 2 : 20 + 2 * pivot.columns.size());
    if (any == 0) return;
    std::array<Residue, lanes> factors{};
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      factors[lane] = field_.reduce(std::exchange(cells_[column][lane], 0));
      operations_[lane] += factors[lane] == 0 ? 0 : 8 + pivot.columns.size();
    }
    subtract_multiples(cells_.data(), pivot, factors, std::uint64_t{field_.prime} * field_.prime);
  }

  ISOROOT_ALSO_FOR_AVX2 static void subtract_multiples(Cell* cells, Pivot pivot,
                                                       std::array<Residue, lanes> factors,
                                                       std::uint64_t square) {
    for (std::size_t k = 1; k < pivot.columns.size(); ++k) {
      Cell& cell = cells[pivot.columns[k]];
      const Residue value = pivot.values[k];
#pragma GCC unroll 1
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const std::uint64_t difference = cell[lane] - std::uint64_t{factors[lane]} * value;
        cell[lane] = difference + (square & (0 - (difference >> 63U)));
      }
    }
  }

  const Matrix& matrix_;
  const Residues& coefficients_;
  Field field_;
  Budget& budget_;
  std::vector<Cell> cells_;
  std::vector<Pivot> pivots_;
  std::vector<std::uint32_t> free_;  // The columns without a reducer.
  std::size_t start_ = 0;            // No column before this one needs clearing.
  std::size_t unloaded_ = 0;
  std::array<Work, lanes> operations_{};
  std::vector<Residue> form_;
  Random random_{field_.prime, cells_.size()};
};

}  // namespace

std::vector<SparseRow<Residue>> remainders(const Matrix& matrix, const Residues& coefficients,
                                           Field field, Budget& budget) {
  RowBlock block(matrix, coefficients, field, budget);
  std::vector<SparseRow<Residue>> rows(matrix.rows.size());
  for (std::size_t first = 0; first < rows.size(); first += RowBlock::lanes) {
    const std::size_t count = block.reduce_from(first);
    for (std::size_t lane = 0; lane < count; ++lane) block.unload(lane, rows[first + lane]);
  }
  return rows;
}

ModularEchelon echelon(const Matrix& matrix, const Residues& coefficients, Field field,
                       Budget& budget) {
  RowBlock block(matrix, coefficients, field, budget);
  ModularEchelon result;
  std::vector<SparseRow<Residue>> rows;
  SparseRow<Residue> row;
  const Work before = budget.spent();
  // Most rows reduce to zero. Once those have cost as much as a form does, a new form tells many of
  // the others beforehand. A row that is skipped by mistake can only make a count too great.
  const Work form_cost = field.prime >> 30U == 0
                             ? unlimited_work
                             : matrix.entries.size() / 2 + 20 * matrix.monomials.size();
  Work wasted = 0;
  for (std::uint32_t next = 0; next < matrix.rows.size();) {
    // Later rows start further left and meet more pivots, but may be skipped.
    const auto left = static_cast<double>(matrix.rows.size() - next);
    expect_work(budget, static_cast<double>(budget.spent() - before) / (next + 1) * left / 2);
    if (wasted > form_cost) {
      block.draw_form();
      wasted = 0;
    }
    std::array<std::uint32_t, RowBlock::lanes> sources{};
    std::size_t count = 0;
    for (; count < sources.size() && next < matrix.rows.size(); ++next) {
      if (block.seems_spanned(matrix.rows[next])) continue;
      block.load(count, matrix.rows[next]);
      sources[count++] = next;
    }
    const Work start = budget.spent();
    block.reduce();
    const Work for_each = (budget.spent() - start) / RowBlock::lanes;
    for (std::size_t lane = 0; lane < count; ++lane) {
      row.columns.clear();
      row.coefficients.clear();
      const Work operations = block.unload(lane, row);
      if (row.columns.empty()) {
        wasted += for_each;
        continue;
      }
      result.operations += operations;
      const Residue scale = field.inverse(row.coefficients.front());
      for (Residue& value : row.coefficients) value = field.times(value, scale);
      rows.push_back(row);
      block.add_pivot(rows.back());
      result.sources.push_back(sources[lane]);
    }
  }

  // Back substitution: the tail of each row is reduced by the others.
  std::sort(rows.begin(), rows.end(),
            [](const auto& a, const auto& b) { return a.columns.front() < b.columns.front(); });
  for (std::size_t first = 0; first < rows.size(); first += RowBlock::lanes) {
    const std::size_t count = std::min(RowBlock::lanes, rows.size() - first);
    for (std::size_t lane = 0; lane < count; ++lane) {
      const SparseRow<Residue>& old = rows[first + lane];
      block.load(lane, std::span(old.columns).subspan(1), std::span(old.coefficients).subspan(1));
    }
    block.reduce();
    for (std::size_t lane = 0; lane < count; ++lane) {
      row.columns = {rows[first + lane].columns.front()};
      row.coefficients = {1};
      result.operations += block.unload(lane, row);
      result.rows.push_back(row);
    }
  }
  return result;
}

}  // namespace isoroot::groebner
