#include "proof/count/groebner/many_primes.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

#include "base/float_environment.hpp"
#include "number/target.hpp"
#include "proof/count/groebner/charged_integers.hpp"
#include "proof/count/groebner/trace.hpp"
#include "proof/count/groebner/univariate.hpp"

namespace isoroot::groebner {
namespace {

// Residues are whole doubles of at most half the prime plus 2 in size. A product of two is below
// 2^45, so a residue and 128 products add up without rounding.
constexpr std::uint32_t bits_of_a_prime = 23;
constexpr std::uint32_t least_lane_prime = 1U << bits_of_a_prime;
constexpr std::uint32_t greatest_lane_prime = least_lane_prime / 5 * 7;
constexpr int products_in_a_sum = 128;
constexpr std::uint64_t most_bits_of_primes = 4'000'000;  // Those primes have a little more.
constexpr std::size_t primes_at_once = 8;

/// One number for each prime. The alignment is spelt out, as code without AVX would assume less.
struct alignas(32) PerPrime {
  using Half [[gnu::vector_size(32)]] = double;
  Half low{}, high{};

  [[nodiscard]] double at(std::size_t lane) const { return lane < 4 ? low[lane] : high[lane - 4]; }
  void set(std::size_t lane, double value) {
    if (lane < 4) {
      low[lane] = value;
    } else {
      high[lane - 4] = value;
    }
  }
  [[nodiscard]] ISOROOT_INLINE bool is_zero() const {
    using Bits [[gnu::vector_size(32)]] = std::uint64_t;
    const Bits any = Bits(low) | Bits(high);
    return (any[0] | any[1] | any[2] | any[3]) << 1U == 0;
  }
};

/// Follows a trace modulo several primes side by side, so that the innermost loops are vectorised.
/// A row changes only by row operations, and no entry is taken for zero unless it is.
class PrimeLanes {
 public:
  PrimeLanes(const Trace& trace, Budget& budget)
      : trace_(trace), budget_(budget), coefficients_(trace.basis.size()) {
    std::size_t terms = 0;
    for (std::uint32_t k = 0; k < coefficients_.size(); ++k) terms += trace.basis.support(k).size();
    give_up_unless(terms * sizeof(PerPrime) < max_bytes);
  }

  /// Takes the next primes. True if, modulo each, the ideal has monic polynomials with all the
  /// leading monomials of the trace.
  [[nodiscard]] bool follow_with_next_primes() {
    for (std::size_t lane = 0; lane < primes_at_once; ++lane) {
      charge(budget_, 1500);
      for (last_prime_ += 2; !is_prime(last_prime_);) last_prime_ += 2;
      give_up_unless(last_prime_ < greatest_lane_prime);
      primes_.set(lane, last_prime_);
      reciprocals_.set(lane, 1.0 / last_prime_);
    }
    for (listed_ = 0; listed_ < trace_.equations.size(); ++listed_) {
      coefficients_[listed_].clear();
      for (const Integer& a : trace_.equations[listed_]) {
        charge(budget_, primes_at_once * 10 * words(a));
        PerPrime& image = coefficients_[listed_].emplace_back();
        for (std::size_t lane = 0; lane < primes_at_once; ++lane)
          image.set(lane, residue_of(a, field(lane)));
        shorten(image);
      }
    }
    return std::ranges::all_of(trace_.matrices, [&](const Matrix& m) { return follow(m); });
  }

 private:
  struct Pivot {  // Monic.
    std::span<const std::uint32_t> columns;
    const PerPrime* values = nullptr;
  };

  [[nodiscard]] Field field(std::size_t lane) const {
    return {static_cast<std::uint32_t>(primes_.at(lane))};
  }

  /// To a residue, which is 0 if the prime divides it.
  ISOROOT_INLINE void shorten(PerPrime& a) const {
    constexpr double whole = 0x1.8p52;  // Adding it rounds to a whole number.
    a.low -= (a.low * reciprocals_.low + whole - whole) * primes_.low;
    a.high -= (a.high * reciprocals_.high + whole - whole) * primes_.high;
  }

  /// Lists the reduced row echelon form of the remainders, if it has the expected monomials.
  bool follow(const Matrix& matrix) {
    charge(budget_, 200 + 6 * matrix.monomials.size());
    cells_.resize(matrix.monomials.size());
    pivots_.clear();
    for (const Matrix::Row& row : matrix.reducers) {
      if (row.size != 0 && row.polynomial < trace_.equations.size()) return false;  // Not monic.
      pivots_.push_back({matrix.columns(row), coefficients_[row.polynomial].data()});
    }
    if (rows_.size() < matrix.rows.size()) rows_.resize(matrix.rows.size());
    std::vector<SparseRow<PerPrime>*> order;
    for (const Matrix::Row& source : matrix.rows) {
      SparseRow<PerPrime>& row = rows_[order.size()];
      order.push_back(&row);
      reduce(matrix.columns(source), coefficients_[source.polynomial], row);
      charge(budget_, 600 + 4 * row.columns.size() + std::exchange(work_, 0));
      if (!make_monic(row)) return false;
      pivots_[row.columns.front()] = {row.columns, row.coefficients.data()};
    }
    std::ranges::sort(order, {}, [](const auto* row) { return row->columns.front(); });
    for (std::size_t k = order.size(); k-- > 0;) {
      SparseRow<PerPrime>& row = *order[k];
      Pivot& own = pivots_[row.columns.front()] = {};
      reduce(row.columns, row.coefficients, row);
      own = {row.columns, row.coefficients.data()};
      const auto monomial = [&](std::uint32_t column) { return matrix.monomials[column]; };
      if (!std::ranges::equal(row.columns, trace_.basis.support(listed_ + k), {}, monomial))
        return false;
      coefficients_[listed_ + k] = row.coefficients;
    }
    listed_ += order.size();
    return true;
  }

