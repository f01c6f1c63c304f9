#include "homotopy/schedule/formulation.hpp"

#include <utility>

#include "poly/scaling.hpp"

namespace isoroot {
namespace {

AffineMap change_of_scale(const Problem& problem, const std::vector<std::int64_t>& shifts) {
  AffineMap map;
  for (std::uint32_t j = 0; j < shifts.size(); ++j)
    map.rows.push_back({{{j, {power_of_two(shifts[j]), {}}}}, {}, power_of_two(problem.shifts[j])});
  return map;
}

// The problem's own scaling is the one that checkpoints hold their points in, so it stays.
void rescale(const Problem& problem, const Form& form, Formulation& result) {
  const std::vector<std::int64_t> shifts = robust_shifts(form.equations, problem.shifts);
  result.scaled.real = shifts == problem.shifts ? form.scaled : scaled(form.equations, shifts);
  if (shifts != problem.shifts) result.to_unknowns = change_of_scale(problem, shifts);
}

std::vector<std::int64_t> own_shifts(const std::vector<Polynomial>& equations) {
  return robust_shifts(equations, balancing_shifts(equations, equations.size()));
}

void scale_without_linear_equations(const Problem& problem, Formulation& result) {
  const std::size_t n = problem.unknowns();
  std::vector<const Polynomial*> given_by(n);
  for (const Polynomial& p : result.supports.linear())
    given_by[p.terms().front().monomial[0].variable] = &p;
  const std::vector<std::uint32_t>& place = result.supports.places();
  const std::vector<std::int64_t> shifts = own_shifts(result.supports.polynomials());
  result.scaled.real = scaled(result.supports.polynomials(), shifts);
  for (std::size_t j = 0; j < n; ++j) {
    AffineMap::Row& row = result.to_unknowns.rows.emplace_back();
    const auto add = [&](std::size_t unknown, const Integer& factor) {
      row.entries.push_back({place[unknown], {Float(factor, shifts[place[unknown]]), {}}});
    };
    row.divisor = power_of_two(problem.shifts[j]);
    if (given_by[j] == nullptr) {
      add(j, 1);
      continue;
    }
    for (const Term& term : given_by[j]->terms()) {
      if (term.monomial.empty()) {
        row.constant = Float(top(term.coefficient), 0);
      } else if (term.monomial[0].variable == j) {
        row.divisor = Float(-top(term.coefficient), problem.shifts[j]);
      } else {
        add(term.monomial[0].variable, top(term.coefficient));
      }
    }
  }
}

void scale_isotropic(const Problem& problem, Formulation& result) {
  const IsotropicSystem& system = result.supports.isotropic_system();
  const std::vector<std::int64_t> shifts = own_shifts(result.supports.polynomials());
  for (const DyadicPolynomial& sizes : scaled(result.supports.polynomials(), shifts)) {
    const GaussianPolynomial& p = system.equations[result.scaled.real.size()];
    DyadicPolynomial& real = result.scaled.real.emplace_back();
    DyadicPolynomial& imaginary = result.scaled.imaginary.emplace_back();
    for (const auto& [m, size] : sizes) {
      const Gaussian& c = p.at(m);
      const std::int64_t shift = size.magnitude() - bit_length(abs(c.re) + abs(c.im));
      if (!c.re.is_zero()) real.push_back({m, Float(c.re, shift)});
      if (!c.im.is_zero()) imaginary.push_back({m, Float(c.im, shift)});
    }
  }
  result.to_unknowns = change_of_scale(problem, shifts);
  std::vector<AffineMap::Row>& rows = result.to_unknowns.rows;
  for (const auto& [x, y, p, q] : system.circles) {
    rows[x].entries = {{x, {Float(p, shifts[x]), {}}}, {y, {Float(p, shifts[y]), {}}}};
    rows[y].entries = {{x, {{}, -Float(q, shifts[x])}}, {y, {{}, Float(q, shifts[y])}}};
  }
}

void add_rounded_numbers(AffineMap& map) {
  for (AffineMap::Row& row : map.rows) {
    row.rounded = (row.constant / row.divisor).to_double();
    for (AffineMap::Entry& entry : row.entries) {
      entry.rounded = {(entry.factor.re / row.divisor).to_double(),
                       (entry.factor.im / row.divisor).to_double()};
    }
  }
}

}  // namespace

std::vector<double> AffineMap::point(std::vector<double> y) const {
  if (rows.empty()) return y;
  std::vector<double> x;
  x.reserve(2 * rows.size());
  for (const Row& row : rows) {
    std::complex<double> sum = row.rounded;
    for (const Entry& entry : row.entries)
      sum += entry.rounded * std::complex(y[2 * entry.unknown], y[2 * entry.unknown + 1]);
    x.insert(x.end(), {sum.real(), sum.imag()});
  }
  return x;
}

Point AffineMap::apply(Point y, const Float& weight_of_constants) const {
  if (rows.empty() || y.empty()) return y;
  const int precision = y[0].re.precision();
  Point x;
  x.reserve(rows.size());
  for (const Row& row : rows) {
    Complex<Float> sum{(row.constant * weight_of_constants).with_precision(precision), {}};
    for (const Entry& entry : row.entries) sum = multiply_add(entry.factor, y[entry.unknown], sum);
    x.push_back({sum.re / row.divisor, sum.im / row.divisor});
  }
  return with_precision(std::move(x), precision);
}

std::optional<Formulation> formulate(const Problem& problem, Coordinates coordinates,
                                     const Stop& stop) {
  std::optional<Supports> supports = Supports::of(problem, coordinates, stop);
  if (!supports) return std::nullopt;
  Formulation result{std::move(*supports)};
  if (coordinates == Coordinates::isotropic) {
    scale_isotropic(problem, result);
  } else if (result.supports.linear().empty()) {
    rescale(problem, problem.forms[coordinates == Coordinates::written ? 0 : problem.lowest_form],
            result);
  } else {
    scale_without_linear_equations(problem, result);
  }
  add_rounded_numbers(result.to_unknowns);
  return result;
}

}  // namespace isoroot
