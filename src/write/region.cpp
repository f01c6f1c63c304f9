#include "write/region.hpp"

#include <algorithm>

#include "solve/engine_choice.hpp"
#include "solve/ranges.hpp"
#include "write/free_unknowns.hpp"
#include "write/sampler.hpp"

namespace isoroot::write {
namespace {

// To reach a limit that is so many of its widths away, a window would merge its roots' marks.
constexpr int farthest_limit = 30;

Rational rational_near(const PiMultiple& x, int depth) {
  return x.has_pi ? x.enclosure(sampler_precision(depth)).lower().to_rational() : x.factor;
}

Limits limits_from_options(const std::string& name, const Options& options, int depth) {
  Limits limits;
  if (options.positive) limits.lower = 0;
  const auto [lower, upper] = limits_for(name, options);
  for (const PiMultiple& limit : lower) limits.tighten(true, rational_near(limit, depth));
  for (const PiMultiple& limit : upper) limits.tighten(false, rational_near(limit, depth));
  return limits;
}

}  // namespace

Limits limits_of(const WrittenSystem& system, std::uint32_t unknown, const Options& options,
                 int depth) {
  std::vector<Limits> all;
  all.reserve(system.variables.size());
  for (const std::string& name : system.variables)
    all.push_back(limits_from_options(name, options, depth));
  const LinearForms forms(system, depth);
  std::vector<Polynomial> links;
  for (const Inequality& condition : system.conditions) {
    if (condition.relation == Inequality::Relation::unequal) continue;
    if (const std::optional<Crossing> limit = forms.crossing(condition.p)) {
      all[limit->unknown].tighten(limit->rises, limit->place);
    } else if (std::optional<Polynomial> link = forms.linear(condition.p)) {
      links.push_back(std::move(*link));
    }
  }
  pass_on_limits(links, sampler_precision(depth), all);
  return all[unknown];
}

Limits with_turn(Limits limits, const WrittenSystem& system, std::uint32_t unknown,
                 const Options& options) {
  if (limits.lower.has_value() == limits.upper.has_value() || takes_the_graph(system, options))
    return limits;
  constexpr int precision = sampler_precision(0);
  const Recasting r = recasting_for(system, options, {}).value_or(Recasting());
  const Recasting::Angle* const angle = r.angle_of(unknown);
  if (angle == nullptr) return limits;
  const Box<Float> values = r.constants(precision);
  limits.tighten(true, enclose(angle->range.limits[0][0], values, precision).lower().to_rational());
  limits.tighten(false,
                 enclose(angle->range.limits[1][0], values, precision).upper().to_rational());
  return limits;
}

Window window_within(const Limits& limits, const Window& natural) {
  const auto& [lower, upper] = limits;
  if (lower && upper) return *lower < *upper ? window_between(*lower, *upper) : natural;
  if (!lower && !upper) return natural;
  const Rational& limit = lower ? *lower : *upper;
  const int inward = lower ? 1 : -1;
  const Rational half = natural.half.to_rational();
  const Rational reach = (natural.centre.to_rational() - limit) * inward + half;
  if (reach > 2 * farthest_limit * half) return natural;
  // A window that grows gets a tenth of its growth to spare. One that is all outside moves.
  const Rational width = reach > 2 * half ? reach + (reach - 2 * half) / 10
                                          : std::max(half, reach > 0 ? reach : abs(limit));
  return lower ? window_between(limit, limit + width) : window_between(limit - width, limit);
}

}  // namespace isoroot::write