  /// Clears every column that has a pivot. The row may be the remainder's own.
  ISOROOT_ALSO_FOR_AVX2 void reduce(std::span<const std::uint32_t> columns,
                                    std::span<const PerPrime> values,
                                    SparseRow<PerPrime>& remainder) {
    const std::span<PerPrime> cells(cells_);
    for (std::size_t k = 0; k < columns.size(); ++k) cells[columns[k]] = values[k];
    const std::uint32_t first = columns.front();
    remainder.columns.clear();
    remainder.coefficients.clear();
    int products = 0;
    for (std::uint32_t column = first; column < cells.size(); ++column) {
      PerPrime& entry = cells[column];
      if (entry.is_zero()) continue;
      shorten(entry);
      if (entry.is_zero()) continue;
      const Pivot pivot = pivots_[column];
      work_ += 8 + pivot.columns.size();
      if (pivot.columns.empty()) {
        remainder.columns.push_back(column);
        remainder.coefficients.push_back(entry);
      }
      const PerPrime::Half low = entry.low, high = entry.high;
      entry.low = entry.high = PerPrime::Half{};
      for (std::size_t k = 1; k < pivot.columns.size(); ++k) {
        PerPrime& cell = cells[pivot.columns[k]];
        cell.low -= low * pivot.values[k].low;
        cell.high -= high * pivot.values[k].high;
      }
      if (pivot.columns.empty() || ++products % products_in_a_sum != 0) continue;
      for (PerPrime& cell : cells.subspan(column)) shorten(cell);
    }
    work_ += cells.size() - first;
  }

  /// False if the leading coefficient is 0 modulo one of the primes.
  ISOROOT_ALSO_FOR_AVX2 bool make_monic(SparseRow<PerPrime>& row) {
    if (row.columns.empty()) return false;
    PerPrime scale;
    for (std::size_t lane = 0; lane < primes_at_once; ++lane) {
      const double lead = row.coefficients.front().at(lane);
      if (lead == 0) return false;
      const auto positive = static_cast<Residue>(lead < 0 ? lead + primes_.at(lane) : lead);
      scale.set(lane, field(lane).inverse(positive));
    }
    for (PerPrime& value : row.coefficients) {
      value.low *= scale.low;
      value.high *= scale.high;
      shorten(value);
    }
    return true;
  }

  PerPrime primes_, reciprocals_;
  const Trace& trace_;
  Budget& budget_;
  Work work_ = 0;  // Not yet charged.
  std::uint32_t last_prime_ = least_lane_prime - 1;
  std::uint32_t listed_ = 0;
  std::vector<std::vector<PerPrime>> coefficients_;
  std::vector<PerPrime> cells_;  // All 0 between rows.
  std::vector<Pivot> pivots_;
  std::vector<SparseRow<PerPrime>> rows_;
};

std::uint64_t rounds_to_exceed(std::uint64_t bits) {
  return bits / (bits_of_a_prime * primes_at_once) + 1;
}

}  // namespace

std::optional<std::uint64_t> bits_of_bad_primes(const std::vector<Polynomial>& equations,
                                                std::size_t unknowns, Budget& budget) {
  // Projective space has the height (H_1 + ... + H_n) / 2, and H_k / log 2 < log2(n) + 2.
  std::uint64_t height = (unknowns * (std::bit_width(unknowns) + 2) + 1) / 2;
  std::uint64_t degree = 1;
  Monomials monomials(unknowns);
  for (const Polynomial& p : equations) {
    if (p.is_zero()) continue;
    const SparseRow<Integer> row = integer_row(p, monomials, budget);
    Integer square = 0;
    for (const Integer& a : row.coefficients) square += times(a, a, budget);
    const std::uint64_t d = std::max(monomials.degree(row.columns.front()), 1U);
    height = d * height + degree * static_cast<std::uint64_t>((bit_length(square) + 1) / 2);
    degree *= d;
    if (height > most_bits_of_primes) return std::nullopt;
  }
  return height;
}

Work work_of_primes(const ModularBasis& guide, std::uint64_t bits) {
  Work round = 15'000;
  for (const ModularBasis::Step& step : guide.steps)
    round += step.operations + 1000 * step.leads.size();
  return round * rounds_to_exceed(bits);
}

std::optional<std::uint64_t> bound_from_primes(const std::vector<Polynomial>& equations,
                                               const ModularBasis& guide, Budget& budget) {
  const FloatEnvironment environment;
  const std::optional<Trace> trace = Trace::of(equations, guide, budget);
  if (!trace) return std::nullopt;
  const auto bits = bits_of_bad_primes(equations, trace->basis.monomials.unknowns(), budget);
  if (!bits) return std::nullopt;
  // A round fails about once in a thousand times, unless it was the guide's prime that was unlucky.
  constexpr std::uint64_t spare_rounds = 3;
  PrimeLanes lanes(*trace, budget);
  for (std::uint64_t passed = 0, failed = 0; passed < rounds_to_exceed(*bits);) {
    ++(lanes.follow_with_next_primes() ? passed : failed);
    if (failed > passed + spare_rounds) return std::nullopt;
  }
  return count_standard(trace->basis.monomials, trace->basis.leads(), budget);
}

}  // namespace isoroot::groebner
