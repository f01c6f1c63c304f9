#include "homotopy/search/region.hpp"

#include <algorithm>

#include "base/words.hpp"
#include "isoroot/system.hpp"
#include "number/decimal.hpp"
#include "read/read.hpp"

namespace isoroot {

namespace {

Rational read_limit(const std::string& text) {
  try {
    return read_number(text);
  } catch (const InputError& error) {
    throw InputError("in the region, " + error.fault,
                     text.find("pi") == std::string::npos
                         ? error.cure
                         : "write this limit as a condition among the equations, such as x <= pi");
  }
}

}  // namespace

Region::Region(const std::vector<std::string>& variables, const Options& options) {
  for (std::size_t j = 0; options.positive && j < variables.size(); ++j)
    limits_.push_back({j, {}, 1, true});
  for (const Range& range : options.region) {
    const auto name = std::ranges::find(variables, range.variable);
    if (name == variables.end() && !range.variable.empty()) {
      throw InputError("the region limits '" + range.variable + "', which is not an unknown",
                       "use one of " + joined(variables));
    }
    if (!range.lower.empty() && !range.upper.empty() &&
        read_limit(range.upper) < read_limit(range.lower)) {
      throw InputError("the range " + range.lower + ":" + range.upper +
                           (range.variable.empty() ? "" : " of " + range.variable) + " is empty",
                       "give the lower limit first");
    }
    for (std::size_t j = 0; j < variables.size(); ++j) {
      if (!range.variable.empty() && variables[j] != range.variable) continue;
      if (!range.lower.empty()) limits_.push_back({j, read_limit(range.lower), 1, false});
      if (!range.upper.empty()) limits_.push_back({j, read_limit(range.upper), -1, false});
    }
  }
}

bool Region::Limit::admits(const Rational& x) const {
  return x == value ? !strict : (x > value) == (sign > 0);
}

std::vector<Limits> Region::limits(const Problem& problem) const {
  std::vector<Limits> all(problem.unknowns());
  for (const Limit& limit : limits_) {
    const Rational value =
        limit.value * power_of_two(-problem.shifts[limit.variable]).to_rational();
    std::optional<Rational>& end =
        limit.sign > 0 ? all[limit.variable].lower : all[limit.variable].upper;
    if (!end || (value > *end) == (limit.sign > 0)) end = value;
  }
  return all;
}

bool Region::is_bounded(const Problem& problem) const {
  return std::ranges::all_of(limits(problem), [](const Limits& l) { return l.lower && l.upper; });
}

bool Region::may_hold(const Unresolved& root, int digits) const {
  const auto is_real = [](const ComplexDecimal& z) { return z.imaginary == "0"; };
  const auto may_admit = [&](const Limit& limit) {
    if (!root.exact.empty()) return limit.admits(Rational(root.exact[limit.variable]));
    const Rational x = Decimal::parse(root.near[limit.variable].real).to_rational();
    return limit.admits(x + limit.sign * (abs(x) + 1) / power_of_ten(digits));
  };
  return std::ranges::all_of(root.near, is_real) && std::ranges::all_of(limits_, may_admit);
}

Region::Place Region::place_of(IsolatedRoot& root, Budget& budget) const {
  for (const Limit& limit : limits_) {
    const std::optional<int> side = root.compare(limit.value, budget);
    if (!side) return Place::undecided;
    if (!limit.admits(limit.value + *side)) return Place::outside;
  }
  return Place::inside;
}

Region::Place Region::place_of(const Problem& problem, const Box<Float>& x) const {
  Place place = Place::inside;
  for (const Limit& limit : limits_) {
    const std::int64_t shift = problem.shifts[limit.variable];
    const bool lower = limit.admits(ldexp(x[limit.variable].lower(), shift).to_rational());
    const bool upper = limit.admits(ldexp(x[limit.variable].upper(), shift).to_rational());
    if (!lower && !upper) return Place::outside;
    if (lower != upper) place = Place::undecided;
  }
  return place;
}

Region::Place Region::place_of(const Problem& problem, const RealSolution& root,
                               const ZeroTest& test, const Stop& stop) const {
  std::vector<Inequality> conditions;
  for (const Limit& limit : limits_) {
    const Polynomial x = Polynomial::variable(static_cast<std::uint32_t>(limit.variable));
    conditions.push_back(
        {Rational(limit.sign) * (x - Polynomial(limit.value)),
         limit.strict ? Inequality::Relation::greater : Inequality::Relation::at_least});
  }
  Box<Float> box = root.enclosure(0);
  int precision = 0;
  return decide(
      conditions, problem.forms[0].bits, stop,
      {[&](const Polynomial& p) { return enclose(p, box, working_bits(precision)); },
       [&](const std::vector<Polynomial>& p) { return test.vanishing(p, root, box, precision); },
       [&] {
         box = root.enclosure(precision = finer(precision));
         return precision;
       }});
}

}  // namespace isoroot
