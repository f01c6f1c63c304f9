#include "count/groebner/minimal_polynomial.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/random.hpp"
#include "count/groebner/limits.hpp"

namespace isoroot::groebner {
namespace {

/// For fewer than 2^30 terms. The halves of the products are summed apart, so nothing overflows.
Residue dot(std::span<const Residue> a, const Residue* b, Field field) {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    const std::uint64_t product = std::uint64_t{a[k]} * b[k];
    low += product & 0xffff'ffffU;
    high += product >> 32U;
  }
  return field.reduce((std::uint64_t{field.reduce(high)} << 32U) + low);
}

/// The standard monomials, the greatest first.
std::vector<Id> list_standard(Basis& basis, Budget& budget) {
  Monomials& monomials = basis.monomials;
  std::vector<Id> list{Monomials::one};
  for (std::size_t v = 0; v < monomials.unknowns(); ++v) {
    const Id x = monomials.variable(v);
    for (std::size_t k = 0; k < list.size(); ++k) {
      charge(budget, 50 + 8 * monomials.width() + basis.leads().size());
      const Id m = monomials.product(list[k], x);
      const auto divides = [&](Id lead) { return monomials.divides(lead, m); };
      if (std::none_of(basis.leads().begin(), basis.leads().end(), divides)) list.push_back(m);
    }
  }
  std::sort(list.begin(), list.end(), [&](Id a, Id b) { return monomials.greater(a, b); });
  return list;
}

/// A row of a square matrix, without the zeros at its ends.
struct Band {
  std::size_t first = 0;
  std::vector<Residue> values;
};

/// Row k is the normal form of a random linear form times standard monomial k.
std::vector<Band> multiplication_matrix(const ModularBasis& modular, Random& random,
                                        Budget& budget) {
  Basis basis = modular.basis;
  Residues coefficients = modular.coefficients;
  const std::vector<Id> standard = list_standard(basis, budget);
  std::vector<Id> support;
  coefficients.emplace_back();
  for (std::size_t v = 0; v <= basis.monomials.unknowns(); ++v) {
    const bool constant = v == basis.monomials.unknowns();
    support.push_back(constant ? Monomials::one : basis.monomials.variable(v));
    coefficients.back().push_back(1 + static_cast<Residue>(random.below(modular.field.prime - 1)));
  }
  const std::uint32_t form = basis.add(std::move(support));
  Selection selection;
  for (const Id m : standard) selection.rows.push_back({form, m});
  const Matrix matrix = basis.matrix(selection, budget);

  std::vector<std::size_t> index(basis.monomials.size());
  for (std::size_t k = 0; k < standard.size(); ++k) index[standard[k]] = k;
  const auto place = [&](std::uint32_t column) { return index[matrix.monomials[column]]; };
  std::vector<Band> bands;
  for (const SparseRow<Residue>& row : remainders(matrix, coefficients, modular.field, budget)) {
    Band& band = bands.emplace_back();
    if (row.columns.empty()) continue;
    band.first = place(row.columns.front());
    band.values.resize(place(row.columns.back()) + 1 - band.first);
    charge(budget, band.values.size());
    for (std::size_t k = 0; k < row.columns.size(); ++k) {
      band.values[place(row.columns[k]) - band.first] = row.coefficients[k];
    }
  }
  return bands;
}

/// Berlekamp and Massey: the characteristic polynomial of the shortest linear recurrence.
Univariate shortest_recurrence(std::span<const Residue> sequence, Field field, Budget& budget) {
  // Both polynomials are monic. `failed` is the last recurrence that had to be lengthened; its
  // error, `failure`, has been followed by `gap` terms.
  Univariate current{1};
  Univariate failed{1};
  Residue failure = 1;
  std::size_t gap = 1;
  for (std::size_t n = 0; n < sequence.size(); ++n, ++gap) {
    charge(budget, 150 + 3 * current.size());
    const Residue error = dot(current, &sequence[n + 1 - current.size()], field);
    if (error == 0) continue;
    const std::size_t size = std::max(current.size(), failed.size() + gap);
    Univariate next(size - current.size());
    next.insert(next.end(), current.begin(), current.end());
    const Residue factor = field.times(error, field.inverse(failure));
    Residue* target = &next[size - gap - failed.size()];
    for (std::size_t k = 0; k < failed.size(); ++k) {
      target[k] = field.minus_product(target[k], factor, failed[k]);
    }
    if (size > current.size()) {
      failed = std::move(current);
      failure = error;
      gap = 0;
    }
    current = std::move(next);
  }
  return current;
}

}  // namespace

// Wiedemann's method: the values of a random functional at the powers of the form.
Univariate minimal_polynomial(const ModularBasis& modular, std::uint64_t degree, std::uint64_t seed,
                              Budget& budget) {
  give_up_unless(degree <= max_bytes / sizeof(Residue) / degree);
  Random random(seed);
  const std::vector<Band> matrix = multiplication_matrix(modular, random, budget);
  std::vector<Residue> functional(matrix.size());
  std::vector<Residue> next(matrix.size());
  for (Residue& value : functional) value = modular.field.reduce(random.next());
  std::vector<Residue> sequence;
  while (sequence.size() < 2 * matrix.size()) {
    sequence.push_back(functional.back());  // The last standard monomial is 1.
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      charge(budget, 8 + matrix[k].values.size() / 4);
      next[k] = dot(matrix[k].values, &functional[matrix[k].first], modular.field);
    }
    functional.swap(next);
  }
  return shortest_recurrence(sequence, modular.field, budget);
}

Univariate repeated_part(Univariate f, Field field, Budget& budget) {
  Univariate g;
  for (std::size_t k = 1; k < f.size(); ++k) g.push_back(field.times(field.reduce(k), f[k]));
  for (;; f.swap(g)) {
    while (!g.empty() && g.back() == 0) g.pop_back();
    if (g.empty()) return f;
    const Residue scale = field.inverse(g.back());
    for (; f.size() >= g.size(); f.pop_back()) {
      charge(budget, 50 + 2 * g.size());
      const Residue factor = field.times(f.back(), scale);
      Residue* target = &f[f.size() - g.size()];
      for (std::size_t k = 0; k < g.size(); ++k) {
        target[k] = field.minus_product(target[k], factor, g[k]);
      }
    }
  }
}

}  // namespace isoroot::groebner
