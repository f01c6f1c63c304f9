#include "homotopy/schedule/formulation.hpp"

#include <algorithm>
#include <utility>

#include "poly/scaling.hpp"
#include "proof/reduce/isotropic.hpp"
#include "proof/reduce/reduce.hpp"

namespace isoroot {
namespace {

// A few hundred equations, or a few thousand terms, fit in this.
constexpr Work formulation_work = 1'000'000'000;
// In fewer unknowns a Newton step is so cheap that exact elimination does not pay.
constexpr std::size_t least_unknowns_to_eliminate = 32;

bool is_linear(const Polynomial& p) { return p.degree() == 1; }

AffineMap change_of_scale(const Problem& problem, const std::vector<std::int64_t>& shifts) {
  AffineMap map;
  for (std::uint32_t j = 0; j < shifts.size(); ++j)
    map.rows.push_back({{{j, {power_of_two(shifts[j]), {}}}}, {}, power_of_two(problem.shifts[j])});
  return map;
}

// The problem's own scaling is the one that checkpoints hold their points in, so it stays.
Formulation rescaled(const Problem& problem, const Form& form) {
  const std::vector<std::int64_t> shifts = robust_shifts(form.equations, problem.shifts);
  if (shifts == problem.shifts) return {form.equations, {form.scaled}, {}};
  return {form.equations, {scaled(form.equations, shifts)}, change_of_scale(problem, shifts)};
}

// After `reduce`, the leading unknown of a linear equation appears in no other equation.
Formulation without_linear_equations(const Problem& problem,
                                     const std::vector<Polynomial>& reduced) {
  const std::size_t n = problem.unknowns();
  std::vector<const Polynomial*> given_by(n);
  for (const Polynomial& p : reduced) {
    if (is_linear(p)) given_by[p.terms().front().monomial[0].variable] = &p;
  }
  std::vector<std::uint32_t> place(n);
  std::uint32_t free = 0;
  for (std::size_t j = 0; j < n; ++j) place[j] = given_by[j] == nullptr ? free++ : 0;

  Formulation result;
  for (const Polynomial& p : reduced) {
    if (is_linear(p)) continue;
    std::vector<Term> terms = p.terms();
    for (Term& term : terms) {
      for (Power& power : term.monomial) power.variable = place[power.variable];
    }
    result.outline.emplace_back(std::move(terms));
  }
  const std::vector<std::int64_t> shifts =
      robust_shifts(result.outline, balancing_shifts(result.outline, free));
  result.scaled.real = scaled(result.outline, shifts);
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
  return result;
}

std::optional<Formulation> reduced_formulation(const Problem& problem, Budget& budget) {
  const std::size_t n = problem.unknowns();
  const Form& form = problem.forms[problem.lowest_form];
  const auto linear = static_cast<std::size_t>(std::ranges::count_if(form.equations, is_linear));
  if (problem.lowest_form > 0) {
    if (linear > 0 && linear < n) return without_linear_equations(problem, form.equations);
    return rescaled(problem, form);
  }
  if (n < least_unknowns_to_eliminate || 2 * linear < n) return std::nullopt;
  const std::optional<std::vector<Polynomial>> reduced = reduce(form.equations, budget);
  if (!reduced || reduced->size() != n || std::ranges::all_of(*reduced, is_linear))
    return std::nullopt;
  return without_linear_equations(problem, *reduced);
}

std::optional<Formulation> isotropic_formulation(const Problem& problem, Budget& budget) {
  const std::optional<IsotropicSystem> system = isotropic(problem.forms[0].equations, budget);
  if (!system) return std::nullopt;
  Formulation result;
  for (const GaussianPolynomial& p : system->equations) {
    std::vector<Term> terms;
    for (const auto& [m, c] : p) terms.push_back({m, Rational(abs(c.re) + abs(c.im))});
    result.outline.emplace_back(std::move(terms));
  }
  const std::vector<std::int64_t> shifts =
      robust_shifts(result.outline, balancing_shifts(result.outline, problem.unknowns()));
  for (const DyadicPolynomial& sizes : scaled(result.outline, shifts)) {
    const GaussianPolynomial& p = system->equations[result.scaled.real.size()];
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
  for (const auto& [x, y, p, q] : system->circles) {
    rows[x].entries = {{x, {Float(p, shifts[x]), {}}}, {y, {Float(p, shifts[y]), {}}}};
    rows[y].entries = {{x, {{}, -Float(q, shifts[x])}}, {y, {{}, Float(q, shifts[y])}}};
  }
  return result;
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
  Budget budget(formulation_work, stop);
  std::optional<Formulation> result;
  if (coordinates == Coordinates::written) result = rescaled(problem, problem.forms[0]);
  if (coordinates == Coordinates::reduced) result = reduced_formulation(problem, budget);
  if (coordinates == Coordinates::isotropic) result = isotropic_formulation(problem, budget);
  if (result) add_rounded_numbers(result->to_unknowns);
  return result;
}

}  // namespace isoroot
