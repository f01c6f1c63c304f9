#include "homotopy/search/singular.hpp"

#include <algorithm>

#include "homotopy/track/deflation.hpp"
#include "number/decimal.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/reduce/reduce.hpp"
#include "proof/roots/zero_test.hpp"

namespace isoroot {
namespace {

// In the written system's units, down to the place of `unit`.
std::string rounded_text(const Float& x, const Float& unit, std::int64_t shift) {
  const Decimal value = nearest_decimal(ldexp(x, shift), place_below(ldexp(unit, shift)));
  return value.digits.is_zero() ? "0" : value.to_string();
}

// False if the rows of the Jacobian are shown to be independent there.
bool may_be_singular(const std::vector<Polynomial>& equations, const std::vector<Rational>& x) {
  constexpr Work most_work = 100'000'000;
  std::vector<Polynomial> rows;
  for (const Polynomial& p : equations) {
    std::vector<Term> row;
    for (const Term& term : p.terms()) {
      for (const auto& [j, exponent] : term.monomial) {
        const Polynomial slope(
            std::vector<Term>{{lowered(term.monomial, j), term.coefficient * exponent}});
        row.push_back({{{j, 1}}, evaluate(slope, x)});
      }
    }
    rows.emplace_back(std::move(row));
  }
  Budget budget(most_work);
  const std::optional<std::vector<Polynomial>> independent = reduce(std::move(rows), budget);
  return !independent || independent->size() < x.size();
}

std::optional<std::vector<Rational>> rational_centre(const Problem& problem, const Point& z,
                                                     const Float& error) {
  Box<Float> box;
  for (const Complex<Float>& c : z) {
    if (abs(c.im) > error) return std::nullopt;
    box.push_back(around(c.re, error));
  }
  // A simple root close by must not lend the cluster its place.
  std::optional<std::vector<Rational>> point = rational_root_in(problem, box);
  return point && may_be_singular(problem.forms[0].equations, *point) ? point : std::nullopt;
}

}  // namespace

bool may_lie_in(const Region& region, const Unresolved& root, int digits) {
  const bool is_exact = !root.exact.empty();
  for (std::size_t j = 0; j < root.near.size(); ++j) {
    const Rational x =
        is_exact ? Rational(root.exact[j]) : Decimal::parse(root.near[j].real).to_rational();
    const Rational error = is_exact ? Rational() : (abs(x) + 1) / power_of_ten(digits);
    if (root.near[j].imaginary != "0" ||
        region.place_of(j, x - error, x + error) == Decision::outside)
      return false;
  }
  return true;
}

std::optional<std::vector<Rational>> rational_root_in(const Problem& problem, const Box<Float>& x) {
  std::vector<Rational> point;
  for (const Interval<Float>& side : unscaled(x, problem.shifts)) {
    const std::optional<Rational> value = telling_fraction(side, problem.written.equations);
    if (!value) return std::nullopt;
    point.push_back(*value);
  }
  for (const Polynomial& p : problem.written.equations) {
    if (!evaluate(p, point).is_zero()) return std::nullopt;
  }
  return point;
}

std::optional<Unresolved> locate_singular(const Problem& problem, const Cluster& cluster,
                                          int digits, const Stop& stop) {
  const Float accuracy = Float::from(ratio(1, power_of_ten(digits + 1)), Float::least_precision);
  Point z = cluster.centre;
  const Float doubt = sqrt(cluster.error * cluster.radius) * 16.0;
  std::vector<Float> units;
  for (std::size_t j = 0; j < z.size(); ++j) {
    const Float one = power_of_two(std::min<std::int64_t>(0, -problem.shifts[j]));
    const Float size = size_of(z[j]);
    units.push_back(accuracy * (size > doubt ? size : one));
  }
  const Float finest = std::ranges::min(units);
  const auto bits = static_cast<int>(norm_of(z).magnitude() > 0 ? norm_of(z).magnitude() : 0) +
                    static_cast<int>(std::max<std::int64_t>(0, 8 - finest.magnitude()));
  std::optional<std::vector<Rational>> exact = rational_centre(problem, z, cluster.error * 4.0);
  if (!exact) exact = rational_centre(problem, z, doubt);
  if (!exact && cluster.error * 16.0 > finest) {
    std::optional<Point> better =
        deflate(problem.forms[problem.lowest_form].scaled, z, cluster.error, bits, stop);
    if (!better) return std::nullopt;
    z = std::move(*better);
    exact = rational_centre(problem, z, finest);
  }
  Unresolved root{Unresolved::Kind::singular, {}, static_cast<int>(cluster.members.size()), {}};
  for (std::size_t j = 0; j < z.size(); ++j) {
    const std::int64_t shift = problem.shifts[j];
    if (exact) {
      root.exact.push_back((*exact)[j].str());
      z[j] = {ldexp(Float::from((*exact)[j], bits + 64), -shift), {}};
    }
    root.near.push_back(
        {rounded_text(z[j].re, units[j], shift), rounded_text(z[j].im, units[j], shift)});
  }
  return root;
}

Unresolved unresolved_near(const Problem& problem, Unresolved::Kind kind, const Point& z) {
  // A lost path's point may be anything; one that is absurdly far says nothing.
  constexpr std::int64_t farthest = 100'000;
  Unresolved entry{kind, {}, 0, {}};
  if (norm_of(z).magnitude() > farthest) return entry;
  for (std::size_t j = 0; j < z.size(); ++j) {
    const Float unit = (size_of(z[j]) + 1.0) * 1e-6;
    const std::int64_t shift = problem.shifts[j];
    entry.near.push_back({rounded_text(z[j].re, unit, shift), rounded_text(z[j].im, unit, shift)});
  }
  return entry;
}

}  // namespace isoroot
