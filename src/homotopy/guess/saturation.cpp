#include "homotopy/guess/saturation.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/random.hpp"
#include "proof/count/groebner/limits.hpp"
#include "proof/count/groebner/modular_basis.hpp"

namespace isoroot {
namespace groebner {
namespace {

/// A random residue has such a fraction about once in a thousand times.
std::optional<Rational> short_fraction(Residue a, Field field) {
  constexpr std::int64_t longest = 1000;
  std::pair<std::int64_t, std::int64_t> older{field.prime, 0};
  std::pair<std::int64_t, std::int64_t> newer{a, 1};
  while (newer.first > longest) {
    const std::int64_t quotient = older.first / newer.first;
    older = std::exchange(
        newer, {older.first - quotient * newer.first, older.second - quotient * newer.second});
  }
  if (std::abs(newer.second) > longest) return std::nullopt;
  return ratio(newer.first, newer.second);
}

/// Guesses polynomials of the saturation of J, which has J's Hilbert function in high degrees. It
/// describes the geometry alone, so its numbers are often short where J's are long. They are the f
/// for which f q lies in J, for one random form q of high degree.
class SaturationGuess {
 public:
  SaturationGuess(ModularBasis j, std::uint64_t seed, Budget& budget)
      : j_(std::move(j)), table_(j_.basis.monomials), budget_(budget) {
    std::uint32_t highest = 1;
    for (const Id lead : j_.basis.leads()) highest = std::max(highest, table_.degree(lead));
    Random random(seed);
    std::vector<Id> support;
    std::vector<Residue>& weights = j_.coefficients.emplace_back();
    for (std::size_t v = 0; v < table_.unknowns(); ++v) {
      if (std::ranges::count(j_.basis.leads(), table_.variable(v)) > 0) continue;
      free_.push_back(table_.variable(v));
      std::vector<std::uint32_t> exponents(table_.unknowns());
      exponents[v] = highest;
      support.push_back(table_.make(exponents));
      weights.push_back(static_cast<Residue>(1 + random.below(j_.field.prime - 1)));
    }
    q_ = j_.basis.add(std::move(support));
  }

  /// Appends those of one degree whose coefficients are short fractions.
  void add_guesses(std::uint32_t degree, std::vector<Polynomial>& guesses) {
    const std::vector<Id> monomials = free_monomials(degree);
    Selection selection;
    for (const Id m : monomials) selection.rows.push_back({q_, m});
    const Matrix matrix = j_.basis.matrix(selection, budget_);
    const std::size_t width = matrix.monomials.size();
    // Each row is a remainder, and then the combination of monomials that it comes from.
    std::vector<std::pair<std::size_t, std::vector<Residue>>> pivots;
    std::size_t own = width;
    for (const SparseRow<Residue>& remainder :
         remainders(matrix, j_.coefficients, j_.field, budget_)) {
      std::vector<Residue> row(width + monomials.size());
      give_up_unless(sizeof(Residue) * row.size() * pivots.size() < max_bytes);
      for (std::size_t k = 0; k < remainder.columns.size(); ++k)
        row[remainder.columns[k]] = remainder.coefficients[k];
      row[own++] = 1;
      for (const auto& [column, pivot] : pivots) eliminate(row, pivot, column);
      const std::size_t first = std::ranges::find_if(row, std::identity()) - row.begin();
      if (first < width) {
        pivots.emplace_back(first, std::move(row));
      } else if (std::optional<Polynomial> p = lifted(std::span(row).subspan(width), monomials)) {
        guesses.push_back(std::move(*p));
      }
    }
  }

 private:
  /// In the unknowns that no linear form gives, with the least first.
  std::vector<Id> free_monomials(std::uint32_t degree) {
    constexpr std::size_t most_monomials = 2000;
    std::set<Id> monomials = {Monomials::one};
    for (std::uint32_t d = 0; d < degree; ++d) {
      for (const Id m : std::exchange(monomials, {})) {
        charge(budget_, 100 * free_.size());
        for (const Id v : free_) monomials.insert(table_.product(m, v));
        if (monomials.size() > most_monomials) return {};
      }
    }
    std::vector<Id> sorted(monomials.begin(), monomials.end());
    std::ranges::sort(sorted, [&](Id a, Id b) { return table_.greater(b, a); });
    return sorted;
  }

  void eliminate(std::vector<Residue>& row, const std::vector<Residue>& pivot, std::size_t column) {
    if (row[column] == 0) return;
    charge(budget_, row.size());
    const Residue factor = j_.field.times(row[column], j_.field.inverse(pivot[column]));
    for (std::size_t k = column; k < row.size(); ++k) {
      if (pivot[k] != 0) row[k] = j_.field.minus_product(row[k], factor, pivot[k]);
    }
  }

  [[nodiscard]] std::optional<Polynomial> lifted(std::span<const Residue> coefficients,
                                                 const std::vector<Id>& monomials) const {
    std::vector<Term> terms;
    for (std::size_t k = 0; k < monomials.size(); ++k) {
      if (coefficients[k] == 0) continue;
      std::optional<Rational> coefficient = short_fraction(coefficients[k], j_.field);
      if (!coefficient) return std::nullopt;
      Monomial m;
      for (std::uint32_t v = 0; v < table_.unknowns(); ++v) {
        if (const std::uint32_t exponent = table_.exponent(monomials[k], v))
          m.push_back({v, exponent});
      }
      terms.push_back({std::move(m), std::move(*coefficient)});
    }
    return Polynomial(std::move(terms));
  }

  ModularBasis j_;
  Monomials& table_;
  Budget& budget_;
  std::vector<Id> free_;
  std::uint32_t q_ = 0;
};

}  // namespace
}  // namespace groebner

std::optional<RootBound> residual_bound(const Residual& residual, std::uint64_t roots,
                                        std::uint64_t seed, Budget& modular, Budget& exact) {
  const std::optional<ModularCount> j =
      count_modulo(residual.coefficients(), residual.unknowns(), residual.prime(), modular);
  try {
    if (!j || !residual.is_at_most(roots, j->basis->basis, modular)) return std::nullopt;
    std::set<std::uint32_t> degrees;
    for (const Polynomial& p : residual.coefficients()) degrees.insert(p.degree());
    groebner::SaturationGuess guess(*j->basis, seed, exact);
    std::vector<Polynomial> further;
    for (const std::uint32_t degree : degrees) guess.add_guesses(degree, further);
    return RootBound::residual_count(residual, roots, std::move(further), exact);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

}  // namespace isoroot
