#include "solve/ranges.hpp"

#include <algorithm>
#include <string_view>

#include "base/words.hpp"
#include "number/elementary.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace {

// A number, or [sign][number[*]]pi[/number].
PiMultiple limit_from(std::string_view text) {
  const std::size_t at = text.find("pi");
  if (at == std::string_view::npos) return {read_number(text)};
  std::string above(text.substr(0, at));
  const std::string_view below = text.substr(at + 2);
  if (above.empty() || above == "-" || above == "+") above += '1';
  if (above.ends_with('*')) above.pop_back();
  const Rational divisor = below.empty()           ? 1
                           : below.rfind('/') == 0 ? read_number(below.substr(1))
                                                   : 0;
  if (divisor == 0) {
    throw InputError("cannot read the limit '" + std::string(text) + "'",
                     "write a number, or a multiple of pi such as -pi/2 or 2*pi");
  }
  return {read_number(above) / divisor, true};
}

std::optional<Rational> end_from(const std::string& text, bool is_lower, bool allows_pi) {
  if (text.empty()) return std::nullopt;
  const bool has_pi = text.find("pi") != std::string::npos;
  if (has_pi && allows_pi) {
    const Rational factor = limit_from(text).factor;
    const Interval<Float> pi = elementary::pi(Float::least_precision);
    return factor * (is_lower == (factor.sign() > 0) ? pi.lower() : pi.upper()).to_rational();
  }
  try {
    return read_number(text);
  } catch (const InputError& error) {
    throw InputError("in the region, " + error.fault,
                     has_pi ? "write this limit as a condition among the equations, such as x <= pi"
                            : error.cure);
  }
}

}  // namespace

Region region_for(const std::vector<std::string>& variables, const Options& options,
                  bool allows_pi) {
  Region region{std::vector<Limits>(variables.size()), options.positive};
  for (const Range& range : options.region) {
    if (!range.variable.empty() && std::ranges::count(variables, range.variable) == 0) {
      throw InputError("the region limits '" + range.variable + "', which is not an unknown",
                       "use one of " + joined(variables));
    }
    const std::optional<Rational> upper = end_from(range.upper, false, allows_pi);
    const std::optional<Rational> lower = end_from(range.lower, true, allows_pi);
    if (lower && upper && *upper < *lower) {
      throw InputError("the range " + range.lower + ":" + range.upper +
                           (range.variable.empty() ? "" : " of " + range.variable) + " is empty",
                       "give the lower limit first");
    }
    for (std::size_t j = 0; j < variables.size(); ++j) {
      if (!range.variable.empty() && variables[j] != range.variable) continue;
      if (lower) region.limits[j].tighten(true, *lower);
      if (upper) region.limits[j].tighten(false, *upper);
    }
  }
  return region;
}

WrittenLimits limits_for(const std::string& unknown, const Options& options) {
  WrittenLimits limits;
  for (const Range& range : options.region) {
    if (!range.variable.empty() && range.variable != unknown) continue;
    if (!range.lower.empty()) limits[0].push_back(limit_from(range.lower));
    if (!range.upper.empty()) limits[1].push_back(limit_from(range.upper));
  }
  return limits;
}

WantedRoots wanted_by(const WrittenSystem& system, const Options& options) {
  WantedRoots wanted{{}, options.positive, options.list_nonreal};
  for (const std::string& name : system.variables)
    wanted.limits.push_back(limits_for(name, options));
  return wanted;
}

std::optional<Recasting> recasting_for(const WrittenSystem& system, const Options& options,
                                       const RecastChoices& choices) {
  return recasting_of(system, wanted_by(system, options), choices);
}

}  // namespace isoroot
