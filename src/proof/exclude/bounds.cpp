// An equation is read as a sum of one polynomial p_j for each unknown x_j that has no bound yet,
// with interval coefficients that hold the other unknowns. If there is only one, it outgrows the
// constant term. If there are several, all of even degree and rising on both sides, then each is
// bounded below, and so each is bounded above. A term c x y counts as -|c| (x^2 + y^2) / 2.
#include "proof/exclude/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "number/interval.hpp"
#include "proof/exclude/chebyshev_builder.hpp"

namespace isoroot {
namespace {

using Upward = Outward<double>;

// Keeps the bounds far from the ends of the doubles.
constexpr int most_bound_exponent = 400;
constexpr Work work_to_bound_a_term = 60;

bool is_finite(const Ends& side) { return std::isfinite(side.lower) && std::isfinite(side.upper); }

// The coefficients of p_j, lowest first, by j. Those of degree 0 are in `constant`.
struct SeparatedEquation {
  std::map<std::uint32_t, Box<double>> parts;
  Interval<double> constant{0.0};

  Interval<double>& coefficient(const Power& power) {
    Box<double>& part = parts[power.variable];
    if (part.size() <= power.exponent) part.resize(power.exponent + 1, Interval<double>(0.0));
    return part[power.exponent];
  }
};

std::optional<SeparatedEquation> separate(const DyadicPolynomial& p, double sign,
                                          const std::vector<Ends>& limits) {
  const auto is_free = [&](const Power& power) { return !is_finite(limits[power.variable]); };
  SeparatedEquation result;
  for (const DyadicTerm& term : p) {
    Monomial free;
    Interval<double> c = to_doubles(Interval<Float>(term.coefficient)) * sign;
    for (const Power& power : term.monomial) {
      if (is_free(power)) {
        free.push_back(power);
        continue;
      }
      const Interval<double> x(limits[power.variable].lower, limits[power.variable].upper);
      for (std::uint32_t k = 0; k < power.exponent; ++k) c *= x;
    }
    if (!std::isfinite(magnitude_of(c))) return std::nullopt;
    if (free.size() > 1 && degree(free) > 2) return std::nullopt;
    if (free.empty()) result.constant += c;
    if (free.size() == 1) result.coefficient(free[0]) += c;
    if (free.size() < 2) continue;
    for (const Power& power : free) {
      result.coefficient({power.variable, 2}) -= Upward::mul_up(magnitude_of(c), 0.5);
    }
  }
  return result;
}

// At least the sum of the sizes of p's terms between the constant and the leading one, for
// |x| <= radius.
double middle_terms(const Box<double>& p, double radius) {
  double sum = 0;
  for (std::size_t k = p.size() - 1; k-- > 1;) {
    sum = Upward::mul_up(Upward::add_up(sum, magnitude_of(p[k])), radius);
  }
  return sum;
}

// A radius beyond which p's leading term exceeds `constant` and the middle terms together.
std::optional<double> dominance_radius(const Box<double>& p, double constant) {
  // Just above a power of two, so that rounding does not double the common bound 1. Divided by the
  // leading power, the other terms are at least this factor smaller there.
  constexpr double excess = 1 + 0x1p-8;
  const auto dominates = [&](int exponent) {
    const double inverse = std::ldexp(1.0, -exponent);
    double rest = Upward::mul_up(constant, inverse);
    for (std::size_t k = 1; k + 1 < p.size(); ++k) {
      rest = Upward::mul_up(Upward::add_up(rest, magnitude_of(p[k])), inverse);
    }
    return rest < Upward::mul_down(p.back().lower(), excess);
  };
  int low = -most_bound_exponent;
  int high = most_bound_exponent;
  if (!dominates(high)) return std::nullopt;
  while (high - low > 1) {
    const int middle = (low + high) / 2;
    (dominates(middle) ? high : low) = middle;
  }
  return std::ldexp(excess, high);
}

// Whether it found bounds.
bool bound_by(const SeparatedEquation& equation, std::vector<Ends>& limits) {
  const bool alone = equation.parts.size() == 1;
  double constant = alone ? magnitude_of(equation.constant) : -equation.constant.lower();
  if (equation.parts.empty() || !std::isfinite(constant)) return false;
  constant = std::max(constant, 0.0);
  for (const auto& [j, p] : equation.parts) {
    if (!(p.back().lower() > 0) || (!alone && p.size() % 2 == 0)) return false;
    if (alone) break;
    const std::optional<double> radius = dominance_radius(p, 0);
    if (!radius) return false;
    constant = Upward::add_up(constant, middle_terms(p, *radius));
  }
  bool found = false;
  for (const auto& [j, p] : equation.parts) {
    if (const std::optional<double> radius = dominance_radius(p, constant)) {
      limits[j] = {std::max(limits[j].lower, -*radius), std::min(limits[j].upper, *radius)};
      found = true;
    }
  }
  return found;
}

}  // namespace

std::vector<Ends> bound_real_roots(const DyadicSystem& f, std::vector<Ends> limits,
                                   Budget& budget) {
  const auto is_crossed = [](const Ends& side) { return side.upper < side.lower; };
  for (bool found = true; found;) {
    found = false;
    for (const DyadicPolynomial& p : f) {
      if (degree(p) > most_chebyshev_degree) continue;
      for (const double sign : {1.0, -1.0}) {
        if (std::ranges::all_of(limits, is_finite) || std::ranges::any_of(limits, is_crossed) ||
            !budget.spend(work_to_bound_a_term * p.size())) {
          return limits;
        }
        const std::optional<SeparatedEquation> equation = separate(p, sign, limits);
        if (!equation) break;
        if (bound_by(*equation, limits)) found = true;
      }
    }
  }
  return limits;
}

}  // namespace isoroot
