#include "write/region.hpp"

#include <algorithm>

#include "poly/algebra.hpp"
#include "solve/ranges.hpp"
#include "write/free_unknowns.hpp"
#include "write/sampler.hpp"

namespace isoroot::write {
namespace {

// To reach a limit that is so many of its widths away, a window would merge its roots' marks.
constexpr int farthest_limit = 30;
// Of conditions that pass a limit on. Each link costs a pass over all of them.
constexpr std::size_t longest_chain = 20;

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

// With every other unknown at the limit that makes p greatest. Empty if one has no such limit.
std::optional<Polynomial> at_best(const Polynomial& p, std::uint32_t unknown,
                                  const std::vector<Limits>& all) {
  std::vector<std::optional<Rational>> point(all.size());
  for (const auto& [monomial, coefficient] : p.terms()) {
    const auto is_other = [&](const Power& x) {
      return x.variable < all.size() && x.variable != unknown;
    };
    if (std::ranges::none_of(monomial, is_other)) continue;
    const Limits& other = all[monomial[0].variable];
    point[monomial[0].variable] = coefficient.sign() > 0 ? other.upper : other.lower;
    if (degree(monomial) > 1 || !point[monomial[0].variable]) return std::nullopt;
  }
  return with_coordinates(p, point);
}

// A condition on several unknowns gives a limit to one that lacks it, as along 0 < a < b < 1.
void pass_along(const Polynomial& p, const LinearForms& forms, std::vector<Limits>& all) {
  for (const auto& [monomial, coefficient] : p.terms()) {
    if (degree(monomial) != 1 || monomial[0].variable >= all.size()) continue;
    std::optional<Rational>& end = all[monomial[0].variable].end(coefficient.sign() > 0);
    const std::optional<Polynomial> rest =
        end ? std::nullopt : at_best(p, monomial[0].variable, all);
    const std::optional<Crossing> limit = rest ? forms.crossing(*rest) : std::nullopt;
    if (limit && limit->rises == (coefficient.sign() > 0)) end = limit->place;
  }
}

}  // namespace

Limits limits_of(const WrittenSystem& system, std::uint32_t unknown, const Options& options,
                 int depth) {
  std::vector<Limits> all;
  all.reserve(system.variables.size());
  for (const std::string& name : system.variables)
    all.push_back(limits_from_options(name, options, depth));
  const LinearForms forms(system, depth);
  std::vector<const Polynomial*> links;
  for (const Inequality& condition : system.conditions) {
    if (condition.relation == Inequality::Relation::unequal) continue;
    if (const std::optional<Crossing> limit = forms.crossing(condition.p)) {
      all[limit->unknown].tighten(limit->rises, limit->place);
    } else {
      links.push_back(&condition.p);
    }
  }
  for (std::size_t pass = 0; pass < std::min(links.size(), longest_chain); ++pass) {
    for (const Polynomial* p : links) pass_along(*p, forms, all);
  }
  return all[unknown];
}

Limits with_turn(Limits limits, const std::string& name, const AngleUnit& unit,
                 const Options& options) {
  if (limits.lower.has_value() == limits.upper.has_value()) return limits;
  const Rational half_turn = rational_near(unit.half_turn(), 0);
  // So that t > pi leaves nothing of the turn, however pi was rounded.
  const Rational edge = half_turn * (1 - ratio(1, Integer(1) << Float::least_precision));
  if (limits.lower && *limits.lower > edge) return {limits.lower, *limits.lower + 2 * half_turn};
  if (limits.upper && *limits.upper < -edge) return {*limits.upper - 2 * half_turn, limits.upper};
  const Limits given = limits_from_options(name, options, 0);
  if (!given.lower) limits.tighten(true, -half_turn);
  if (!given.upper) limits.tighten(false, half_turn);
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
