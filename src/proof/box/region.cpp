#include "proof/box/region.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>

#include "poly/written_system.hpp"

namespace isoroot {
namespace {

// A limit that follows from others is left out if it is longer, since it would hardly limit
// anything.
constexpr std::int64_t most_passed_on_bits = 1000;

// True if an end is new.
bool pass_on(const Polynomial& p, int precision, std::vector<Limits>& all) {
  const auto greatest = [&](const Term& term) -> std::optional<Rational> {
    if (term.monomial.empty()) return term.coefficient;
    const auto& end = all[term.monomial[0].variable].end(term.coefficient.sign() < 0);
    return end ? std::optional<Rational>(term.coefficient * *end) : std::nullopt;
  };
  const auto unbounded = std::ranges::count_if(p.terms(), std::not_fn(greatest));
  Rational sum;
  for (const Term& term : p.terms()) sum += greatest(term).value_or(0);
  bool is_new = false;
  for (const Term& term : p.terms()) {
    if (term.monomial.empty()) continue;
    const bool is_lower = term.coefficient.sign() > 0;
    std::optional<Rational>& end = all[term.monomial[0].variable].end(is_lower);
    const std::optional<Rational> own = greatest(term);
    if (end || unbounded > (own ? 0 : 1)) continue;
    const Float limit = Float::from((own.value_or(0) - sum) / term.coefficient, precision,
                                    is_lower ? Round::down : Round::up);
    if (limit.sign() != 0 && std::abs(limit.magnitude()) > most_passed_on_bits) continue;
    end = limit.to_rational();
    is_new = true;
  }
  return is_new;
}

}  // namespace

void pass_on_limits(const std::vector<Polynomial>& linear, int precision,
                    std::vector<Limits>& all) {
  while (std::ranges::count_if(linear,
                               [&](const Polynomial& p) { return pass_on(p, precision, all); }) > 0)
    continue;
}

bool Region::is_everything() const {
  return !positive &&
         std::ranges::none_of(limits, [](const Limits& l) { return l.lower || l.upper; });
}

bool Region::is_bounded() const {
  return std::ranges::all_of(limits,
                             [&](const Limits& l) { return (l.lower || positive) && l.upper; });
}

std::vector<Limits> Region::closure(const std::vector<std::int64_t>& shifts) const {
  std::vector<Limits> all = limits;
  for (std::size_t j = 0; j < all.size(); ++j) {
    if (positive) all[j].tighten(true, 0);
    for (std::optional<Rational>* const end : {&all[j].lower, &all[j].upper}) {
      if (*end) **end *= power_of_two(-shifts[j]).to_rational();
    }
  }
  return all;
}

std::vector<Inequality> Region::conditions() const {
  using Relation = Inequality::Relation;
  std::vector<Inequality> all;
  for (std::uint32_t j = 0; j < limits.size(); ++j) {
    const Polynomial x = Polynomial::variable(j);
    const auto& [lower, upper] = limits[j];
    if (positive) all.push_back({x, Relation::greater});
    if (lower) all.push_back({x - Polynomial(*lower), Relation::at_least});
    if (upper) all.push_back({Polynomial(*upper) - x, Relation::at_least});
  }
  return all;
}

Decision Region::place_of(std::size_t j, const Rational& low, const Rational& high) const {
  const Limits& own = limits[j];
  const auto is_too_low = [&](const Rational& x) {
    return (positive && x <= 0) || (own.lower && x < *own.lower);
  };
  const auto is_too_high = [&](const Rational& x) { return own.upper && x > *own.upper; };
  if (is_too_low(high) || is_too_high(low)) return Decision::outside;
  return is_too_low(low) || is_too_high(high) ? Decision::undecided : Decision::inside;
}

Decision Region::place_of(const std::vector<Interval<Float>>& x,
                          const std::vector<std::int64_t>& shifts) const {
  Decision place = Decision::inside;
  for (std::size_t j = 0; j < limits.size() && place != Decision::outside; ++j) {
    if (!positive && !limits[j].lower && !limits[j].upper) continue;
    const std::int64_t shift = shifts.empty() ? 0 : shifts[j];
    const Decision own = place_of(j, ldexp(x[j].lower(), shift).to_rational(),
                                  ldexp(x[j].upper(), shift).to_rational());
    if (own != Decision::inside) place = own;
  }
  return place;
}

}  // namespace isoroot
