// Wiedemann's method takes the values of a functional at g, g l, g l^2, ... for a random form l.
// Their recurrence is the minimal polynomial of l on the ideal that g generates, and a root's
// multiplicity in it is the root's order. The values at x_j g l^k give the coordinates.
//
// With finitely many roots g is 1. Beside a curve it is a random element whose multiples by powers
// of l keep a bounded degree. Such a g vanishes on the curve, and at no isolated root.
#include "homotopy/guess/quotient.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {
namespace {

constexpr std::size_t most_standard = 8192;
// Beside a curve, so many monomials cost a few milliseconds for each prime.
constexpr std::size_t cheap_standard = 200;

// A row of a matrix, without the zeros at its ends.
struct Band {
  std::size_t first = 0;
  std::vector<Residue> values;
};
using Functional = std::vector<Residue>;

Functional values_at(const std::vector<Band>& bands, const Functional& functional,
                     const UnivariateRing& ring) {
  Functional values;
  values.reserve(bands.size());
  for (const Band& band : bands) {
    charge(ring.budget, 8 + band.values.size() / 4);
    values.push_back(dot(band.values, functional.data() + band.first, ring.field));
  }
  return values;
}

// Berlekamp and Massey: the monic characteristic polynomial of the shortest linear recurrence.
Univariate shortest_recurrence(std::span<const Residue> sequence, const UnivariateRing& ring) {
  const Field field = ring.field;
  // Both polynomials are monic. `failed` is the last recurrence that had to be lengthened; its
  // error, `failure`, has been followed by `gap` terms.
  Univariate current{1};
  Univariate failed{1};
  Residue failure = 1;
  std::size_t gap = 1;
  for (std::size_t n = 0; n < sequence.size(); ++n, ++gap) {
    charge(ring.budget, 150 + 3 * current.size());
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

// The minimal polynomial f, and then for each probe the polynomial part of f times the series of
// its values. The first probe must have a recurrence of at most `length` terms.
std::vector<Univariate> generating_functions(const std::vector<Band>& products,
                                             const std::vector<Band>& probes, Functional functional,
                                             std::size_t length, const UnivariateRing& ring) {
  std::vector<std::vector<Residue>> series(probes.size());
  for (std::size_t k = 0; k < 2 * length; ++k) {
    for (std::size_t j = 0; j < (k < length ? probes.size() : 1); ++j) {
      charge(ring.budget, 8 + probes[j].values.size() / 4);
      series[j].push_back(dot(probes[j].values, functional.data() + probes[j].first, ring.field));
    }
    functional = values_at(products, functional, ring);
  }
  std::vector<Univariate> result{shortest_recurrence(series[0], ring)};
  give_up_unless(result[0].size() <= length + 1);
  for (const std::vector<Residue>& values : series) {
    Univariate numerator;
    for (std::size_t k = 1; k < result[0].size(); ++k)
      numerator.push_back(dot(std::span(result[0]).subspan(k), values.data(), ring.field));
    while (!numerator.empty() && numerator.back() == 0) numerator.pop_back();
    result.push_back(std::move(numerator));
  }
  return result;
}

// A random vector on which every functional of the queue vanishes, and every one that arises from
// those by multiplication with the form; and the dimension of the space of such vectors.
std::pair<std::vector<Residue>, std::size_t> common_kernel(std::deque<Functional> queue,
                                                           const std::vector<Band>& products,
                                                           const UnivariateRing& ring,
                                                           Random& random) {
  const Field field = ring.field;
  const std::size_t size = products.size();
  const std::uint64_t square = std::uint64_t{field.prime} * field.prime;
  std::vector<Functional> pivots(size);  // By their first column, where they are 1.
  std::size_t dimension = size;
  for (; !queue.empty(); queue.pop_front()) {
    std::vector<std::uint64_t> row(queue.front().begin(), queue.front().end());  // Below `square`.
    for (std::size_t k = 0; k < size; ++k) {
      const Residue value = field.reduce(row[k]);
      charge(ring.budget, value == 0 ? 2 : 4 + (size - k) / 3);
      if (value == 0) continue;
      if (pivots[k].empty()) {
        const Residue scale = field.inverse(value);
        pivots[k].resize(size);
        for (std::size_t j = k; j < size; ++j)
          pivots[k][j] = field.times(field.reduce(row[j]), scale);
        queue.push_back(values_at(products, pivots[k], ring));
        --dimension;
        break;
      }
      const Residue* pivot = pivots[k].data();
      for (std::size_t j = k + 1; j < size; ++j) {
        const std::uint64_t difference = row[j] - std::uint64_t{value} * pivot[j];
        row[j] = difference + (square & (0 - (difference >> 63U)));
      }
    }
  }
  std::vector<Residue> vector(size);
  for (std::size_t k = size; k-- > 0;) {
    vector[k] = pivots[k].empty() ? field.reduce(random.next())
                                  : field.minus_product(0, 1, dot(pivots[k], vector.data(), field));
  }
  return {std::move(vector), dimension};
}

// Drops the points where g vanishes, which lie on the curve. With each of its monomials, the
// greatest first, g has all their divisors.
void drop_embedded(ModularPoints& points, std::span<const Id> support, std::span<const Residue> g,
                   Monomials monomials, const UnivariateRing& ring) {
  std::map<Id, Univariate> values{{Monomials::one, {1}}};
  Univariate sum;
  for (std::size_t k = support.size(); k-- > 0;) {
    const Id m = support[k];
    if (m != Monomials::one) {
      std::size_t v = 0;
      while (monomials.exponent(m, v) == 0) ++v;
      const Univariate& lower = values.at(monomials.quotient(m, monomials.variable(v)));
      values[m] = ring.remainder(ring.product(lower, points.coordinates[v]), points.polynomial);
    }
    sum = ring.minus_multiple(std::move(sum), g[k], values[m]);
  }
  points.polynomial = ring.quotient(points.polynomial, ring.gcd(points.polynomial, sum));
  for (Univariate& x : points.coordinates) x = ring.remainder(std::move(x), points.polynomial);
}

}  // namespace

Quotient::Quotient(const ModularBasis& modular, Budget& budget) : basis_(modular.basis) {
  Monomials& monomials = basis_.monomials;
  const bool finite = finitely_many_standard(monomials, basis_.leads(), budget);
  // The isolated part mostly ends below the degree of the basis, and should below that of its lcm.
  std::uint32_t likely = 0;
  Id lcm = Monomials::one;
  for (const Id lead : basis_.leads()) {
    if (lead == Monomials::one) return;
    if (finite) continue;
    likely = std::max(likely, monomials.degree(lead) + 1);
    lcm = monomials.lcm(lcm, lead);
  }
  for (std::vector<Id> last{Monomials::one}; !last.empty();) {
    standard_.insert(standard_.end(), last.begin(), last.end());
    give_up_unless(standard_.size() <= most_standard);
    const std::uint32_t degree = monomials.degree(last[0]);
    if (!finite && degree > likely &&
        (degree > monomials.degree(lcm) || standard_.size() > cheap_standard)) {
      border_ = last.size();
      break;
    }
    last = next_standard(last, basis_.leads(), monomials, budget);
  }
  std::ranges::sort(standard_, [&](Id a, Id b) { return monomials.greater(a, b); });

  std::vector<Id> linear;
  for (std::size_t v = 0; v < monomials.unknowns(); ++v) linear.push_back(monomials.variable(v));
  linear.push_back(Monomials::one);
  std::vector<Id> ordered = linear;
  std::ranges::sort(ordered, [&](Id a, Id b) { return monomials.greater(a, b); });
  const std::uint32_t form = basis_.add(std::move(ordered));
  const std::uint32_t generator =
      basis_.add({finite ? standard_.end() - 1 : standard_.begin() + border_, standard_.end()});
  Selection products;
  for (const Id m : std::span(standard_).subspan(border_)) products.rows.push_back({form, m});
  products_ = basis_.matrix(products, budget);
  Selection probes{{{generator, Monomials::one}}, {}};
  for (std::size_t v = 0; v < monomials.unknowns(); ++v)
    probes.rows.push_back({generator, linear[v]});
  probes_ = basis_.matrix(probes, budget);
  place_.resize(monomials.size());
  for (std::size_t k = 0; k < standard_.size(); ++k) place_[standard_[k]] = k;
}

std::optional<std::vector<ModularPoints>> Quotient::isolated_roots(Residues coefficients,
                                                                   const UnivariateRing& ring,
                                                                   Random& random) const {
  std::vector<ModularPoints> roots;
  if (standard_.empty()) return roots;
  const Field field = ring.field;
  const std::size_t size = standard_.size() - border_;
  const auto random_residues = [&](std::size_t count) {
    std::vector<Residue> values(count);
    for (Residue& value : values) value = 1 + static_cast<Residue>(random.below(field.prime - 1));
    return values;
  };
  // The normal forms below the border. Each monomial on it gives a functional.
  std::deque<Functional> on_border(border_, Functional(size));
  const auto normal_forms = [&](const Matrix& matrix) {
    std::vector<Band> bands;
    for (const SparseRow<Residue>& row : remainders(matrix, coefficients, field, ring.budget)) {
      Band& band = bands.emplace_back();
      for (std::size_t k = 0; k < row.columns.size(); ++k) {
        const std::size_t place = place_[matrix.monomials[row.columns[k]]];
        if (place < border_) {
          if (!on_border.empty()) on_border[place][bands.size() - 1] = row.coefficients[k];
          continue;
        }
        if (band.values.empty()) band.first = place - border_;
        band.values.resize(place - border_ - band.first);
        band.values.push_back(row.coefficients[k]);
      }
      charge(ring.budget, band.values.size());
    }
    return bands;
  };
  coefficients.push_back(random_residues(basis_.monomials.unknowns() + 1));
  const std::vector<Band> products = normal_forms(products_);
  auto [generator, dimension] =
      border_ == 0 ? std::pair(std::vector<Residue>{1}, size)
                   : common_kernel(std::exchange(on_border, {}), products, ring, random);
  coefficients.push_back(generator);
  const std::vector<Univariate> functions =
      generating_functions(products, normal_forms(probes_), random_residues(size), dimension, ring);

  // `at_least` has each root of at least this order once, and `rest` is what remains.
  Univariate rest = ring.gcd(functions[0], ring.derivative(functions[0]));
  Univariate at_least = ring.quotient(functions[0], rest);
  for (std::uint32_t order = 1; at_least.size() > 1; ++order) {
    Univariate higher = ring.gcd(rest, at_least);
    ModularPoints points{ring.quotient(at_least, higher), {}, order};
    rest = ring.quotient(std::move(rest), higher);
    at_least = std::move(higher);
    if (points.polynomial.size() == 1) continue;
    const Univariate scale = ring.inverse(functions[1], points.polynomial);
    if (scale.empty()) return std::nullopt;
    for (const Univariate& numerator : std::span(functions).subspan(2))
      points.coordinates.push_back(
          ring.remainder(ring.product(numerator, scale), points.polynomial));
    if (border_ > 0)
      drop_embedded(points, std::span(standard_).subspan(border_), generator, basis_.monomials,
                    ring);
    if (points.polynomial.size() > 1) roots.push_back(std::move(points));
  }
  return roots;
}

// The same method in the algebra of the points, with the trace for a functional.
std::optional<ModularPoints> represented_by(std::span<const std::int64_t> form,
                                            const ModularPoints& points,
                                            const UnivariateRing& ring) {
  const Univariate& f = points.polynomial;
  const std::size_t size = f.size() - 1;
  const auto times_t = [&](Univariate a) {
    if (!a.empty()) a.insert(a.begin(), 0);
    return ring.remainder(std::move(a), f);
  };
  std::vector<Band> probes{{0, {1}}};
  Univariate multiple;
  for (std::size_t j = 0; j < form.size(); ++j) {
    probes.push_back({0, points.coordinates[j]});
    multiple = ring.minus_multiple(std::move(multiple), residue_of(-form[j], ring.field),
                                   points.coordinates[j]);
  }
  std::vector<Band> products;
  Functional trace;
  for (Univariate slope = ring.derivative(f); trace.size() < size; slope = times_t(slope)) {
    trace.push_back(slope.size() == size ? slope.back() : 0);
    products.push_back({0, std::exchange(multiple, times_t(multiple))});
  }
  std::vector<Univariate> functions = generating_functions(products, probes, trace, size, ring);
  if (functions[0].size() != f.size()) return std::nullopt;
  return ModularPoints{
      std::move(functions[0]), {functions.begin() + 2, functions.end()}, points.order};
}

}  // namespace isoroot::groebner
