#include "homotopy/track/local_dimension.hpp"

#include <algorithm>
#include <map>

#include "number/dense.hpp"

namespace isoroot {
namespace {

using Series = std::map<Monomial, Complex<Float>>;

// p(z + w x) without the terms above that order, where w_j is about max(1, |z_j|).
Series taylor_series(const DyadicPolynomial& p, const Point& z, std::uint32_t order) {
  Series sum;
  for (const DyadicTerm& term : p) {
    Series series = {{{}, {term.coefficient.with_precision(128), {}}}};
    for (const Power& power : term.monomial) {
      const Complex<Float>& centre = z[power.variable];
      const Float unit = size_of(centre) + 1.0;
      for (std::uint32_t k = 0; k < power.exponent; ++k) {
        Series next;
        for (const auto& [m, c] : series) {
          next[m] = multiply_add(c, centre, next[m]);
          if (degree(m) == order) continue;
          Complex<Float>& higher = next[product(m, {{power.variable, 1}})];
          higher = multiply_add(unit, c, higher);
        }
        series = std::move(next);
      }
    }
    for (const auto& [m, c] : series) sum[m] = sum[m] + c;
  }
  return sum;
}

// Extends a numbering of the monomials up to some degree by those of the next.
void add_degree(std::map<Monomial, std::size_t>& monomials, std::size_t unknowns) {
  const std::map<Monomial, std::size_t> lower = monomials;
  for (const auto& entry : lower) {
    for (std::uint32_t j = 0; j < unknowns; ++j)
      monomials.try_emplace(product(entry.first, {{j, 1}}), monomials.size());
  }
}

// The rank of the multiples of the equations, cut off above that order.
std::size_t macaulay_rank(const DyadicSystem& f, const Point& z, std::uint32_t order,
                          const std::map<Monomial, std::size_t>& columns) {
  std::vector<std::complex<double>> matrix;
  for (const DyadicPolynomial& p : f) {
    const Series series = taylor_series(p, z, order);
    const Float scale = scale_at(p, z);
    for (const auto& entry : columns) {
      if (degree(entry.first) == order) continue;
      matrix.resize(matrix.size() + columns.size());
      for (const auto& [m, c] : series) {
        const auto column = columns.find(product(entry.first, m));
        if (m.empty() || column == columns.end()) continue;
        matrix[matrix.size() - columns.size() + column->second] = {(c.re / scale).to_double(),
                                                                   (c.im / scale).to_double()};
      }
    }
  }
  return dense_pivots(matrix, matrix.size() / columns.size(), columns.size(), 1e-11).rows.size();
}

}  // namespace

LocalDimension test_isolation(const DyadicSystem& f, const Point& z, std::size_t paths,
                              Budget& budget) {
  constexpr Work longest_step = 500'000'000;
  Work factors = 0;
  for (const DyadicPolynomial& p : f) factors += p.size() * degree(p);
  std::map<Monomial, std::size_t> columns = {{{}, 0}};
  std::size_t multiplicity = 1;
  for (std::uint32_t order = 1;; ++order) {
    const Work rows = f.size() * columns.size();
    if (rows * rows > longest_step) return LocalDimension::unknown;
    add_degree(columns, z.size());
    const Work work = 3 * rows * columns.size() * columns.size() + 2000 * factors * order;
    if (work > longest_step || !budget.spend(work)) return LocalDimension::unknown;
    const std::size_t nullity = columns.size() - macaulay_rank(f, z, order, columns);
    if (nullity > paths) return LocalDimension::positive;
    if (nullity <= multiplicity)
      return multiplicity == paths ? LocalDimension::zero : LocalDimension::unknown;
    multiplicity = nullity;
  }
}

}  // namespace isoroot
